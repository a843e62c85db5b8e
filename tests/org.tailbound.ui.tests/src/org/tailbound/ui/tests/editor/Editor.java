package org.tailbound.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tailbound.ui.tests.Workbench;

/** A model's editor, used as a person would: with keys, and by looking at what it shows. */
record Editor(ITextEditor part, ProjectionViewer viewer) {
    static final String MODEL = """
            model Shop "A shop with one clerk"

            // Customers
            // an hour.
            param lambda = 2 / 5
            param rate = 2 * lambda

            chain {
              level n
              event arrive rate lambda do n += 1
              event serve when n > 0 rate rate do n -= 1
            }

            measure length = mean(n)
            """;

    static Editor open(String text) throws CoreException {
        return of(Workbench.open(Workbench.file("shop.queue", text)));
    }

    static Editor of(IEditorPart part) {
        assertEquals("org.tailbound.ui.editor.queueEditor", part.getSite().getId());
        return new Editor((ITextEditor) part, (ProjectionViewer) part.getAdapter(ITextOperationTarget.class));
    }

    StyledText widget() {
        return viewer.getTextWidget();
    }

    String text() {
        return viewer.getDocument().get();
    }

    IFile file() {
        return part.getEditorInput().getAdapter(IFile.class);
    }

    /** The offset of the {@code |} in a stretch of the text. */
    int offset(String marked) {
        int start = text().indexOf(marked.replace("|", ""));
        assertTrue(start >= 0, marked);
        return start + marked.indexOf('|');
    }

    void moveTo(String marked) {
        part.selectAndReveal(offset(marked), 0);
        Workbench.shell().forceActive();
        part.setFocus();
        Workbench.await("the focus", widget()::isFocusControl);
    }

    StyleRange styleAt(String marked) {
        return Objects.requireNonNullElse(widget().getStyleRangeAtOffset(offset(marked)), new StyleRange());
    }

    /** Sends real key events: the keys go down in order, and come up in reverse. */
    static void press(int... keys) {
        for (int step = 0; step < 2 * keys.length; step++) {
            Event event = new Event();
            event.type = step < keys.length ? SWT.KeyDown : SWT.KeyUp;
            event.keyCode = keys[Math.min(step, 2 * keys.length - 1 - step)];
            event.character = event.keyCode < 128 ? (char) event.keyCode : 0;
            assertTrue(Display.getCurrent().post(event));
        }
        Workbench.settle(30);
    }

    /** Hands each character straight to the widget, since posted events go astray while a pop-up is open. */
    void type(String characters) {
        for (char character : characters.toCharArray()) {
            Event event = new Event();
            event.keyCode = character;
            event.character = character;
            widget().notifyListeners(SWT.KeyDown, event);
            Workbench.flush();
        }
    }

    /** The text under each annotation whose type ends as given. */
    List<String> annotated(String type) {
        IAnnotationModel model = viewer.getAnnotationModel();
        List<String> texts = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            Position at = model.getPosition(annotation);
            if (annotation.getType().endsWith(type) && at != null && !annotation.isMarkedDeleted()) {
                texts.add(text().substring(at.getOffset(), at.getOffset() + at.getLength()));
            }
        });
        return texts;
    }

    static List<IMarker> markers(IFile file) {
        try {
            return List.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO));
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }

    /** The controls of a type in the pop-ups that are showing. */
    static <T extends Control> List<T> inPopUps(Class<T> type) {
        return Arrays.stream(Display.getCurrent().getShells())
                .filter(shell -> shell.isVisible() && shell != Workbench.shell())
                .flatMap(shell -> Workbench.find(shell, type).stream())
                .toList();
    }

    /** Waits for a list of proposals that holds this one, and returns all that it holds. */
    static List<String> awaitProposal(String label) {
        Supplier<List<String>> labels = () -> inPopUps(Table.class).stream()
                .flatMap(table -> Arrays.stream(table.getItems()))
                .map(TableItem::getText)
                .toList();
        Workbench.await("the proposal " + label, () -> labels.get().contains(label));
        return labels.get();
    }
}
