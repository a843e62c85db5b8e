/** Exact and outward-rounded numbers. */
@NonNullByDefault
package org.tailbound.numerics;

import org.eclipse.jdt.annotation.NonNullByDefault;
