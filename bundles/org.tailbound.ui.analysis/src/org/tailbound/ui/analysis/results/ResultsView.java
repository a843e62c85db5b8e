package org.tailbound.ui.analysis.results;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The Results view. */
public final class ResultsView extends ViewPart {
    private Optional<ResultsPanel> panel = Optional.empty();

    @Override
    public void createPartControl(Composite parent) {
        panel = Optional.of(new ResultsPanel(parent, getViewSite().getActionBars()));
    }

    @Override
    public void setFocus() {
        panel.ifPresent(ResultsPanel::setFocus);
    }
}
