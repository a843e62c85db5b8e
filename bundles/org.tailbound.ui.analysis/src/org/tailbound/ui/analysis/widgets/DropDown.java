package org.tailbound.ui.analysis.widgets;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuCreator;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolItem;

/** A toolbar button that opens a menu of actions, wherever it is pressed. */
public final class DropDown extends Action implements IMenuCreator {
    private final MenuManager menu = new MenuManager();

    public DropDown(String label, ImageDescriptor icon, List<IAction> actions) {
        super(label, AS_DROP_DOWN_MENU);
        setImageDescriptor(icon);
        setToolTipText(label);
        setMenuCreator(this);
        actions.forEach(menu::add);
    }

    @Override
    public void runWithEvent(Event event) {
        if (event.widget instanceof ToolItem item) {
            Rectangle place = item.getBounds();
            Menu shown = getMenu(item.getParent());
            shown.setLocation(item.getParent().toDisplay(place.x, place.y + place.height));
            shown.setVisible(true);
        }
    }

    @Override
    public Menu getMenu(Control parent) {
        Menu shown = menu.createContextMenu(parent);
        menu.update(true);
        return shown;
    }

    @Override
    public @Nullable Menu getMenu(Menu parent) {
        return null;
    }

    @Override
    public void dispose() {
        menu.dispose();
    }
}
