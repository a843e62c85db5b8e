/** The grammar of {@code .queue} files, and its Xtext configuration. */
@NonNullByDefault
package org.tailbound.dsl;

import org.eclipse.jdt.annotation.NonNullByDefault;
