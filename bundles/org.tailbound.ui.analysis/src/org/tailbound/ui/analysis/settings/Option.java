package org.tailbound.ui.analysis.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailbound.engine.InputException;
import org.tailbound.engine.SimulationRequest;

/** A setting of an analysis, held as the text that the user typed. The keys are stored, so they stay as they are. */
public enum Option {
    TOLERANCE("tolerance", "Tolerance", "relative width, such as 1e-9", Kind.TEXT),
    LEVEL("level", "Truncation level", "chosen for you", Kind.TEXT),
    DRIFT("drift", "Drift block", "chosen for you", Kind.DRIFT_BLOCK),
    SHARP("sharp", "Second drift block", "chosen for you", Kind.SECOND_DRIFT_BLOCK),
    BOUND("bound", "Relative bound", "1e-6, unless a level is given", Kind.TEXT),
    OTHER("other", "Changed model", "none, or a second model on the same states", Kind.FILE_TO_READ),
    ALPHA("alpha", "Growth of v per level", "chosen for you", Kind.TEXT),
    THRESHOLD("threshold", "Level K", "the least that fits", Kind.TEXT),
    BETA("beta", "Beta", "chosen for you", Kind.TEXT),
    CORNER("corner", "Corner N", "chosen for you", Kind.TEXT),
    NEW_CERTIFICATE(
            "output", "Write to", "a file that ends in .proof; it is replaced if it is there", Kind.FILE_TO_WRITE),
    CERTIFICATE("certificate", "Certificate", "a file that Save Certificate wrote", Kind.FILE_TO_READ),
    EACH_POINT("analysis", "At each point", "", Kind.CHOICE, "solve", "truncation", "perturb"),
    SHOW("show", "Show", "all; or names of measures and bounds, with commas", Kind.TEXT),
    CHANGE("to", "Change, for perturb", "such as lambda = 1.000001 * lambda", Kind.TEXT),
    SWEEP("sweep", "Sweep", "the first", Kind.SWEEP),
    GOAL("goal", "Find the", "", Kind.CHOICE, "least", "greatest"),
    PARAMETER("parameter", "Value of", "choose a parameter", Kind.PARAMETER),
    VALUES("values", "Among", "whole numbers, such as 1..200", Kind.TEXT),
    CONDITION("condition", "Such that", "a condition on measures, such as blocking <= 0.01", Kind.TEXT),
    SEED("seed", "Seed", "1", Kind.TEXT),
    EVENTS("events", "Events", Long.toString(SimulationRequest.DEFAULT_EVENTS), Kind.TEXT),
    CONFIDENCE("confidence", "Confidence", SimulationRequest.DEFAULT_CONFIDENCE.toString(), Kind.TEXT);

    private final String key;
    private final String label;
    private final String hint;
    private final Kind kind;
    private final List<String> choices;

    Option(String key, String label, String hint, Kind kind, String... choices) {
        this.key = key;
        this.label = label;
        this.hint = hint;
        this.kind = kind;
        this.choices = List.of(choices);
    }

    /** Where a value comes from. */
    public enum Kind {
        TEXT,
        CHOICE,
        PARAMETER,
        DRIFT_BLOCK,
        SECOND_DRIFT_BLOCK,
        SWEEP,
        FILE_TO_READ,
        FILE_TO_WRITE
    }

    public static Optional<Option> withKey(String key) {
        return Arrays.stream(values()).filter(option -> option.key.equals(key)).findFirst();
    }

    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** What an empty field shows. */
    public String hint() {
        return hint;
    }

    public Kind kind() {
        return kind;
    }

    /** The values of a {@link Kind#CHOICE}; the first holds unless another is given. */
    public List<String> choices() {
        return choices;
    }

    /** Reads a value of this option as a decimal. */
    public BigDecimal number(String text) {
        try {
            return new BigDecimal(text.strip());
        } catch (NumberFormatException e) {
            throw new InputException(label + " must be a number such as 0.001 or 1e-9; it is '" + text + "'");
        }
    }

    /** Reads a value of this option as a whole number. */
    public long whole(String text) {
        try {
            BigDecimal number = new BigDecimal(text.strip());
            return number.longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InputException(label + " must be a whole number; it is '" + text + "'");
        }
    }
}
