package org.tailbound.ui.editor.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.RewriteSessionEditProcessor;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.tailbound.dsl.ide.text.Edit;
import org.tailbound.dsl.ide.text.Snapshot;

/** Ties the platform's documents to their files and to the editor services. */
public final class Documents {
    private Documents() {}

    /** Parses the document as it stands. */
    public static Snapshot snapshot(IDocument document) {
        return Snapshot.of(document.get(), location(document));
    }

    /** The document's file, if that is in the workspace. */
    public static Optional<IFile> resource(IDocument document) {
        return buffer(document)
                .map(ITextFileBuffer::getLocation)
                .map(path -> ResourcesPlugin.getWorkspace().getRoot().findMember(path))
                .filter(IFile.class::isInstance)
                .map(IFile.class::cast);
    }

    public static Optional<Path> location(IResource resource) {
        return Optional.ofNullable(resource.getLocation())
                .map(path -> path.toFile().toPath());
    }

    private static Optional<Path> location(IDocument document) {
        return buffer(document)
                .map(ITextFileBuffer::getFileStore)
                .map(store -> store.toURI())
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(Path::of);
    }

    private static Optional<ITextFileBuffer> buffer(IDocument document) {
        return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document));
    }

    /** Whether an editor holds changes to the file that are not saved. */
    static boolean isDirty(IFile file) {
        ITextFileBuffer buffer =
                FileBuffers.getTextFileBufferManager().getTextFileBuffer(file.getFullPath(), LocationKind.IFILE);
        return buffer != null && buffer.isDirty();
    }

    /** Makes the edits as one change that one Undo takes back. */
    public static void apply(IDocument document, List<Edit> edits) {
        MultiTextEdit all = new MultiTextEdit();
        edits.forEach(edit ->
                all.addChild(new ReplaceEdit(edit.span().start(), edit.span().length(), edit.replacement())));
        Optional<IDocumentUndoManager> undo =
                Optional.ofNullable(DocumentUndoManagerRegistry.getDocumentUndoManager(document));
        undo.ifPresent(IDocumentUndoManager::beginCompoundChange);
        try {
            new RewriteSessionEditProcessor(document, all, TextEdit.NONE).performEdits();
        } catch (BadLocationException e) {
            throw new IllegalStateException("edits made for another version of the document", e);
        } finally {
            undo.ifPresent(IDocumentUndoManager::endCompoundChange);
        }
    }
}
