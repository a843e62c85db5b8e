package org.tailbound.ui.editor.live;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.ISourceViewer;
import org.tailbound.dsl.ide.text.Snapshot;

/** The Generic Editor's reconciler for a feature that needs only each new snapshot. */
abstract class Follower implements IReconciler {
    private Runnable detach = () -> {};

    /** Starts the feature on a viewer, and returns what to do with each snapshot. */
    abstract Consumer<Snapshot> attach(ISourceViewer viewer);

    @Override
    public final void install(ITextViewer viewer) {
        if (viewer instanceof ISourceViewer source) {
            LiveModel live = LiveModel.of(viewer);
            Consumer<Snapshot> subscriber = attach(source);
            live.subscribe(subscriber);
            detach = () -> live.unsubscribe(subscriber);
        }
    }

    @Override
    public void uninstall() {
        detach.run();
    }

    @Override
    public final @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
        return null;
    }
}
