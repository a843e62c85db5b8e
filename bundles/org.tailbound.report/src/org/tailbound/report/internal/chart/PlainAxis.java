package org.tailbound.report.internal.chart;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.TickUnit;

/** Spaces its ticks by the labels that it will show. The library measures the axis's ends, with all their digits. */
final class PlainAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final int GAP = 24;

    PlainAxis(String label) {
        super(label);
    }

    @Override
    @NonNullByDefault({})
    protected double estimateMaximumTickLabelWidth(Graphics2D canvas, TickUnit unit) {
        FontMetrics font = canvas.getFontMetrics(getTickLabelFont());
        double step = unit.getSize();
        double first = Math.ceil(getLowerBound() / step);
        double last = Math.floor(getUpperBound() / step);
        int widest = 0;
        for (double tick : new double[] {first, first + 1, last - 1, last}) {
            widest = Math.max(widest, font.stringWidth(getNumberFormatOverride().format(tick * step)));
        }
        return widest + GAP;
    }
}
