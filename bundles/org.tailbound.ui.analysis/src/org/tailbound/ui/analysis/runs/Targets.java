package org.tailbound.ui.analysis.runs;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.Views;

/** Finds the models that a command is meant for. */
public final class Targets {
    private Targets() {}

    /**
     * The model of the editor that has the focus; or the selected models; or the current run's, if Results has the focus;
     * or that of the editor on top.
     */
    public static List<ModelFile> of(IWorkbenchPage page) {
        IWorkbenchPart part = page.getActivePart();
        if (!(part instanceof IEditorPart) && page.getSelection() instanceof IStructuredSelection selection) {
            List<ModelFile> selected = selection.stream()
                    .flatMap(element -> ModelFile.of(element).stream())
                    .toList();
            if (!selected.isEmpty()) {
                return selected;
            }
        }
        Optional<ModelFile> edited =
                Optional.ofNullable(page.getActiveEditor()).flatMap(editor -> ModelFile.of(editor.getEditorInput()));
        boolean inResults = part != null && Views.RESULTS.equals(part.getSite().getId());
        return AnalysisPlugin.get()
                .history()
                .current()
                .filter(run -> inResults)
                .map(Run::file)
                .or(() -> edited)
                .stream()
                .toList();
    }
}
