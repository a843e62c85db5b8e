/** Estimates measures from a random run of the untruncated chain. */
@NonNullByDefault
package org.tailbound.analysis.simulation;

import org.eclipse.jdt.annotation.NonNullByDefault;
