package org.tailbound.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model's text, with the parameters that are overridden. It is immutable and holds its own copy of the text, so a
 * later change to the file does not reach it. The text is parsed once, on first use, for this source and all its copies.
 */
public final class ModelSource {
    private final String text;
    private final Optional<Path> file;
    private final Map<String, String> overrides;
    private final Limits limits;

    private ModelSource(String text, Optional<Path> file, Map<String, String> overrides, Limits limits) {
        this.text = text;
        this.file = file;
        this.overrides = Collections.unmodifiableMap(overrides);
        this.limits = limits;
    }

    /**
     * Reads a {@code .queue} or XMI file.
     *
     * @throws InputException if the file cannot be read
     */
    public static ModelSource fromFile(Path file) {
        try {
            return fromText(Files.readString(file), file);
        } catch (IOException e) {
            throw new InputException("cannot read " + file);
        }
    }

    /** Takes unsaved text as the content of a file. The path names it in messages, and {@code read} looks beside it. */
    public static ModelSource fromText(String text, Path file) {
        return new ModelSource(text, Optional.of(file), Map.of(), Limits.DEFAULT);
    }

    /** Takes text that belongs to no file. */
    public static ModelSource fromText(String text) {
        return new ModelSource(text, Optional.empty(), Map.of(), Limits.DEFAULT);
    }

    /** This model with a parameter's expression replaced. Parameters that depend on it follow. */
    public ModelSource with(String parameter, String expression) {
        Map<String, String> more = new LinkedHashMap<>(overrides);
        more.put(parameter, expression);
        return new ModelSource(text, file, more, limits);
    }

    /** This model under other limits. */
    public ModelSource withLimits(Limits other) {
        return new ModelSource(text, file, overrides, other);
    }

    /** The text of the model. */
    public String text() {
        return text;
    }

    /** The file that the text stands for. */
    public Optional<Path> file() {
        return file;
    }

    /** The expression of each overridden parameter. */
    public Map<String, String> overrides() {
        return overrides;
    }

    /** The limits that hold for this model. */
    public Limits limits() {
        return limits;
    }

    /**
     * Validates the model and its rates in every state, without solving it.
     *
     * @return its errors and warnings
     */
    public List<Diagnostic> check(Progress progress) {
        throw new UnsupportedOperationException();
    }

    /**
     * The model's name and the values of its parameters.
     *
     * @throws InputException if the model has an error
     */
    public ModelSummary summary() {
        throw new UnsupportedOperationException();
    }
}
