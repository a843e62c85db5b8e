/** Encloses stationary measures: it picks the level, solves the truncation, and hands the checker its claims. */
@NonNullByDefault
package org.tailbound.analysis.stationary;

import org.eclipse.jdt.annotation.NonNullByDefault;
