/** Draws results with JFreeChart, and writes the pictures. */
@NonNullByDefault
package org.tailbound.report.internal.chart;

import org.eclipse.jdt.annotation.NonNullByDefault;
