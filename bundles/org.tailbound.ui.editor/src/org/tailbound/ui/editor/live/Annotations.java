package org.tailbound.ui.editor.live;

import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.tailbound.dsl.ide.text.Span;

/** The annotations that one feature has put into a viewer. */
final class Annotations {
    private final ISourceViewer viewer;
    private Set<Annotation> shown = Set.of();

    Annotations(ISourceViewer viewer) {
        this.viewer = viewer;
    }

    void replace(Map<Annotation, Position> annotations) {
        if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model
                && !(shown.isEmpty() && annotations.isEmpty())) {
            model.replaceAnnotations(shown.toArray(Annotation[]::new), annotations);
            shown = annotations.keySet();
        }
    }

    static Position position(Span span) {
        return new Position(span.start(), span.length());
    }
}
