package org.tailbound.ui.analysis.commands;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.tailbound.engine.Export;
import org.tailbound.engine.InputException;
import org.tailbound.ui.analysis.runs.WrittenFiles;
import org.tailbound.ui.analysis.widgets.Sentences;
import org.tailbound.ui.analysis.widgets.Ui;

/** Writes an export in the background, and says in a dialog why it could not. */
final class ExportJob {
    private ExportJob() {}

    /** Calls {@code then} on the UI thread once the file is written. */
    static void start(Export export, Path file, Runnable then) {
        String name = "Export " + file.getFileName();
        Job.create(name, (ICoreRunnable) monitor -> {
                    monitor.beginTask(name, IProgressMonitor.UNKNOWN);
                    try {
                        export.write(file, (stage, fraction) -> !monitor.isCanceled());
                        WrittenFiles.refresh(file);
                        Ui.later(then);
                    } catch (CancellationException e) {
                        throw new OperationCanceledException();
                    } catch (InputException e) {
                        Ui.later(() -> MessageDialog.openError(null, name, Sentences.of(e)));
                    }
                })
                .schedule();
    }
}
