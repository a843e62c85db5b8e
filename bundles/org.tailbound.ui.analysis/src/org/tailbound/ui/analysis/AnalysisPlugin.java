package org.tailbound.ui.analysis;

import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.plugin.AbstractUIPlugin;
import org.osgi.framework.BundleContext;
import org.tailbound.ui.analysis.runs.RunHistory;
import org.tailbound.ui.analysis.runs.RunStore;

/** Owns the history of runs, from its first use until the workbench closes. */
public final class AnalysisPlugin extends AbstractUIPlugin {
    public static final String ID = "org.tailbound.ui.analysis";

    private static @Nullable AnalysisPlugin running;

    private @Nullable RunHistory history;

    /** The started plug-in. */
    public static AnalysisPlugin get() {
        return Objects.requireNonNull(running);
    }

    @Override
    public void start(BundleContext context) throws Exception {
        super.start(context);
        running = this;
    }

    @Override
    public void stop(BundleContext context) throws Exception {
        RunHistory open = history;
        if (open != null) {
            open.close();
        }
        super.stop(context);
    }

    /** The runs of this workspace. Call it on the UI thread. */
    public RunHistory history() {
        RunHistory open = history;
        if (open == null) {
            open = RunHistory.open(
                    new RunStore(getStateLocation().append("runs").toPath()));
            history = open;
        }
        return open;
    }
}
