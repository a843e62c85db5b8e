package org.tailbound.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A library that a bundle's POM names for plain Maven is the one that the bundle was built and tested with. */
class VersionsTest {
    private static final Pattern DEPENDENCY = Pattern.compile("<dependency><groupId>.*?</version>");

    private static List<String> dependencies(Path file) throws IOException {
        return DEPENDENCY
                .matcher(Files.readString(file).replaceAll("\\s", ""))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void pomsAgreeWithTheTargetPlatform() throws IOException {
        List<String> named = new ArrayList<>();
        for (Bundle bundle : Bundle.all()) {
            if (Files.exists(bundle.folder().resolve("pom.xml"))) {
                named.addAll(dependencies(bundle.folder().resolve("pom.xml")));
            }
        }
        assertFalse(named.isEmpty());
        named.removeAll(dependencies(Bundle.ROOT.resolve("targetplatform/tailbound.target")));
        assertEquals(List.of(), named);
    }
}
