/** Uses Tailbound as a library, on a plain class path. */
package example;
