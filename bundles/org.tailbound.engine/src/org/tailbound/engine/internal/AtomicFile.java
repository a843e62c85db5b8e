package org.tailbound.engine.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.tailbound.engine.InputException;

/** Writes a file so that a reader finds either all of the new content or the old. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Makes the bytes of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** @throws InputException if the file cannot be written */
    public static void write(Path file, Content content) {
        try {
            if (!Files.exists(file)) {
                replace(file, content);
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), content);
            } else {
                // A pipe or a device must be written to, never replaced.
                pour(content, Files.newOutputStream(file));
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(
                ".tailbound-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            pour(content, Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void pour(Content content, OutputStream target) throws IOException {
        try (OutputStream out = new BufferedOutputStream(target)) {
            content.writeTo(out);
        }
    }

    /** Says why a file could not be written, in the user's words. */
    public static InputException failure(Path file, IOException cause) {
        String why = String.valueOf(cause.getMessage());
        if (cause instanceof NoSuchFileException) {
            why = "its folder does not exist; create it first";
        } else if (cause instanceof AccessDeniedException) {
            why = "permission is denied; choose another place";
        } else if (cause instanceof FileSystemException system) {
            why = String.valueOf(system.getReason());
        }
        return new InputException("cannot write " + file + ": " + why);
    }
}
