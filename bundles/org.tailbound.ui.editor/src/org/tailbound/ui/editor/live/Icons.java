package org.tailbound.ui.editor.live;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.tailbound.dsl.ide.text.Token;

/** The icon of each kind of name, in the outline and among proposals. */
public final class Icons {
    private Icons() {}

    private static ImageDescriptor descriptor(Token.Kind kind) {
        String name =
                switch (kind) {
                    case PARAMETER, VARIABLE, EVENT, MEASURE, FUNCTION ->
                        kind.name().toLowerCase(Locale.ROOT);
                    default -> "keyword";
                };
        return ResourceLocator.imageDescriptorFromBundle(Icons.class, "icons/" + name + ".png")
                .orElseThrow();
    }

    /** The image belongs to the workbench's registry. Call this on the UI thread. */
    public static Image of(Token.Kind kind) {
        String key = Icons.class.getName() + kind;
        ImageRegistry registry = JFaceResources.getImageRegistry();
        if (registry.getDescriptor(key) == null) {
            registry.put(key, descriptor(kind));
        }
        return registry.get(key);
    }
}
