package org.tailbound.ui.editor.live;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.tailbound.dsl.ide.services.Names;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.dsl.ide.text.Token;

/** Marks every occurrence of the name at the caret. */
public final class Occurrences extends Follower {
    private static final String ANNOTATION = "org.tailbound.ui.editor.occurrence";

    @Override
    Consumer<Snapshot> attach(ISourceViewer viewer) {
        Annotations annotations = new Annotations(viewer);
        LiveModel live = LiveModel.of(viewer);
        Consumer<Snapshot> mark = snapshot -> {
            Map<Annotation, Position> marks = new HashMap<>();
            for (Token token : Names.occurrences(snapshot, viewer.getSelectedRange().x)) {
                marks.put(new Annotation(ANNOTATION, false, null), Annotations.position(token.span()));
            }
            annotations.replace(marks);
        };
        if (viewer.getSelectionProvider() instanceof IPostSelectionProvider selections) {
            selections.addPostSelectionChangedListener(event -> live.current().ifPresent(mark));
        }
        return mark;
    }
}
