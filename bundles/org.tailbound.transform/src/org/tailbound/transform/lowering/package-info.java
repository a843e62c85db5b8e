/** Lowers a checked model to the plain definition that the generator is built from. */
@NonNullByDefault
package org.tailbound.transform.lowering;

import org.eclipse.jdt.annotation.NonNullByDefault;
