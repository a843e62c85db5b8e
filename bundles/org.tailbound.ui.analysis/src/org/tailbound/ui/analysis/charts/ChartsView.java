package org.tailbound.ui.analysis.charts;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The Charts view. */
public final class ChartsView extends ViewPart {
    private Optional<ChartsPanel> panel = Optional.empty();

    @Override
    public void createPartControl(Composite parent) {
        panel = Optional.of(new ChartsPanel(parent, getViewSite().getActionBars()));
    }

    @Override
    public void setFocus() {
        panel.ifPresent(ChartsPanel::setFocus);
    }
}
