package org.tailbound.product;

import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;

/**
 * On GTK, opens a tree's context menu when the button is released, not when it is pressed. Otherwise a click that ends
 * before the Project Explorer has filled its menu closes that menu at once, and a right-click seems to do nothing.
 */
public final class TreeMenus implements IStartup {
    private @Nullable Tree pressed;

    @Override
    public void earlyStartup() {
        if ("gtk".equals(SWT.getPlatform())) {
            Display display = PlatformUI.getWorkbench().getDisplay();
            display.asyncExec(() -> {
                display.addFilter(SWT.MenuDetect, this::holdBack);
                display.addFilter(SWT.MouseUp, this::release);
            });
        }
    }

    private void holdBack(Event event) {
        if (event.detail == SWT.MENU_MOUSE && event.widget instanceof Tree tree && tree.getMenu() != null) {
            event.doit = false;
            pressed = tree;
        }
    }

    private void release(Event event) {
        Tree tree = pressed;
        pressed = null;
        if (tree != null && tree == event.widget && tree.getMenu() != null) {
            tree.getMenu().setVisible(true);
        }
    }
}
