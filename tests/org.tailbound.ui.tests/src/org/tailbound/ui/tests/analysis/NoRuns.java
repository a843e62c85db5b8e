package org.tailbound.ui.tests.analysis;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.Preference;
import org.tailbound.ui.analysis.runs.AnalysisJob;
import org.tailbound.ui.tests.Workbench;

/** Lets each test start and end with no run, launch configuration or changed preference. */
final class NoRuns implements BeforeEachCallback, AfterEachCallback {
    @Override
    public void beforeEach(ExtensionContext context) throws CoreException {
        afterEach(context);
    }

    @Override
    public void afterEach(ExtensionContext context) throws CoreException {
        Screen.history().remove(Screen.history().runs());
        Workbench.await("the jobs to end", () -> Job.getJobManager().find(AnalysisJob.class).length == 0);
        for (ILaunchConfiguration kept :
                DebugPlugin.getDefault().getLaunchManager().getLaunchConfigurations()) {
            kept.delete();
        }
        for (Preference preference : Preference.values()) {
            AnalysisPlugin.get().getPreferenceStore().setToDefault(preference.key());
        }
    }
}
