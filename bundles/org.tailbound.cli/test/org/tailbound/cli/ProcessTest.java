package org.tailbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What shows only in a process of its own: a signal, and a full heap. */
class ProcessTest {
    private static Process start(String heap, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(args));
        return new ProcessBuilder(command).start();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "there a process is ended without a signal")
    void aSignalledSweepClosesItsJson() throws Exception {
        Process process = start("-Xmx256m", "sweep", Run.MM1, "--vary", "lambda=0.1..0.9:0.0001", "--format", "json");
        try (BufferedReader out = process.inputReader()) {
            assertEquals("{", out.readLine());
            process.toHandle().destroy();
            String rest = out.lines().collect(Collectors.joining("\n"));

            assertTrue(
                    rest.contains("\"index\": ") && rest.contains("the sweep is not finished") && rest.endsWith("\n}"),
                    rest);
            assertNotEquals(0, process.waitFor());
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aFullHeapIsALimitAndNoBug() throws Exception {
        Process process = start("-Xmx24m", "sweep", Run.MM1, "--vary", "lambda=1..1000000");
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);

        assertEquals(2, process.waitFor(), err);
        assertTrue(err.contains("out of memory") && err.contains("-Xmx"), err);
        assertFalse(err.contains("\tat "), err);
    }
}
