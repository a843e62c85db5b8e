package org.tailbound.ui.analysis.commands;

import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.tailbound.ui.analysis.runs.ModelFile;
import org.tailbound.ui.analysis.runs.Targets;

/** A command on the models that are selected or being edited. Without one, it says so. */
abstract class ModelHandler extends AbstractHandler {
    @Override
    public final @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        List<ModelFile> files = Targets.of(window.getActivePage());
        if (files.isEmpty()) {
            MessageDialog.openInformation(
                    window.getShell(),
                    "Tailbound",
                    "Open a model, or select one in the Project Explorer. File > New offers templates and examples.");
        } else {
            execute(event, window.getShell(), files);
        }
        return null;
    }

    /** There is at least one file. */
    abstract void execute(ExecutionEvent event, Shell shell, List<ModelFile> files);
}
