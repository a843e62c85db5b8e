package org.tailbound.ui.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;

/** The ids of the views, and how they come to the front. */
public final class Views {
    public static final String RESULTS = AnalysisPlugin.ID + ".results";
    public static final String CHARTS = AnalysisPlugin.ID + ".charts";
    public static final String GENERATOR = AnalysisPlugin.ID + ".generator";
    public static final String DRIFT = AnalysisPlugin.ID + ".drift";

    private Views() {}

    /** The page that the user works in. */
    public static Optional<IWorkbenchPage> page() {
        IWorkbench workbench = PlatformUI.getWorkbench();
        return Optional.ofNullable(workbench.getActiveWorkbenchWindow())
                .or(() -> Arrays.stream(workbench.getWorkbenchWindows()).findFirst())
                .map(IWorkbenchWindow::getActivePage);
    }

    /** Makes a view visible, and leaves the focus where it is. */
    public static Optional<IViewPart> reveal(String id) {
        return page().map(page -> {
            try {
                IViewPart view = page.showView(id, null, IWorkbenchPage.VIEW_VISIBLE);
                page.bringToTop(view);
                return view;
            } catch (PartInitException e) {
                throw new IllegalStateException("the view " + id + " is part of this plug-in", e);
            }
        });
    }

    /** Shows Results, and Charts too unless the user is looking at Drift or has turned that off. */
    public static void revealForRun() {
        boolean drift =
                page().filter(page -> page.isPartVisible(page.findView(DRIFT))).isPresent();
        if (Preference.SHOW_CHARTS.isOn() && !drift) {
            reveal(CHARTS);
        }
        reveal(RESULTS);
    }
}
