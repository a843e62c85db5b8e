/** Searches for constants that make a bound small. No guarantee rests on it. */
@NonNullByDefault
package org.tailbound.analysis.truncation.tuning;

import org.eclipse.jdt.annotation.NonNullByDefault;
