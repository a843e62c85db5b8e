package org.tailbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweeps that are written to files, resumed and joined. */
class SweepCommandTest {
    private static final String GRID = "--vary lambda=0.25..1.25:0.25";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void aFileThatBrokeOffIsFinishedToTheSameBytes(String format) throws IOException {
        Path file = folder.resolve("load." + format);
        assertEquals(0, Run.mm1("sweep", GRID + " --output", file).code());
        String whole = Files.readString(file);
        Files.writeString(file, whole.substring(0, whole.indexOf("unstable")));

        Run resumed = Run.mm1("sweep", GRID + " --output", file);

        assertTrue(resumed.err().contains("holds 3 of the points"), resumed::err);
        assertEquals(whole, Files.readString(file));
        assertEquals(whole, Run.mm1("sweep", GRID + " --format " + format).out());
    }

    @Test
    void anotherSweepsFileIsLeftAloneUnlessRestarted() throws IOException {
        Path file = folder.resolve("load.csv");
        Run.mm1("sweep", GRID + " --output", file);
        String before = Files.readString(file);

        assertTrue(Run.mm1("sweep", GRID + " --set mu=2 --output", file).err().contains("--restart"));
        assertEquals(before, Files.readString(file));
        assertEquals(
                0,
                Run.mm1("sweep", GRID + " --set mu=2 --restart --output", file).code());
        assertFalse(Files.readString(file).contains("unstable"));
    }

    @Test
    void theFilesOfShardsJoinIntoTheWholeSweep() throws IOException {
        Path file = folder.resolve("load.csv");
        Files.writeString(
                file,
                Run.mm1("sweep", GRID + " --format csv --shard 1/2").out()
                        + Run.mm1("sweep", GRID + " --format csv --shard 2/2").out());

        assertTrue(Run.mm1("sweep", GRID + " --output", file).err().contains("holds 5 of the points"));
        assertEquals(Run.mm1("sweep", GRID + " --format csv").out(), Files.readString(file));
    }

    @Test
    void allDeclaredSweepsGoIntoAFolder() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.queue"),
                Files.readString(Path.of(Run.MM1)) + "sweep load { vary lambda = 0.1, 0.5 show idle }");

        assertEquals(
                0,
                Run.of(
                                "sweep",
                                model.toString(),
                                "--all",
                                folder.resolve("study").toString())
                        .code());
        try (Stream<Path> files = Files.list(folder.resolve("study"))) {
            assertEquals(
                    List.of("load.csv", "load.html", "load.svg"),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
    }
}
