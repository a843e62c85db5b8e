/** Transforms a generator given as matrices into a chain. */
@NonNullByDefault
package org.tailbound.transform.blocks;

import org.eclipse.jdt.annotation.NonNullByDefault;
