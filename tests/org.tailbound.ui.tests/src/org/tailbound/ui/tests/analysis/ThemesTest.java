package org.tailbound.ui.tests.analysis;

import java.util.List;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.tests.CleanWorkbench;
import org.tailbound.ui.tests.Workbench;

/** The views in the light and the dark theme. */
@ExtendWith({CleanWorkbench.class, NoRuns.class})
public class ThemesTest {
    @Test
    void chartFollowsTheTheme() throws Exception {
        Screen.solve("retrial.queue", Models.RETRIAL);
        Canvas canvas = ChartsTest.chart("Level distribution");
        Workbench.await("a light chart", () -> brightness(canvas) == 255);
        Screen.shoot("workbench");
        try {
            Workbench.darkTheme(true);
            Workbench.await("a dark chart", () -> brightness(canvas) < 100);
            for (String view : List.of(Views.GENERATOR, Views.DRIFT, Views.CHARTS)) {
                Screen.view(view);
                Screen.shoot("dark-" + view.substring(view.lastIndexOf('.') + 1));
            }
        } finally {
            Workbench.darkTheme(false);
        }
    }

    /** The red of the screen in the chart's corner. */
    private static int brightness(Canvas canvas) {
        Workbench.settle(50);
        Point corner = canvas.toDisplay(2, 2);
        Image pixel = new Image(canvas.getDisplay(), 1, 1);
        GC screen = new GC(canvas.getDisplay());
        screen.copyArea(pixel, corner.x, corner.y);
        ImageData data = pixel.getImageData();
        screen.dispose();
        pixel.dispose();
        return data.palette.getRGB(data.getPixel(0, 0)).red;
    }
}
