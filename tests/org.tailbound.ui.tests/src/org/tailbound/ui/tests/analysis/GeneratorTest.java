package org.tailbound.ui.tests.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.tests.CleanWorkbench;
import org.tailbound.ui.tests.Workbench;

/** The Generator view. The rates are read off the model by hand. */
@ExtendWith({CleanWorkbench.class, NoRuns.class})
public class GeneratorTest {
    private static void chooseLevels(Composite view, int from, int to) {
        List<Spinner> spinners = Workbench.find(view, Spinner.class);
        spinners.get(0).setSelection(from);
        spinners.get(1).setSelection(to);
        spinners.get(1).notifyListeners(SWT.Selection, new Event());
        Screen.awaitText(view, "Q(" + from + "; " + to + ")");
    }

    @Test
    void anyBlockShowsItsEntriesAndTheirEvents() throws Exception {
        IFile file = Workbench.file("retrial.queue", Models.RETRIAL);
        Screen.choose(Screen.menuOf(file), "Tailbound", "Show Generator");
        Composite view = Screen.view(Views.GENERATOR);
        Screen.awaitText(view, "Q(1; 1): 9 \u00d7 9, 25 not zero");
        Screen.awaitTooltip(Screen.canvas(Views.GENERATOR), "Q(2; 3): 9 \u00d7 9, 1 not zero");
        Screen.awaitTooltip(Screen.canvas(Views.GENERATOR), "Q(0; 2): zero");

        chooseLevels(view, 500, 499);
        Table entries = Screen.table(view, "from");
        assertEquals(List.of("1000", "busy=3", "busy=4"), Screen.rows(entries).get(3));
        Screen.click(entries, 3);
        Table events = Screen.table(view, "event");
        assertEquals("3", Screen.cell(events, "serve", "rate"));
        assertEquals("6", Screen.cell(events, "admit", "rate"));
        assertEquals("orbit=499, busy=4", Screen.cell(events, "retry", "to"));
        Screen.doubleClick(events, "retry");
        assertTrue(Screen.selectedLine().startsWith("event retry"));
        chooseLevels(view, 2, 1);
        Screen.shoot("generator");
    }

    @Test
    void viewFollowsClicksAndTyping() throws Exception {
        Workbench.open(Workbench.file("mm1.queue", Models.MM1));
        Composite view = Screen.view(Views.GENERATOR);
        Screen.awaitText(view, "Q(1; 1): 1 \u00d7 1");
        Canvas picture = Screen.canvas(Views.GENERATOR);
        int x = 0;
        do {
            Screen.mouse(picture, SWT.MouseMove, ++x, 30);
        } while (!picture.getToolTipText().startsWith("Q(0; 1)") && x < picture.getSize().x);
        Screen.mouse(picture, SWT.MouseDown, x, 30);
        Screen.awaitText(view, "Q(0; 1)");
        Table entries = Screen.table(view, "from");
        assertEquals(List.of(List.of("0.75", "jobs=0", "jobs=1")), Screen.rows(entries));

        Screen.document().set(Models.MM1.replace("0.75", "0.5"));
        Workbench.await("the new rate", () -> Screen.rows(entries).equals(List.of(List.of("0.5", "jobs=0", "jobs=1"))));
        Screen.document().set(Models.MM1.replace("rate mu", "rate"));
        Screen.awaitText(view, "No generator");
    }

    @Test
    void farJumpsAreSummed() throws Exception {
        Workbench.open(Workbench.file("far.queue", Models.MM1.replace("jobs += 1", "jobs += 80")));
        Composite view = Screen.view(Views.GENERATOR);
        Screen.awaitText(view, "far.queue");
        Screen.awaitText(view, "Q(1; 1)");
        assertEquals("0.75", Screen.cell(Screen.table(view, "event"), "(others)", "rate"));
        chooseLevels(view, 1, 81);
        assertEquals("jobs=81", Screen.cell(Screen.table(view, "event"), "arrive", "to"));
    }
}
