package org.tailbound.report;

/** The background that a chart is drawn for. */
public enum Theme {
    LIGHT,
    DARK
}
