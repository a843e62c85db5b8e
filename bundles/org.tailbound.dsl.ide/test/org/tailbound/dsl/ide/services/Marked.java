package org.tailbound.dsl.ide.services;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailbound.dsl.ide.text.Snapshot;

/** A model's text with a caret, which a test writes as {@code |}. */
record Marked(Snapshot snapshot, int caret) {
    static final String MODEL = """
            model Shop "A shop"

            // How fast customers
            // come in.
            param lambda = 2 / 5
            param mu = 2 * lambda // per clerk
            param level = [1, 2]
            let busy = min(n, level[2])

            chain {
              level n
              phase open in 0..1
              event arrive for j in 1..2 rate lambda / j do n += j
              event serve when n > 0 and open == 1 rate mu * busy do n -= 1
              event toggle rate 1 do open = 1 - open
            }

            measure length = mean(n)
            measure stay = length / throughput(serve)
            """;

    static Marked of(String text) {
        return new Marked(parse(text.replace("|", "")), text.indexOf('|'));
    }

    /** The sample model with one stretch replaced; the replacement holds the caret. */
    static Marked with(String old, String replacement) {
        assertTrue(MODEL.contains(old), old);
        return of(MODEL.replaceFirst(Pattern.quote(old), replacement));
    }

    /** The sample model with the caret where the stretch has it. */
    static Marked at(String stretch) {
        return with(stretch.replace("|", ""), stretch);
    }

    static Snapshot parse(String text) {
        return Snapshot.of(text, Optional.empty());
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("tailbound.root"), "examples"))) {
            return files.filter(file -> file.toString().endsWith(".queue"))
                    .sorted()
                    .toList();
        }
    }
}
