package org.tailbound.ui.editor.assist;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.AbstractTextEditor;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tailbound.dsl.ide.services.Comments;
import org.tailbound.dsl.ide.services.Formatter;
import org.tailbound.dsl.ide.services.Names;
import org.tailbound.dsl.ide.text.Edit;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.dsl.ide.text.Span;
import org.tailbound.ui.editor.files.Documents;
import org.tailbound.ui.editor.live.LiveModel;

/** Format, Toggle Comment and Rename. */
public final class SourceCommands extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        if (HandlerUtil.getActiveEditorChecked(event) instanceof AbstractTextEditor editor
                && editor.getAdapter(ITextOperationTarget.class) instanceof ITextViewer viewer
                && editor.validateEditorInputState()) {
            Point selected = viewer.getSelectedRange();
            List<Edit> edits =
                    switch (event.getCommand().getId()) {
                        case "org.tailbound.ui.editor.format" ->
                            format(editor, LiveModel.of(viewer).now());
                        case "org.tailbound.ui.editor.rename" ->
                            rename(editor, LiveModel.of(viewer).now(), selected.x);
                        default ->
                            Comments.toggle(viewer.getDocument().get(), new Span(selected.x, selected.x + selected.y));
                    };
            Documents.apply(viewer.getDocument(), edits);
        }
        return null;
    }

    private static List<Edit> format(ITextEditor editor, Snapshot snapshot) {
        if (snapshot.hasSyntaxErrors()) {
            complain(editor, "Mend the syntax errors before formatting.");
        }
        return Formatter.format(snapshot);
    }

    private static List<Edit> rename(ITextEditor editor, Snapshot snapshot, int caret) {
        Optional<String> obstacle = Names.whyNotRenamable(snapshot, caret);
        if (obstacle.isPresent()) {
            complain(editor, obstacle.get());
            return List.of();
        }
        String name = snapshot.wordAt(caret).orElseThrow().text();
        InputDialog dialog = new InputDialog(
                editor.getSite().getShell(),
                "Rename",
                "New name for '" + name + "':",
                name,
                typed -> Names.whyNotRenamed(snapshot, caret, typed.strip())
                        .<@Nullable String>map(reason -> reason)
                        .orElse(null));
        return dialog.open() == Window.OK
                ? Names.rename(snapshot, caret, dialog.getValue().strip())
                : List.of();
    }

    private static void complain(ITextEditor editor, String message) {
        editor.getAdapter(IEditorStatusLine.class).setMessage(true, message, null);
    }
}
