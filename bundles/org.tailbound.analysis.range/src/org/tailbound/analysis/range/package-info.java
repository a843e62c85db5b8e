/** Encloses measures over a box of parameter values, and estimates their sensitivities. */
@NonNullByDefault
package org.tailbound.analysis.range;

import org.eclipse.jdt.annotation.NonNullByDefault;
