package org.tailbound.ui.analysis.generator;

import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.runs.ModelChanges;
import org.tailbound.ui.analysis.runs.ModelFile;
import org.tailbound.ui.analysis.runs.Run;
import org.tailbound.ui.analysis.runs.RunHistory;
import org.tailbound.ui.analysis.widgets.Ui;

/** The Generator view. It follows the active editor and the current run, whichever changed last. */
public final class GeneratorView extends ViewPart {
    private static final int PAUSE_MILLISECONDS = 600;

    private final IPartListener2 parts = new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
            if (part.getPart(false) instanceof IEditorPart editor) {
                follow(editor);
            }
        }

        @Override
        public void partVisible(IWorkbenchPartReference part) {
            if (part.getPart(false) == GeneratorView.this) {
                Ui.later(GeneratorView.this::load);
            }
        }
    };
    private final Runnable loader = this::load;
    private final ModelChanges changes =
            new ModelChanges(() -> Ui.later(() -> Display.getCurrent().timerExec(PAUSE_MILLISECONDS, loader)));
    private Optional<GeneratorPanel> panel = Optional.empty();
    private Optional<Run> followed = Optional.empty();
    private Optional<ModelFile> file = Optional.empty();
    private Map<String, String> overrides = Map.of();

    @Override
    public void createPartControl(Composite parent) {
        panel = Optional.of(new GeneratorPanel(parent, getViewSite().getActionBars()));
        RunHistory history = AnalysisPlugin.get().history();
        history.listen(
                parent,
                () -> history.current()
                        .filter(run -> !followed.equals(Optional.of(run)))
                        .ifPresent(run -> {
                            followed = Optional.of(run);
                            show(run.file(), run.settings().overrides());
                        }));
        Optional.ofNullable(getSite().getPage().getActiveEditor()).ifPresent(this::follow);
        getSite().getPage().addPartListener(parts);
        changes.start();
    }

    /** Shows the generator of a model, with some parameters replaced. */
    public void show(ModelFile model, Map<String, String> replaced) {
        file = Optional.of(model);
        overrides = replaced;
        load();
    }

    private void follow(IEditorPart editor) {
        ModelFile.of(editor.getEditorInput())
                .filter(model -> !file.equals(Optional.of(model)))
                .ifPresent(model -> show(model, Map.of()));
    }

    private void load() {
        panel.filter(shown -> getSite().getPage().isPartVisible(this))
                .ifPresent(shown -> file.ifPresent(model -> shown.load(model, overrides)));
    }

    @Override
    public void setFocus() {
        panel.ifPresent(GeneratorPanel::setFocus);
    }

    @Override
    public void dispose() {
        panel = Optional.empty();
        changes.stop();
        getSite().getPage().removePartListener(parts);
        super.dispose();
    }
}
