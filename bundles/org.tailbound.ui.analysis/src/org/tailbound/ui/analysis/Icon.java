package org.tailbound.ui.analysis;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The pictures of this plug-in. Each is a file under {@code icons/}, named as the constant in lower case. */
public enum Icon {
    CERTIFIED,
    UNCERTIFIED,
    UNSTABLE,
    ESTIMATED,
    FAILED,
    RUNNING,
    STALE,
    SOLVE,
    AGAIN,
    SETTINGS,
    COMPARE,
    EXPORT,
    ZOOM_IN,
    ZOOM_OUT,
    ZOOM_RESET;

    public ImageDescriptor descriptor() {
        return ResourceLocator.imageDescriptorFromBundle(
                        AnalysisPlugin.ID, "icons/" + name().toLowerCase(Locale.ROOT) + ".png")
                .orElseThrow();
    }

    /** The shared image, which the caller must not dispose. */
    public Image image() {
        ImageRegistry registry = AnalysisPlugin.get().getImageRegistry();
        if (registry.getDescriptor(name()) == null) {
            registry.put(name(), descriptor());
        }
        return registry.get(name());
    }
}
