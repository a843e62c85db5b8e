package org.tailbound.ui.analysis.commands;

import java.util.List;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.widgets.Shell;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.forms.SettingsWizard;
import org.tailbound.ui.analysis.runs.ModelFile;
import org.tailbound.ui.analysis.settings.Analysis;
import org.tailbound.ui.analysis.settings.Settings;

/**
 * Asks for the settings of an analysis, starting from those of its last run. The command's id is that of the analysis,
 * followed by {@code With}.
 */
public final class SettingsHandler extends ModelHandler {
    @Override
    void execute(ExecutionEvent event, Shell shell, List<ModelFile> files) {
        String id = event.getCommand().getId();
        Analysis analysis = Analysis.withId(id.substring(id.lastIndexOf('.') + 1, id.lastIndexOf("With")))
                .orElseThrow();
        ModelFile file = files.get(0);
        SettingsWizard.open(
                shell,
                file,
                AnalysisPlugin.get()
                        .history()
                        .lastSettings(file, analysis)
                        .orElseGet(() -> Settings.offered(analysis, file.stem())));
    }
}
