package org.tailbound.ui.editor.assist;

import java.util.Comparator;
import java.util.List;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tailbound.dsl.ide.services.QuickFix;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.ui.editor.files.Documents;
import org.tailbound.ui.editor.files.Markers;

/** Quick fixes for a marker: on Ctrl+1, in its hover, and in the Problems view. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
    @Override
    public boolean hasResolutions(IMarker marker) {
        return marker.getAttribute(Markers.FIXABLE, false);
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        if (!hasResolutions(marker)) {
            return new IMarkerResolution[0];
        }
        ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
        IPath path = marker.getResource().getFullPath();
        try {
            buffers.connect(path, LocationKind.IFILE, null);
            try {
                return fixes(buffers.getTextFileBuffer(path, LocationKind.IFILE).getDocument(), marker).stream()
                        .map(fix -> new Resolution(fix.label()))
                        .toArray(IMarkerResolution[]::new);
            } finally {
                buffers.disconnect(path, LocationKind.IFILE, null);
            }
        } catch (CoreException e) {
            Platform.getLog(getClass()).log(e.getStatus());
            return new IMarkerResolution[0];
        }
    }

    /** Looks the problem up in the present text, which may have moved on since the marker was made. */
    private static List<QuickFix> fixes(IDocument document, IMarker marker) {
        Snapshot snapshot = Documents.snapshot(document);
        int start = marker.getAttribute(IMarker.CHAR_START, 0);
        return snapshot.problems().stream()
                .filter(problem -> problem.message().equals(marker.getAttribute(IMarker.MESSAGE, "")))
                .min(Comparator.comparingInt(
                        problem -> Math.abs(snapshot.spanOf(problem).start() - start)))
                .map(problem -> QuickFix.of(snapshot, problem))
                .orElse(List.of());
    }

    /** Makes its change in an editor, where it can be seen and undone. */
    private record Resolution(String label) implements IMarkerResolution {
        @Override
        public String getLabel() {
            return label;
        }

        @Override
        public void run(IMarker marker) {
            try {
                IWorkbenchPage page =
                        PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
                if (IDE.openEditor(page, (IFile) marker.getResource()) instanceof ITextEditor editor
                        && editor.isEditable()) {
                    IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
                    fixes(document, marker).stream()
                            .filter(fix -> fix.label().equals(label))
                            .findFirst()
                            .ifPresent(fix -> Documents.apply(document, List.of(fix.edit())));
                }
            } catch (PartInitException e) {
                Platform.getLog(getClass()).log(e.getStatus());
            }
        }
    }
}
