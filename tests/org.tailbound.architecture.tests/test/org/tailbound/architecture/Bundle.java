package org.tailbound.architecture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder under {@code bundles/} with the headers of its manifest. */
record Bundle(Path folder, Attributes headers) {
    static final Path ROOT = Path.of(System.getProperty("tailbound.root"));
    static final String PREFIX = "org.tailbound.";

    private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*\")+");

    static List<Bundle> all() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT.resolve("bundles"))) {
            return folders.filter(folder -> Files.exists(folder.resolve("META-INF/MANIFEST.MF")))
                    .sorted()
                    .map(Bundle::read)
                    .toList();
        }
    }

    private static Bundle read(Path folder) {
        try (InputStream in = Files.newInputStream(folder.resolve("META-INF/MANIFEST.MF"))) {
            return new Bundle(folder, new Manifest(in).getMainAttributes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The name without the prefix that all share. */
    String name() {
        return folder.getFileName().toString().substring(PREFIX.length());
    }

    List<String> clauses(String header) {
        String value = headers.getValue(header);
        return value == null
                ? List.of()
                : CLAUSE.matcher(value)
                        .results()
                        .map(MatchResult::group)
                        .map(String::strip)
                        .toList();
    }

    /** The bundles and packages that it names. */
    List<String> dependencies() {
        return Stream.of("Require-Bundle", "Import-Package", "DynamicImport-Package")
                .flatMap(header -> clauses(header).stream())
                .map(clause -> clause.split(";")[0])
                .toList();
    }

    @Override
    public String toString() {
        return name();
    }
}
