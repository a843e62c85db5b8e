package org.tailbound.ui.analysis.commands;

import java.util.List;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.widgets.Shell;
import org.tailbound.ui.analysis.runs.ModelFile;
import org.tailbound.ui.analysis.runs.Runner;
import org.tailbound.ui.analysis.settings.Analysis;
import org.tailbound.ui.analysis.settings.Settings;

/** Runs an analysis at once, with nothing set. The command's id ends in that of the analysis. */
public final class AnalyseHandler extends ModelHandler {
    @Override
    void execute(ExecutionEvent event, Shell shell, List<ModelFile> files) {
        String id = event.getCommand().getId();
        Runner.start(
                files,
                Settings.of(
                        Analysis.withId(id.substring(id.lastIndexOf('.') + 1)).orElseThrow()));
    }
}
