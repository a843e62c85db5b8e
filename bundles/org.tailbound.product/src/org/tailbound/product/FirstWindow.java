package org.tailbound.product;

import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** Gives a new workspace a window with room for editor, chart and results. After that the size is the user's. */
public final class FirstWindow implements IStartup {
    private static final String DONE = "windowSized";
    private static final int WIDTH = 1400;
    private static final int HEIGHT = 900;

    @Override
    public void earlyStartup() {
        IEclipsePreferences preferences = InstanceScope.INSTANCE.getNode("org.tailbound.product");
        if (!preferences.getBoolean(DONE, false)) {
            preferences.putBoolean(DONE, true);
            PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
                    enlarge(window.getShell());
                }
            });
        }
    }

    private static void enlarge(Shell shell) {
        Rectangle screen = shell.getMonitor().getClientArea();
        int width = Math.min(WIDTH, screen.width);
        int height = Math.min(HEIGHT, screen.height);
        shell.setBounds(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
    }
}
