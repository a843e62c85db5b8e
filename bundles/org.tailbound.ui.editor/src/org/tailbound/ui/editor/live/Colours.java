package org.tailbound.ui.editor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.resource.ColorRegistry;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension5;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextEvent;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.PlatformUI;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.dsl.ide.text.Token;

/**
 * Colours the text from the latest snapshot, since only the parser can tell a keyword from a name. Between snapshots
 * the colours move with the edits, and what is typed at the end of a word takes that word's colour.
 */
public final class Colours implements IPresentationReconciler {
    private static final String COLOUR = "org.tailbound.ui.editor.";

    private List<Run> runs = List.of();
    private Runnable detach = () -> {};

    /** A stretch of one colour. */
    private record Run(int start, int end, Token.Kind kind) {}

    @Override
    public void install(ITextViewer viewer) {
        LiveModel live = LiveModel.of(viewer);
        Consumer<Snapshot> subscriber = snapshot -> recolour(viewer, snapshot);
        ITextListener painter = event -> paint(viewer, event);
        IPropertyChangeListener theme = event -> {
            if (event.getProperty().startsWith(COLOUR)) {
                viewer.invalidateTextPresentation();
            }
        };
        viewer.addTextListener(painter);
        colours().addListener(theme);
        live.subscribe(subscriber);
        live.beforeEachEdit(this::shift);
        ColorRegistry listenedTo = colours();
        detach = () -> {
            live.unsubscribe(subscriber);
            viewer.removeTextListener(painter);
            listenedTo.removeListener(theme);
        };
    }

    @Override
    public void uninstall() {
        detach.run();
    }

    /** Repaints only from the first to the last run that differs, which after a keystroke is little. */
    private void recolour(ITextViewer viewer, Snapshot snapshot) {
        List<Run> old = runs;
        runs = snapshot.tokens().stream()
                .filter(token -> token.kind() != Token.Kind.SYMBOL && token.kind() != Token.Kind.NAME)
                .map(token -> new Run(token.start(), token.end(), token.kind()))
                .toList();
        int shorter = Math.min(old.size(), runs.size());
        int head = 0;
        while (head < shorter && old.get(head).equals(runs.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && old.get(old.size() - 1 - tail).equals(runs.get(runs.size() - 1 - tail))) {
            tail++;
        }
        int start = head == 0 ? 0 : runs.get(head - 1).end();
        int end = tail == 0
                ? snapshot.text().length()
                : runs.get(runs.size() - tail).start();
        paint(viewer, start, end);
    }

    /** Follows an edit, and serves the viewer when it asks for a repaint, as it does after unfolding. */
    private void paint(ITextViewer viewer, TextEvent event) {
        if (!event.getViewerRedrawState() || viewer.getDocument() == null) {
            return;
        }
        IRegion region = new Region(
                event.getOffset(),
                event.getText() == null ? event.getLength() : event.getText().length());
        if (event.getOffset() == 0 && region.getLength() == 0) {
            region = new Region(0, viewer.getDocument().getLength());
        } else if (viewer instanceof ITextViewerExtension5 folding) {
            region = folding.widgetRange2ModelRange(region);
        }
        if (region != null) {
            paint(viewer, region.getOffset(), region.getOffset() + region.getLength());
        }
    }

    private void paint(ITextViewer viewer, int start, int end) {
        if (start >= end) {
            return;
        }
        TextPresentation presentation = new TextPresentation(new Region(start, end - start), 100);
        presentation.setDefaultStyleRange(new StyleRange(start, end - start, null, null));
        ColorRegistry colours = colours();
        for (Run run : runs) {
            int from = Math.max(start, run.start());
            int to = Math.min(end, run.end());
            if (from < to) {
                Color colour = colours.get(COLOUR + run.kind().name().toLowerCase(Locale.ROOT));
                presentation.addStyleRange(new StyleRange(
                        from, to - from, colour, null, run.kind() == Token.Kind.KEYWORD ? SWT.BOLD : SWT.NORMAL));
            }
        }
        viewer.changeTextPresentation(presentation, false);
    }

    private void shift(DocumentEvent edit) {
        int start = edit.getOffset();
        int end = start + edit.getLength();
        int inserted = Objects.toString(edit.getText(), "").length();
        int growth = inserted - edit.getLength();
        List<Run> moved = new ArrayList<>(runs.size());
        for (Run run : runs) {
            if (run.end() < start) {
                moved.add(run);
            } else if (run.start() >= end) {
                moved.add(new Run(run.start() + growth, run.end() + growth, run.kind()));
            } else if (run.start() < start) {
                boolean carriesOn = run.end() > end
                        || (inserted == 1
                                && (run.kind() == Token.Kind.COMMENT
                                        || Character.isLetterOrDigit(
                                                edit.getText().charAt(0))));
                moved.add(new Run(run.start(), carriesOn ? Math.max(run.end(), end) + growth : start, run.kind()));
            }
        }
        runs = moved;
    }

    private static ColorRegistry colours() {
        return PlatformUI.getWorkbench().getThemeManager().getCurrentTheme().getColorRegistry();
    }

    @Override
    public @Nullable IPresentationDamager getDamager(String contentType) {
        return null;
    }

    @Override
    public @Nullable IPresentationRepairer getRepairer(String contentType) {
        return null;
    }
}
