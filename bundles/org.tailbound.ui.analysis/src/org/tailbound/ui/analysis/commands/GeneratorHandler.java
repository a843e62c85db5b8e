package org.tailbound.ui.analysis.commands;

import java.util.List;
import java.util.Map;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.widgets.Shell;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.analysis.generator.GeneratorView;
import org.tailbound.ui.analysis.runs.ModelFile;

/** Shows a model in the Generator view. */
public final class GeneratorHandler extends ModelHandler {
    @Override
    void execute(ExecutionEvent event, Shell shell, List<ModelFile> files) {
        Views.reveal(Views.GENERATOR).ifPresent(view -> ((GeneratorView) view).show(files.get(0), Map.of()));
    }
}
