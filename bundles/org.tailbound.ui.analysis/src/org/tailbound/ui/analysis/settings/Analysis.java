package org.tailbound.ui.analysis.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The things that can be asked of a model. The ids are stored in launch configurations, and end the commands' ids. */
public enum Analysis {
    SOLVE(
            "solve",
            "Solve",
            "Encloses every measure in an interval that is proved for the infinite chain.",
            Variation.NONE,
            Option.TOLERANCE,
            Option.LEVEL),
    TRUNCATION(
            "truncation",
            "Truncation bounds",
            "Bounds the error of cutting the chain off at a level. What is left out is chosen to make the bound small.",
            Variation.NONE,
            Option.BOUND,
            Option.LEVEL,
            Option.DRIFT,
            Option.SHARP,
            Option.ALPHA,
            Option.THRESHOLD,
            Option.BETA,
            Option.CORNER),
    PERTURB(
            "perturb",
            "Perturbation bounds",
            "Bounds the effect of a small change. With no change, it finds the largest that the theorem admits.",
            Variation.CHANGE,
            Option.OTHER,
            Option.DRIFT,
            Option.SHARP,
            Option.ALPHA,
            Option.THRESHOLD,
            Option.BETA,
            Option.CORNER),
    RANGE(
            "range",
            "Range",
            "Encloses every measure for all values of the parameters that are given a range.",
            Variation.RANGE),
    SENSITIVITY(
            "sensitivity",
            "Sensitivities",
            "Solves, and estimates how each measure answers to each parameter.",
            Variation.NONE,
            Option.TOLERANCE),
    CERTIFY(
            "certify",
            "Save certificate",
            "Solves, and writes the proof to a file that anyone can verify.",
            Variation.NONE,
            Option.NEW_CERTIFICATE,
            Option.TOLERANCE,
            Option.LEVEL),
    VERIFY(
            "verify",
            "Verify certificate",
            "Checks a stored proof against the model, with the checker alone.",
            Variation.NONE,
            Option.CERTIFICATE),
    SWEEP(
            "sweep",
            "Sweep",
            "Runs an analysis at each point of a grid of parameters.",
            Variation.VALUES,
            Option.EACH_POINT,
            Option.SHOW,
            Option.TOLERANCE,
            Option.LEVEL,
            Option.DRIFT,
            Option.SHARP,
            Option.BETA,
            Option.CORNER,
            Option.CHANGE),
    DECLARED_SWEEP(
            "declaredSweep", "Declared sweep", "Runs a sweep that the model declares.", Variation.NONE, Option.SWEEP),
    SIZE(
            "size",
            "Size",
            "Finds the least or greatest whole value that provably meets a condition, also for all values in a range.",
            Variation.RANGE,
            Option.GOAL,
            Option.PARAMETER,
            Option.VALUES,
            Option.CONDITION,
            Option.TOLERANCE),
    SIMULATE(
            "simulate",
            "Simulate",
            "Estimates the measures from one random run of the untruncated chain. Nothing is proved.",
            Variation.NONE,
            Option.SEED,
            Option.EVENTS,
            Option.CONFIDENCE);

    private final String id;
    private final String label;
    private final String purpose;
    private final Variation variation;
    private final List<Option> options;

    Analysis(String id, String label, String purpose, Variation variation, Option... options) {
        this.id = id;
        this.label = label;
        this.purpose = purpose;
        this.variation = variation;
        this.options = List.of(options);
    }

    /** How an analysis lets parameters move. */
    public enum Variation {
        NONE("", ""),
        RANGE("Range", "+-2% or 40..50"),
        CHANGE("Change to", "a nearby value"),
        VALUES("Values", "1..5:0.5 or 1,2,5");

        private final String heading;
        private final String hint;

        Variation(String heading, String hint) {
            this.heading = heading;
            this.hint = hint;
        }

        public String heading() {
            return heading;
        }

        /** The options of an analysis that may move as parameters do. */
        public List<String> options() {
            return this == VALUES ? List.of("level", "tolerance", "beta", "corner") : List.of();
        }

        public String hint() {
            return hint;
        }
    }

    public static Optional<Analysis> withId(String id) {
        return Arrays.stream(values())
                .filter(analysis -> analysis.id.equals(id))
                .findFirst();
    }

    public String id() {
        return id;
    }

    public String label() {
        return label;
    }

    /** One sentence on what it gives. */
    public String purpose() {
        return purpose;
    }

    public Variation variation() {
        return variation;
    }

    public List<Option> options() {
        return options;
    }

    /** Whether it gives error bounds, whose chart goes with their table. */
    public boolean givesBounds() {
        return this == TRUNCATION || this == PERTURB;
    }
}
