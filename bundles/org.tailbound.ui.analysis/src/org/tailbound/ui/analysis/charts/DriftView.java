package org.tailbound.ui.analysis.charts;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The Drift view. */
public final class DriftView extends ViewPart {
    private Optional<DriftPanel> panel = Optional.empty();

    @Override
    public void createPartControl(Composite parent) {
        panel = Optional.of(new DriftPanel(parent, getViewSite().getActionBars()));
    }

    @Override
    public void setFocus() {
        panel.ifPresent(DriftPanel::setFocus);
    }
}
