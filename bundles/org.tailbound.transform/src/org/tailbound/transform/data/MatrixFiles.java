package org.tailbound.transform.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.tailbound.generator.ModelException;
import org.tailbound.model.expressions.Call;
import org.tailbound.model.expressions.TextLiteral;
import org.tailbound.transform.Models;
import org.tailbound.transform.Origin;
import org.tailbound.transform.SourceLimits;
import org.tailbound.transform.check.NearNames;
import org.tailbound.transform.value.MatrixSource;
import org.tailbound.transform.value.Value;

/**
 * The matrix files of one model. The content tells the format, not the name. Each is read once, so all points of a sweep
 * see the same numbers. Safe for several threads.
 */
public final class MatrixFiles implements MatrixSource {
    private static final String UNKNOWN_FORMAT =
            "the content is not text, nor an .xlsx, .mat, .npy or .npz file; save the matrix as CSV";

    private final Map<List<String>, Value> loaded = new ConcurrentHashMap<>();
    private final Optional<Path> model;
    private final SourceLimits limits;

    /** @param model the model's file; without one, names are relative to the working folder */
    public MatrixFiles(Optional<Path> model, SourceLimits limits) {
        this.model = model;
        this.limits = limits;
    }

    /** The file that a call of {@code read} names. A backslash separates folders on every system. */
    public Path locate(Call call) {
        String name = ((TextLiteral) call.getArguments().get(0)).getText().replace('\\', '/');
        try {
            return model.isPresent() ? model.get().resolveSibling(name) : Path.of(name);
        } catch (InvalidPathException invalid) {
            throw Origin.mistake(call, "'" + name + "' cannot be the name of a file here: " + invalid.getReason());
        }
    }

    @Override
    public Value read(Call call) {
        List<String> key = Models.only(call.getArguments(), TextLiteral.class).stream()
                .map(TextLiteral::getText)
                .toList();
        Path file = locate(call);
        try {
            return loaded.computeIfAbsent(
                    key,
                    names -> load(file, names.get(0), names.stream().skip(1).findFirst()));
        } catch (ModelException unreadable) {
            throw Origin.mistake(call, unreadable.getMessage());
        }
    }

    private Value load(Path file, String name, Optional<String> variable) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw Grid.mistake("'" + name + "' is not an ordinary file; name a file that holds a matrix");
        }
        byte[] bytes = TextFiles.bytes(file, limits.dataSize(), "--max-data-size");
        try {
            return parse(bytes, variable);
        } catch (ModelException bad) {
            throw Grid.mistake("in '" + name + "', " + bad.getMessage());
        } catch (IOException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException damaged) {
            throw Grid.mistake("'" + name + "' is damaged or cut short; save it again");
        }
    }

    private Value parse(byte[] bytes, Optional<String> variable) throws IOException {
        if (MatlabFile.matches(bytes)) {
            return pick(MatlabFile.read(bytes, limits), variable);
        }
        if (TextFiles.startsWith(bytes, 'P', 'K', 3, 4)) {
            return pick(archive(bytes), variable);
        }
        if (variable.isPresent()) {
            throw Grid.mistake("there is only one matrix; a second argument is for .xlsx, .mat and .npz files");
        }
        if (NumpyFile.matches(bytes)) {
            return NumpyFile.read(bytes, limits);
        }
        String text = TextFiles.plain(TextFiles.decode(bytes));
        if (text.indexOf(0) >= 0) {
            throw Grid.mistake(UNKNOWN_FORMAT);
        }
        boolean market =
                text.stripLeading().regionMatches(true, 0, MatrixMarket.BANNER, 0, MatrixMarket.BANNER.length());
        return market ? new MatrixMarket(text, limits).read() : new TextTable(limits).read(text, (char) 0);
    }

    private Map<String, Supplier<Value>> archive(byte[] bytes) throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        long unpacked = 0;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                byte[] part = unpack(zip, unpacked, limits);
                unpacked += part.length;
                parts.put(entry.getName(), part);
            }
        }
        if (parts.containsKey(Workbook.INDEX)) {
            return new Workbook(parts, limits).sheets();
        }
        if (parts.containsKey("format.npy") && parts.containsKey("shape.npy")) {
            throw Grid.mistake("the matrix is in SciPy's sparse form; save it with scipy.io.mmwrite");
        }
        Map<String, Supplier<Value>> arrays = new LinkedHashMap<>();
        parts.forEach((name, part) -> {
            if (!NumpyFile.matches(part)) {
                throw Grid.mistake(UNKNOWN_FORMAT);
            }
            arrays.put(name.replaceFirst("\\.npy$", ""), () -> NumpyFile.read(part, limits));
        });
        return arrays;
    }

    static byte[] unpack(InputStream in, long already, SourceLimits limits) throws IOException {
        byte[] bytes = TextFiles.bytes(in, "the unpacked content", limits.dataSize(), "--max-data-size");
        if (already + bytes.length > limits.dataSize()) {
            throw Grid.mistake(
                    "the unpacked content " + SourceLimits.passed(limits.dataSize(), "bytes", "--max-data-size"));
        }
        return bytes;
    }

    private static Value pick(Map<String, Supplier<Value>> variables, Optional<String> name) {
        if (variables.isEmpty()) {
            throw Grid.mistake("there is no vector or matrix of numbers");
        }
        if (name.isEmpty() && variables.size() == 1) {
            return variables.values().iterator().next().get();
        }
        Supplier<Value> chosen = variables.get(name.orElse(""));
        if (chosen == null) {
            throw Grid.mistake(name.map(text -> "there is no matrix '" + text + "'")
                            .orElse("there are several matrices")
                    + "; give a name as the second argument of read, and " + NearNames.choices(variables.keySet()));
        }
        return chosen.get();
    }
}
