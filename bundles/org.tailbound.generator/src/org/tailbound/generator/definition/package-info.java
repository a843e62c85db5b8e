/** A chain as plain values: what a model is lowered to, and what the generator is built from. */
@NonNullByDefault
package org.tailbound.generator.definition;

import org.eclipse.jdt.annotation.NonNullByDefault;
