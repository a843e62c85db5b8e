package org.tailbound.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.intro.IIntroManager;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives each test an empty workspace, and fails the test if an error or a warning reaches the log meanwhile. */
public final class CleanWorkbench implements BeforeEachCallback, AfterEachCallback {
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, plugin) -> {
        if (status.matches(IStatus.ERROR | IStatus.WARNING)) {
            logged.add(describe(status));
        }
    };

    /** A dialog that the test did not expect would block it for ever. */
    private final Runnable watchdog = () -> {
        for (Shell shell : Display.getCurrent().getShells()) {
            if (!shell.isDisposed() && shell.isVisible() && (shell.getStyle() & SWT.APPLICATION_MODAL) != 0) {
                logged.add("A dialog was left open: " + shell.getText());
                shell.close();
            }
        }
    };

    @Override
    public void beforeEach(ExtensionContext context) {
        logged.clear();
        Display.getCurrent().timerExec(2 * (int) Workbench.PATIENCE.toMillis(), watchdog);
        Platform.addLogListener(listener);
        IIntroManager intros = PlatformUI.getWorkbench().getIntroManager();
        if (intros.getIntro() != null) {
            intros.closeIntro(intros.getIntro());
        }
        Shell shell = Workbench.shell();
        shell.setBounds(0, 0, 1400, 900);
        shell.forceActive();
        Workbench.flush();
    }

    @Override
    public void afterEach(ExtensionContext context) throws CoreException {
        Display.getCurrent().timerExec(-1, watchdog);
        try {
            Workbench.page().closeAllEditors(false);
            Workbench.flush();
            for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
                project.delete(true, true, null);
            }
            Workbench.flush();
        } finally {
            Platform.removeLogListener(listener);
        }
        assertEquals(List.of(), logged, "the error log");
    }

    private static String describe(IStatus status) {
        StringWriter text = new StringWriter().append(status.toString());
        if (status.getException() != null) {
            status.getException().printStackTrace(new PrintWriter(text));
        }
        return text.toString();
    }
}
