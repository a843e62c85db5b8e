/** The generator of a chain with one unbounded level, exact at every level. */
@NonNullByDefault
package org.tailbound.generator;

import org.eclipse.jdt.annotation.NonNullByDefault;
