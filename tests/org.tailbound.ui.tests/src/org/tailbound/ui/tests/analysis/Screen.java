package org.tailbound.ui.tests.analysis;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.analysis.runs.Run;
import org.tailbound.ui.analysis.runs.RunHistory;
import org.tailbound.ui.tests.Workbench;

/** Finds and works the widgets of the analysis views, as a user would. */
final class Screen {
    private Screen() {}

    /** Brings a view to the front, and gives its content. */
    static Composite view(String id) {
        IViewPart view = Views.reveal(id).orElseThrow();
        Workbench.flush();
        return view.getSite().getService(Composite.class);
    }

    static Composite results() {
        return view(Views.RESULTS);
    }

    static RunHistory history() {
        return AnalysisPlugin.get().history();
    }

    /** Runs a command of the Tailbound menu. */
    static void command(String name) throws Exception {
        Workbench.execute("org.tailbound.ui.analysis." + name);
    }

    /** Does something that starts runs, and waits until they are over. */
    static Run run(Workbench.Action starter) throws Exception {
        List<Run> before = history().runs();
        starter.run();
        Workbench.await(
                "a finished run",
                () -> !before.containsAll(history().runs())
                        && history().runs().stream().allMatch(run -> run.job().isEmpty()));
        Workbench.flush();
        return history().current().orElseThrow();
    }

    /** Opens a new model, and solves it. */
    static Run solve(String name, String text) throws Exception {
        Workbench.open(Workbench.file(name, text));
        return run(() -> command("solve"));
    }

    /** Runs a command that asks for settings: types into the named fields, and presses Run. */
    static Run ask(String command, String... fieldsAndTexts) throws Exception {
        return run(() -> Workbench.withDialog(() -> command(command), dialog -> {
            for (int at = 0; at < fieldsAndTexts.length; at += 2) {
                type(dialog, fieldsAndTexts[at], fieldsAndTexts[at + 1]);
            }
            shoot(dialog, "dialog-" + command);
            finish(dialog);
        }));
    }

    static void finish(Shell dialog) {
        Workbench.press(dialog, "Run");
        assertTrue(dialog.isDisposed(), () -> "The dialog stays open: " + text(dialog));
    }

    static Control field(Control root, String name) {
        return Workbench.find(root, Control.class).stream()
                .filter(control -> name.equals(control.getData("org.tailbound.name")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No field " + name));
    }

    static void type(Control root, String name, String text) {
        if (field(root, name) instanceof Combo combo) {
            pick(combo, text);
        } else {
            ((Text) field(root, name)).setText(text);
        }
    }

    static void pick(Combo combo, String item) {
        Workbench.await("the choice " + item, () -> combo.indexOf(item) >= 0);
        combo.select(combo.indexOf(item));
        combo.notifyListeners(SWT.Selection, new Event());
    }

    /** All the words that are visible in labels, links and text fields. */
    static String text(Control root) {
        return Workbench.find(root, Control.class).stream()
                .filter(Control::isVisible)
                .map(Screen::words)
                .filter(words -> words != null && !words.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String words(Control control) {
        if (control instanceof Label label) {
            return label.getText();
        }
        if (control instanceof CLabel label) {
            return label.getText();
        }
        if (control instanceof Link link) {
            return link.getText();
        }
        return control instanceof Text field ? field.getText() : "";
    }

    static void awaitText(Control root, String words) {
        try {
            Workbench.await(words, () -> text(root).contains(words));
        } catch (AssertionError e) {
            throw new AssertionError("No '" + words + "' in: " + text(root), e);
        }
    }

    /** The first table that has a column with this heading. */
    static Table table(Control root, String heading) {
        return Workbench.find(root, Table.class).stream()
                .filter(table -> headings(table).contains(heading))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No table with " + heading + " beside: " + text(root)));
    }

    static List<String> headings(Table table) {
        return Arrays.stream(table.getColumns()).map(TableColumn::getText).toList();
    }

    static List<List<String>> rows(Table table) {
        return Arrays.stream(table.getItems())
                .map(item -> IntStream.range(0, table.getColumnCount())
                        .mapToObj(item::getText)
                        .toList())
                .toList();
    }

    /** The cell under a heading, in the row that starts with a name. */
    static String cell(Table table, String name, String heading) {
        return rows(table).get(indexOf(table, name)).get(headings(table).indexOf(heading));
    }

    private static int indexOf(Table table, String name) {
        int index = rows(table).stream().map(row -> row.get(0)).toList().indexOf(name);
        assertTrue(index >= 0, () -> "No row " + name + " in " + rows(table));
        return index;
    }

    /** Checks that the interval which the Results view shows for a measure holds a value. */
    static void assertHolds(String measure, String value) {
        Table table = table(results(), "measure");
        BigDecimal exact = new BigDecimal(value);
        assertTrue(
                new BigDecimal(cell(table, measure, "lower")).compareTo(exact) <= 0
                        && exact.compareTo(new BigDecimal(cell(table, measure, "upper"))) <= 0,
                () -> value + " for " + measure + " in " + rows(table));
    }

    static void click(Table table, int... rows) {
        table.setSelection(rows);
        Event event = new Event();
        event.item = table.getItem(rows[0]);
        table.notifyListeners(SWT.Selection, event);
    }

    static void doubleClick(Table table, String name) {
        click(table, indexOf(table, name));
        table.notifyListeners(SWT.DefaultSelection, new Event());
    }

    static ITextEditor editor() {
        return Adapters.adapt(Workbench.page().getActiveEditor(), ITextEditor.class);
    }

    static IDocument document() {
        return editor().getDocumentProvider().getDocument(editor().getEditorInput());
    }

    /** The line on which the editor's selection starts. */
    static String selectedLine() {
        ITextSelection selection =
                (ITextSelection) editor().getSelectionProvider().getSelection();
        return document().get().lines().toList().get(selection.getStartLine()).strip();
    }

    /** Presses a button of a view's toolbar. */
    static void tool(String viewId, String tooltip) {
        view(viewId);
        ToolBarManager manager = (ToolBarManager)
                Workbench.page().findView(viewId).getViewSite().getActionBars().getToolBarManager();
        ToolItem item = Arrays.stream(manager.getControl().getItems())
                .filter(candidate -> tooltip.equals(candidate.getToolTipText()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No button " + tooltip));
        assertTrue(item.isEnabled(), tooltip + " is enabled");
        item.notifyListeners(SWT.Selection, new Event());
    }

    /** Opens a menu, and gives its labels. */
    static List<String> entries(Menu menu) {
        menu.notifyListeners(SWT.Show, new Event());
        return Arrays.stream(menu.getItems())
                .map(item -> item.getText().replace("&", "").replaceAll("\t.*", ""))
                .toList();
    }

    /** Opens a menu, and gives the item at the end of a path through its submenus. */
    static MenuItem entry(Menu menu, String... path) {
        List<String> labels = entries(menu);
        assertTrue(labels.contains(path[0]), () -> "No " + path[0] + " in " + labels);
        MenuItem item = menu.getItem(labels.indexOf(path[0]));
        return path.length == 1 ? item : entry(item.getMenu(), Arrays.copyOfRange(path, 1, path.length));
    }

    static void choose(Menu menu, String... path) {
        MenuItem item = entry(menu, path);
        assertTrue(item.isEnabled(), item.getText() + " is enabled");
        item.notifyListeners(SWT.Selection, new Event());
        if (!menu.isDisposed()) {
            menu.notifyListeners(SWT.Hide, new Event());
        }
    }

    /** Selects files in the Project Explorer, and gives its context menu. */
    static Menu menuOf(IFile... files) throws CoreException {
        IViewPart explorer = Workbench.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
        IStructuredSelection wanted = new StructuredSelection(files);
        Workbench.await("the files to be selected", () -> {
            ((ISetSelectionTarget) explorer).selectReveal(wanted);
            Workbench.flush();
            return Workbench.page().getSelection() instanceof IStructuredSelection now
                    && Set.copyOf(now.stream().toList()).equals(Set.of((Object[]) files));
        });
        return Workbench.find(explorer.getSite().getService(Composite.class), Tree.class)
                .get(0)
                .getMenu();
    }

    /** Chooses an entry that asks for a file, and accepts the name that is offered. */
    static void save(Menu menu, String... path) throws Exception {
        Workbench.withDialog(() -> choose(menu, path), dialog -> {
            shoot(dialog, "dialog-export");
            Workbench.press(dialog, "Save");
        });
    }

    /** A file beside the models. */
    static Path beside(String name) {
        return ResourcesPlugin.getWorkspace()
                .getRoot()
                .getProject("models")
                .getLocation()
                .toPath()
                .resolve(name);
    }

    /** The canvas of a view's chart or picture. */
    static Canvas canvas(String viewId) {
        return Workbench.find(view(viewId), Canvas.class).stream()
                .filter(canvas -> canvas.getClass() == Canvas.class)
                .findFirst()
                .orElseThrow();
    }

    static void mouse(Canvas canvas, int type, int x, int y) {
        Event event = new Event();
        event.x = x;
        event.y = y;
        event.button = 1;
        canvas.notifyListeners(type, event);
    }

    /** The tooltips that appear as the pointer passes over a canvas. */
    static Set<String> tooltips(Canvas canvas) {
        Set<String> seen = new LinkedHashSet<>();
        for (int x = 0; x < canvas.getSize().x; x += 12) {
            for (int y = 0; y < canvas.getSize().y; y += 30) {
                mouse(canvas, SWT.MouseMove, x, y);
                seen.add(Objects.requireNonNullElse(canvas.getToolTipText(), ""));
            }
        }
        seen.remove("");
        return seen;
    }

    static void awaitTooltip(Canvas canvas, String words) {
        try {
            Workbench.await(words, () -> {
                Workbench.settle(30);
                return tooltips(canvas).stream().anyMatch(tooltip -> tooltip.contains(words));
            });
        } catch (AssertionError e) {
            throw new AssertionError("No '" + words + "' in " + tooltips(canvas), e);
        }
    }

    /** Takes a screenshot if the environment variable {@code TAILBOUND_SCREENSHOTS} is set, since each takes a while. */
    static void shoot(Control control, String name) {
        if (System.getenv("TAILBOUND_SCREENSHOTS") != null) {
            Workbench.settle(500);
            Workbench.screenshot(control, name);
        }
    }

    static void shoot(String name) {
        shoot(Workbench.shell(), name);
    }
}
