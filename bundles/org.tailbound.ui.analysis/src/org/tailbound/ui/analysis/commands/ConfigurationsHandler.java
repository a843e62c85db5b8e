package org.tailbound.ui.analysis.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.tailbound.ui.analysis.launch.Configurations;
import org.tailbound.ui.analysis.runs.Targets;

/** Opens the dialog of launch configurations. */
public final class ConfigurationsHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        try {
            Configurations.edit(
                    window.getShell(),
                    Targets.of(window.getActivePage()).stream().findFirst());
        } catch (CoreException e) {
            throw new ExecutionException("The launch configuration was not saved", e);
        }
        return null;
    }
}
