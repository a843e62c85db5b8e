package org.tailbound.ui.analysis.results;

import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.tailbound.ui.analysis.forms.SettingsWizard;
import org.tailbound.ui.analysis.runs.Run;
import org.tailbound.ui.analysis.runs.Runner;
import org.tailbound.ui.analysis.settings.Analysis;

/** The workbench's way to do what a message suggests in the words of the command line. */
enum Remedy {
    RANGE("--range", "Solve over a range..."),
    SIMULATE("\\bsimulate\\b", "Simulate"),
    LIMITS("--max-", "Raise the limit..."),
    SETTINGS("--(?!range|max-)[a-z]", "Change the settings...");

    private final java.util.regex.Pattern cue;
    private final String label;

    Remedy(String cue, String label) {
        this.cue = java.util.regex.Pattern.compile(cue);
        this.label = label;
    }

    /** Those that a statement calls for. */
    static List<Remedy> in(String statement) {
        return Arrays.stream(values())
                .filter(remedy -> remedy.cue.matcher(statement).find())
                .toList();
    }

    String label() {
        return label;
    }

    void apply(Shell shell, Run run) {
        switch (this) {
            case RANGE -> SettingsWizard.open(shell, run.file(), run.settings().forAnalysis(Analysis.RANGE));
            case SIMULATE -> Runner.start(List.of(run.file()), run.settings().forAnalysis(Analysis.SIMULATE));
            case LIMITS ->
                PreferencesUtil.createPreferenceDialogOn(shell, "org.tailbound.ui.preferences", null, null)
                        .open();
            default -> SettingsWizard.open(shell, run.file(), run.settings());
        }
    }
}
