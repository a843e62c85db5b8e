package org.tailbound.ui.tests.analysis;

import java.nio.file.Path;

/** Files as earlier releases stored them. They are never changed. */
final class Samples {
    private Samples() {}

    static Path path(String name) {
        return Path.of(System.getProperty("tailbound.root"), "tests", "org.tailbound.ui.tests", "samples", name);
    }
}
