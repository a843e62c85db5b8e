/** Tells Xtext which names a reference can see. */
@NonNullByDefault
package org.tailbound.dsl.scoping;

import org.eclipse.jdt.annotation.NonNullByDefault;
