package org.tailbound.ui.analysis.charts;

import java.util.Optional;
import org.tailbound.engine.Result;
import org.tailbound.ui.analysis.runs.Run;

/** Words for the top of a view that shows a part of the current run. */
final class Caption {
    private Caption() {}

    /** Names the run, and says if its model has changed since. */
    static String of(Run run) {
        return run.file().name() + ": " + run.settings().summary()
                + (run.freshness() == Run.Freshness.CHANGED ? " (model changed since)" : "");
    }

    /** Why the view has no {@code thing} to show. */
    static String whyNo(String thing, Optional<Run> current) {
        if (current.isEmpty()) {
            return "Solve a model to see its " + thing + " here.";
        }
        Run run = current.get();
        if (run.job().isPresent()) {
            return "Working on " + run.file().name() + "...";
        }
        return "This run has no " + thing + ". "
                + run.result()
                        .flatMap(Result::reason)
                        .map(reason -> "The Results view says why.")
                        .orElse(
                                run.errors().isEmpty()
                                        ? "A run of Solve has one."
                                        : "The Results view says what to mend.");
    }
}
