package org.tailbound.ui.analysis.forms;

import org.tailbound.engine.InputException;
import org.tailbound.engine.ModelOutline;
import org.tailbound.engine.ModelSource;
import org.tailbound.ui.analysis.runs.ModelFile;
import org.tailbound.ui.analysis.widgets.Ui;

/** What a model declares, for the fields to offer. */
public final class Outlines {
    private Outlines() {}

    /**
     * Reads a model behind a busy cursor.
     *
     * @throws InputException if it cannot be read
     */
    public static ModelOutline of(ModelFile file) {
        ModelSource source = file.read();
        return Ui.whileBusy(source::outline);
    }
}
