package org.tailbound.ui.tests.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import org.eclipse.core.resources.IFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.analysis.runs.Run;
import org.tailbound.ui.tests.CleanWorkbench;
import org.tailbound.ui.tests.Workbench;

/** Uncertain parameters, sensitivities and certificates. */
@ExtendWith({CleanWorkbench.class, NoRuns.class})
public class RangeTest {
    @Test
    void rangeHoldsTheValuesAtBothEndsAndDrawsATornado() throws Exception {
        Workbench.open(Workbench.file("mm1.queue", Models.MM1));
        Screen.ask("rangeWith", "Range lambda", "0.5..0.8");
        Screen.assertHolds("meanJobs", "1");
        Screen.assertHolds("meanJobs", "4");
        Screen.awaitText(Screen.results(), "for every lambda from 0.5 to 0.8");
        Screen.awaitTooltip(ChartsTest.chart("Tornado of meanJobs"), "parameter raised");
        Screen.shoot("range");
    }

    /** The derivative of lambda / (mu - lambda) by lambda is mu / (mu - lambda)^2. */
    @Test
    void sensitivitiesNeedNoDialog() throws Exception {
        IFile file = Workbench.file("mm1.queue", Models.MM1);
        Screen.run(() -> Screen.choose(Screen.menuOf(file), "Tailbound", "Sensitivities"));
        assertEquals("16", Screen.cell(Screen.table(Screen.results(), "derivative"), "meanJobs", "derivative"));
        Screen.awaitText(Screen.results(), "not proved");
        Screen.awaitTooltip(Screen.canvas(Views.CHARTS), "lambda");
    }

    @Test
    void certificateIsSavedAndVerifiedButNotForAnotherModel() throws Exception {
        Workbench.open(Workbench.file("mm1.queue", Models.MM1));
        Screen.ask("certifyWith");
        assertTrue(Files.exists(Screen.beside("mm1.proof")));
        Run verified = Screen.ask("verifyWith");
        assertEquals(
                org.tailbound.engine.Status.CERTIFIED,
                verified.result().orElseThrow().status());
        Screen.assertHolds("meanJobs", "3");
        Screen.shoot("verify");

        Screen.document().set(Models.MM1.replace("0.75", "0.5"));
        Run refused = Screen.run(() -> Screen.command("runAgain"));
        assertTrue(refused.result().isEmpty());
        Screen.awaitText(Screen.results(), "another model");
    }

    @Test
    void certificateIsNotWrittenOverAModel() throws Exception {
        Workbench.open(Workbench.file("mm1.queue", Models.MM1));
        Workbench.withDialog(() -> Screen.command("certifyWith"), dialog -> {
            Screen.type(dialog, "Write to", "mm1.queue");
            Screen.awaitText(dialog, "must end in .proof");
            assertFalse(dialog.getDefaultButton().isEnabled());
            dialog.close();
        });
    }
}
