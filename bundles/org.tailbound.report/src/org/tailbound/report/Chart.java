package org.tailbound.report;

import org.jfree.chart.JFreeChart;

/**
 * One picture of a result.
 *
 * @param id a name that stays the same from run to run, such as {@code levels-log}
 * @param title a few words for a tab or a caption
 * @param drawing the caller's own, to show, zoom or change
 */
public record Chart(String id, String title, JFreeChart drawing) {}
