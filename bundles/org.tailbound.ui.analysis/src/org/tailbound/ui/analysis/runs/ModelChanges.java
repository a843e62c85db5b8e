package org.tailbound.ui.analysis.runs;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;

/** Tells a listener, on any thread, whenever a model may have changed: by typing, or in the workspace. */
public final class ModelChanges implements IFileBufferListener, IDocumentListener, IResourceChangeListener {
    private final Runnable listener;

    public ModelChanges(Runnable listener) {
        this.listener = listener;
    }

    public void start() {
        ResourcesPlugin.getWorkspace().addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
        ITextFileBufferManager.DEFAULT.addFileBufferListener(this);
        openBuffers().forEach(this::bufferCreated);
    }

    public void stop() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
        ITextFileBufferManager.DEFAULT.removeFileBufferListener(this);
        openBuffers()
                .forEach(buffer -> documentOf(buffer).ifPresent(document -> document.removeDocumentListener(this)));
    }

    private static Stream<IFileBuffer> openBuffers() {
        ITextFileBufferManager buffers = ITextFileBufferManager.DEFAULT;
        return Stream.concat(Arrays.stream(buffers.getFileBuffers()), Arrays.stream(buffers.getFileStoreFileBuffers()));
    }

    private static Optional<IDocument> documentOf(IFileBuffer buffer) {
        return buffer instanceof ITextFileBuffer text ? Optional.ofNullable(text.getDocument()) : Optional.empty();
    }

    @Override
    public void bufferCreated(IFileBuffer buffer) {
        documentOf(buffer).ifPresent(document -> document.addDocumentListener(this));
    }

    @Override
    public void bufferDisposed(IFileBuffer buffer) {
        listener.run();
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        listener.run();
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        listener.run();
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

    @Override
    public void bufferContentReplaced(IFileBuffer buffer) {}

    @Override
    public void stateChanging(IFileBuffer buffer) {}

    @Override
    public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {}

    @Override
    public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

    @Override
    public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

    @Override
    public void underlyingFileDeleted(IFileBuffer buffer) {}

    @Override
    public void stateChangeFailed(IFileBuffer buffer) {}
}
