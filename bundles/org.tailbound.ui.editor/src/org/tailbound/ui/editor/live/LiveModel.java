package org.tailbound.ui.editor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Display;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.ui.editor.files.Documents;

/**
 * Parses a viewer's text in the background after each pause in typing, and tells its subscribers on the UI thread.
 * Use it on the UI thread only.
 */
public final class LiveModel implements IDocumentListener, ITextInputListener {
    private static final int PAUSE_MILLISECONDS = 120;

    private final ITextViewer viewer;
    private final Display display;
    private final List<Consumer<Snapshot>> subscribers = new ArrayList<>();
    private final List<Consumer<DocumentEvent>> editListeners = new ArrayList<>();
    private final AtomicLong edits = new AtomicLong();
    private final Job parsing = Job.createSystem("Reading a Tailbound model", (ICoreRunnable) monitor -> parse());
    private volatile Optional<IDocument> document = Optional.empty();
    private Optional<Snapshot> current = Optional.empty();

    private LiveModel(ITextViewer viewer) {
        this.viewer = viewer;
        this.display = viewer.getTextWidget().getDisplay();
    }

    /** The viewer's one live model, which ends with its widget. */
    public static LiveModel of(ITextViewer viewer) {
        StyledText widget = viewer.getTextWidget();
        if (widget.getData(LiveModel.class.getName()) instanceof LiveModel known) {
            return known;
        }
        LiveModel live = new LiveModel(viewer);
        widget.setData(LiveModel.class.getName(), live);
        viewer.addTextInputListener(live);
        live.follow(viewer.getDocument());
        widget.addDisposeListener(event -> live.follow(null));
        return live;
    }

    /** The snapshot of the text as it stands, unless it has been edited since the last one. */
    public Optional<Snapshot> current() {
        return current;
    }

    /** The snapshot of the text as it stands, made now if need be. */
    public Snapshot now() {
        return current.orElseGet(() -> Documents.snapshot(viewer.getDocument()));
    }

    void subscribe(Consumer<Snapshot> subscriber) {
        subscribers.add(subscriber);
        current.ifPresent(subscriber);
    }

    void unsubscribe(Consumer<Snapshot> subscriber) {
        subscribers.remove(subscriber);
    }

    void beforeEachEdit(Consumer<DocumentEvent> listener) {
        editListeners.add(listener);
    }

    /** A test, for any thread, of whether the text has been edited or closed since this call. */
    BooleanSupplier staleness() {
        long edit = edits.get();
        return () -> edits.get() != edit;
    }

    private void follow(@Nullable IDocument next) {
        document.ifPresent(old -> old.removeDocumentListener(this));
        document = Optional.ofNullable(next);
        document.ifPresent(fresh -> fresh.addDocumentListener(this));
        changed(0);
    }

    private void changed(int pause) {
        edits.incrementAndGet();
        current = Optional.empty();
        parsing.cancel();
        if (document.isPresent()) {
            parsing.schedule(pause);
        }
    }

    private void parse() {
        BooleanSupplier stale = staleness();
        Optional<Snapshot> snapshot = document.map(Documents::snapshot);
        if (snapshot.isPresent() && !stale.getAsBoolean()) {
            display.asyncExec(() -> {
                if (!stale.getAsBoolean()) {
                    current = snapshot;
                    List.copyOf(subscribers).forEach(subscriber -> subscriber.accept(snapshot.get()));
                }
            });
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        current = Optional.empty();
        editListeners.forEach(listener -> listener.accept(event));
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        changed(PAUSE_MILLISECONDS);
    }

    @Override
    public void inputDocumentAboutToBeChanged(IDocument old, IDocument next) {
        follow(null);
    }

    @Override
    public void inputDocumentChanged(IDocument old, IDocument next) {
        follow(next);
    }
}
