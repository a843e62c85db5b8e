package org.tailbound.ui.tests.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.tailbound.engine.Result;
import org.tailbound.report.Reports;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.Preference;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.analysis.runs.Run;
import org.tailbound.ui.analysis.runs.RunHistory;
import org.tailbound.ui.analysis.runs.RunStore;
import org.tailbound.ui.tests.CleanWorkbench;
import org.tailbound.ui.tests.Workbench;

/** What the Results view does with runs. */
@ExtendWith({CleanWorkbench.class, NoRuns.class})
public class ResultsTest {
    private static Table measures() {
        return Screen.table(Screen.results(), "measure");
    }

    private static Path folderOfRuns() {
        return AnalysisPlugin.get().getStateLocation().append("runs").toPath();
    }

    @Test
    void doubleClickGoesToTheMeasureAlsoAfterAnEdit() throws Exception {
        Screen.solve("mm1.queue", Models.MM1);
        Workbench.page().closeAllEditors(false);
        Screen.doubleClick(measures(), "idle");
        assertEquals("measure idle = prob(jobs == 0)", Screen.selectedLine());
        Screen.document().replace(0, 0, "// idle servers\n\n");
        Screen.doubleClick(measures(), "meanJobs");
        assertEquals("measure meanJobs = mean(jobs)", Screen.selectedLine());
    }

    @Test
    void changedModelIsMarkedUntilTheChangeIsUndone() throws Exception {
        Run run = Screen.solve("mm1.queue", Models.MM1);
        assertFalse(Screen.text(Screen.results()).contains("has changed"));
        Screen.document().set(Models.MM1.replace("0.75", "0.5"));
        Screen.awaitText(Screen.results(), "The model has changed since this run");
        Screen.shoot("stale");
        Screen.document().set(Models.MM1);
        Workbench.await("the mark to go", () -> run.freshness() == Run.Freshness.CURRENT);

        Workbench.page().closeAllEditors(false);
        IFile file = run.file().resource().orElseThrow();
        file.setContents(Models.MM1.replace("0.75", "0.8").getBytes(StandardCharsets.UTF_8), true, false, null);
        Screen.awaitText(Screen.results(), "The model has changed since this run");
        Screen.run(
                () -> Workbench.find(Screen.results(), Link.class).get(0).notifyListeners(SWT.Selection, new Event()));
        Screen.assertHolds("meanJobs", "4");
    }

    @Test
    void runFollowsARenamedModelAndMissesADeletedOne() throws Exception {
        IFile file = Screen.solve("mm1.queue", Models.MM1).file().resource().orElseThrow();
        Workbench.page().closeAllEditors(false);
        file.move(IPath.fromPortableString("renamed.queue"), true, null);
        Screen.awaitText(Screen.results(), "renamed.queue");
        file.getProject().getFile("renamed.queue").delete(true, null);
        Screen.awaitText(Screen.results(), "can no longer be read");
    }

    @Test
    void twoRunsAreComparedSideBySide() throws Exception {
        Screen.solve("mm1.queue", Models.MM1);
        Screen.ask("solveWith", "Set lambda", "0.8");
        Screen.tool(Views.RESULTS, "Compare with the Previous Run");
        assertEquals("+33.3%", Screen.cell(measures(), "meanJobs", "change"));
        assertEquals("A < B", Screen.cell(measures(), "meanJobs", "proved"));
        assertEquals("A > B", Screen.cell(measures(), "idle", "proved"));
        assertEquals(
                List.of(List.of("lambda", "0.75", "0.8")), Screen.rows(Screen.table(Screen.results(), "parameter")));
        Screen.shoot("compare");

        Screen.run(() -> Screen.command("runAgain"));
        Screen.click(Screen.table(Screen.results(), "Run"), 0, 1);
        assertEquals("overlap", Screen.cell(measures(), "meanJobs", "proved"));
    }

    @Test
    void resultIsCopiedAndExported() throws Exception {
        Result result = Screen.solve("mm1.queue", Models.MM1).result().orElseThrow();
        Screen.tool(Views.RESULTS, "Copy");
        Clipboard clipboard = new Clipboard(Display.getCurrent());
        assertEquals(Reports.text(result), clipboard.getContents(TextTransfer.getInstance()));
        clipboard.dispose();

        Screen.save(measures().getMenu(), "Export as CSV...");
        Screen.save(measures().getMenu(), "Export as JSON...");
        Screen.save(measures().getMenu(), "Export as HTML Report...");
        assertEquals(Reports.csv(result), Files.readString(Screen.beside("mm1-solve.csv")));
        assertEquals(Reports.json(result), Files.readString(Screen.beside("mm1-solve.json")));
        assertTrue(Files.readString(Screen.beside("mm1-solve.html")).contains("meanJobs"));
        Workbench.await(
                "the workspace to see the file",
                () -> ResourcesPlugin.getWorkspace()
                        .getRoot()
                        .getProject("models")
                        .getFile("mm1-solve.html")
                        .exists());
    }

    @Test
    void exportWarnsOfAFileThatIsThereAndSaysWhyItCannotWrite() throws Exception {
        Screen.solve("mm1.queue", Models.MM1);
        Workbench.file("mm1-solve.csv", "mine");
        Workbench.withDialog(() -> Screen.choose(measures().getMenu(), "Export as CSV..."), dialog -> {
            assertEquals("Replace", dialog.getDefaultButton().getText());
            Workbench.find(dialog, Text.class).stream()
                    .filter(Text::getEditable)
                    .findFirst()
                    .orElseThrow()
                    .setText("mm1.queue/below.csv");
            Workbench.press(dialog, "Save");
            Screen.awaitText(dialog, "Cannot write");
            dialog.close();
        });
        assertEquals("mine", Files.readString(Screen.beside("mm1-solve.csv")));
    }

    @Test
    void nextStartFindsTheNewestRuns() throws Exception {
        AnalysisPlugin.get().getPreferenceStore().setValue(Preference.RUNS_KEPT.key(), 2);
        Screen.solve("mm1.queue", Models.MM1);
        Run second = Screen.run(() -> Screen.command("solve"));
        Run third = Screen.ask("solveWith", "Set mu", "1.5");
        List<Instant> kept = List.of(third.started(), second.started());
        Workbench.await("the runs to be written", () -> {
            Workbench.settle(50);
            return new RunStore(folderOfRuns())
                    .readAll().stream().map(Run::started).toList().equals(kept);
        });

        RunHistory next = RunHistory.open(new RunStore(folderOfRuns()));
        try {
            Workbench.await("the runs to be read", () -> next.current().isPresent());
            Run restored = next.current().orElseThrow();
            assertEquals(third.settings(), restored.settings());
            assertEquals(third.file(), restored.file());
            assertEquals(Run.Freshness.CURRENT, restored.freshness());
            assertEquals(
                    Reports.json(third.result().orElseThrow()),
                    Reports.json(restored.result().orElseThrow()));
        } finally {
            next.close();
        }
    }

    @Test
    void runOfVersionOneOpensAndDamagedOnesAreLeftAlone(@TempDir Path folder) throws Exception {
        String sample = Files.readString(Samples.path("version-1.run.json"));
        Files.writeString(folder.resolve("1.run.json"), sample);
        Files.writeString(folder.resolve("2.run.json"), sample.substring(0, sample.length() / 2));
        Files.writeString(folder.resolve("3.run.json"), sample.replaceFirst("\"version\": ?1", "\"version\":2"));
        List<Run> runs = new RunStore(folder).readAll();
        assertEquals(1, runs.size());
        assertEquals(Map.of("mu", "1.5"), runs.get(0).settings().overrides());
        assertTrue(runs.get(0)
                .result()
                .orElseThrow()
                .measures()
                .get(0)
                .enclosure()
                .orElseThrow()
                .contains(BigDecimal.ONE));
        assertTrue(Files.exists(folder.resolve("3.run.json")));
    }

    @Test
    void changedMatrixFileMarksTheRun() throws Exception {
        IFile rates = Workbench.file("rates.csv", "0.75,1\n");
        Screen.solve(
                "mm1.queue",
                Models.MM1.replace("lambda = 0.75", "lambda = rates[1]") + "param rates = read(\"rates.csv\")\n");
        Screen.assertHolds("meanJobs", "3");
        rates.setContents("0.5,1\n".getBytes(StandardCharsets.UTF_8), true, false, null);
        Screen.awaitText(Screen.results(), "The model has changed since this run");
    }

    @Test
    void openingAFileAsPeopleSaveItIsNoChange() throws Exception {
        String text = "\ufeff" + Models.MM1.replace("\n", "\r\n").replace("mu = 1", "mu\u00a0= 1");
        for (java.nio.charset.Charset encoding : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            IFile file = Workbench.file(encoding + ".queue", text.getBytes(encoding));
            Run closed = Screen.run(() -> Screen.choose(Screen.menuOf(file), "Tailbound", "Solve"));
            Screen.doubleClick(measures(), "idle");
            assertEquals(
                    "idle",
                    ((ITextSelection) Screen.editor().getSelectionProvider().getSelection()).getText());
            assertEquals(
                    closed.text(), Screen.run(() -> Screen.command("solve")).text());
        }
    }
}
