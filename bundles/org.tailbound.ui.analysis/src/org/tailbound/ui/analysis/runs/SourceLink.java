package org.tailbound.ui.analysis.runs;

import java.nio.file.Files;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tailbound.engine.InputException;
import org.tailbound.engine.Position;
import org.tailbound.ui.analysis.Views;

/**
 * A place in a model as it was analysed, which can be found again after the model has been edited.
 *
 * @param text the text that the position refers to
 */
public record SourceLink(ModelFile file, String text, Position position) {
    /** Opens the model's editor, and selects the place. */
    public void open() {
        open(file).map(editor -> Adapters.adapt(editor, ITextEditor.class)).ifPresent(editor -> {
            IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
            IRegion place = findIn(document.get());
            editor.selectAndReveal(place.getOffset(), place.getLength());
        });
    }

    /** Opens a model's editor, or says why it cannot. */
    public static Optional<IEditorPart> open(ModelFile file) {
        IWorkbenchPage page = Views.page().orElseThrow();
        try {
            if (!file.isUnsaved() && !Files.exists(file.location())) {
                throw new InputException(file.name() + " is no longer where it was");
            }
            Optional<IFile> resource = file.resource().filter(IFile::exists);
            return Optional.ofNullable(
                    resource.isPresent()
                            ? IDE.openEditor(page, resource.get())
                            : IDE.openEditorOnFileStore(
                                    page,
                                    EFS.getLocalFileSystem()
                                            .getStore(file.location().toUri())));
        } catch (PartInitException | InputException e) {
            MessageDialog.openError(page.getWorkbenchWindow().getShell(), "Open Model", e.getMessage());
            return Optional.empty();
        }
    }

    /** Looks for the place with its line up to there, then alone, and takes the match nearest to where it was. */
    private IRegion findIn(String now) {
        int start = Math.min(position.offset(), text.length());
        int end = Math.min(start + position.length(), text.length());
        int lineStart = text.lastIndexOf('\n', start - 1) + 1;
        int nameEnd = Math.min(end + 1, text.length());
        for (int[] stretch : new int[][] {{lineStart, nameEnd}, {lineStart, end}, {start, end}}) {
            String sought = text.substring(stretch[0], stretch[1]);
            int after = now.indexOf(sought, stretch[0]);
            int before = now.lastIndexOf(sought, stretch[0]);
            int found = after < 0 || before >= 0 && stretch[0] - before < after - stretch[0] ? before : after;
            if (found >= 0) {
                return new org.eclipse.jface.text.Region(found + start - stretch[0], end - start);
            }
        }
        return new org.eclipse.jface.text.Region(Math.min(lineStart, now.length()), 0);
    }
}
