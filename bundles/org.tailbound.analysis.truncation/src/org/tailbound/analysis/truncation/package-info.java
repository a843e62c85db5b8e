/** Masuyama's error bounds for the last-column-block-augmented truncation. */
@NonNullByDefault
package org.tailbound.analysis.truncation;

import org.eclipse.jdt.annotation.NonNullByDefault;
