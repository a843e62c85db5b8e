package org.tailbound.ui.tests.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.tailbound.engine.Drift;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.tests.CleanWorkbench;
import org.tailbound.ui.tests.Workbench;

/** The Charts and Drift views. */
@ExtendWith({CleanWorkbench.class, NoRuns.class})
public class ChartsTest {
    static Canvas chart(String title) {
        Screen.pick(Workbench.find(Screen.view(Views.CHARTS), Combo.class).get(0), title);
        return Screen.canvas(Views.CHARTS);
    }

    @Test
    void chartsHaveTooltipsWithTheTrueProbabilities() throws Exception {
        Screen.solve("mm1.queue", Models.MM1);
        Screen.awaitTooltip(chart("Level distribution"), "jobs = 1: about 0.187");
        Screen.solve("retrial.queue", Models.RETRIAL);
        Screen.awaitTooltip(chart("Level distribution, log scale"), "probability at orbit");
        Screen.shoot("levels-log");
        Screen.awaitTooltip(chart("Level by phase"), "busy=8");
        Screen.shoot("heat-map");
        chart("Level distribution");
    }

    @Test
    void dragZoomsAndTheButtonShowsTheWholeAgain() throws Exception {
        Screen.solve("mm1.queue", Models.MM1);
        Canvas canvas = chart("Level distribution");
        Screen.awaitTooltip(canvas, "jobs = 0:");
        Point size = canvas.getSize();
        Screen.mouse(canvas, SWT.MouseDown, size.x / 2, 1);
        Screen.mouse(canvas, SWT.MouseUp, size.x - 1, size.y - 1);
        awaitGone(canvas, "jobs = 0:");
        Screen.awaitTooltip(canvas, "jobs = 25:");
        Screen.tool(Views.CHARTS, "Show the Whole Chart");
        Screen.awaitTooltip(canvas, "jobs = 0:");
        Screen.tool(Views.CHARTS, "Zoom In");
        awaitGone(canvas, "jobs = 0:");
        Screen.tool(Views.CHARTS, "Zoom Out");
        Screen.awaitTooltip(canvas, "jobs = 0:");
    }

    private static void awaitGone(Canvas canvas, String words) {
        Workbench.await(words + " to leave the chart", () -> {
            Workbench.settle(30);
            return Screen.tooltips(canvas).stream().noneMatch(tooltip -> tooltip.contains(words));
        });
    }

    @Test
    void chartIsExportedAsPngAndSvg() throws Exception {
        Screen.solve("mm1.queue", Models.MM1);
        Canvas canvas = chart("Level distribution");
        Screen.save(canvas.getMenu(), "Export as PNG...");
        Screen.save(canvas.getMenu(), "Export as SVG...");
        assertEquals(960, new ImageData(Screen.beside("mm1-levels.png").toString()).width);
        assertTrue(Files.readString(Screen.beside("mm1-levels.svg")).contains("Distribution of jobs"));
    }

    @Test
    void driftViewShowsWhatTheProofRestsOn() throws Exception {
        Drift drift = Screen.solve("retrial.queue", Models.RETRIAL)
                .result()
                .orElseThrow()
                .drift()
                .orElseThrow();
        Composite view = Screen.view(Views.DRIFT);
        List<String> fields =
                Workbench.find(view, Text.class).stream().map(Text::getText).toList();
        assertEquals(
                List.of(drift.v(), drift.f(), Long.toString(drift.threshold())),
                List.of(fields.get(0), fields.get(1), fields.get(3)));

        assertTrue(new BigDecimal(fields.get(2)).compareTo(drift.c().orElseThrow()) <= 0, "c is rounded down");
        assertTrue(new BigDecimal(fields.get(4)).compareTo(drift.b().orElseThrow()) >= 0, "b is rounded up");
        Screen.awaitTooltip(Screen.canvas(Views.DRIFT), "drift at orbit");
        Screen.shoot("drift");
        Screen.view(Views.CHARTS);
    }
}
