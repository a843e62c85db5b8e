package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailbound.engine.internal.Conversions;
import org.tailbound.numerics.Rational;

/**
 * What a sweep does at each point.
 *
 * @param options a drift block's name or an expression, by the option's name
 * @param changes for a perturbation, the changed value of each parameter
 */
record PointAnalysis(SweepRequest.Analysis analysis, Map<String, String> options, Map<String, String> changes) {
    private static final List<String> NAMING = List.of("drift", "sharp");

    private List<String> known() {
        return switch (analysis) {
            case SOLVE -> List.of("tolerance", "level");
            case TRUNCATION -> List.of("level", "tolerance", "drift", "sharp", "beta", "corner", "margin");
            case PERTURB -> List.of("drift", "beta", "corner", "margin");
        };
    }

    /** The option that an axis stands for, if it is no parameter. */
    static String option(String axis) {
        return axis.startsWith(SweepRequest.OPTION) ? axis.substring(SweepRequest.OPTION.length()) : axis;
    }

    /** Refuses what would be a mistake at every point. */
    void check(LoadedModel model, Set<String> varied) {
        String kind = analysis.name().toLowerCase(Locale.ROOT);
        options.forEach((name, value) -> {
            if (!known().contains(name)) {
                throw new InputException("a sweep of " + kind + " has no option '" + name + "'; it has "
                        + String.join(", ", known()) + ". Pick another with --analysis");
            }
        });
        for (String name : varied) {
            if (!known().contains(option(name)) || NAMING.contains(option(name))) {
                model.requireScalar(name, "vary");
            }
        }
        if (changes.isEmpty() == (analysis == SweepRequest.Analysis.PERTURB)) {
            throw new InputException(
                    "--analysis perturb and --to go together, as in --analysis perturb --to lambda=lambda+1e-6");
        }
        changes.keySet().forEach(name -> model.requireScalar(name, "change"));
    }

    List<String> boundNames() {
        return switch (analysis) {
            case SOLVE -> List.of();
            case TRUNCATION ->
                List.of(
                        "E",
                        "EPlus",
                        "ESharp",
                        "totalVariation",
                        "relative",
                        "K",
                        "b",
                        "c",
                        "beta",
                        "corner",
                        "phi",
                        "inverseBetaPhi");
            case PERTURB -> List.of("bound", "norm", "C", "K", "b", "c", "beta", "corner", "phi", "inverseBetaPhi");
        };
    }

    List<String> usuallyShown(List<String> measures) {
        return switch (analysis) {
            case SOLVE -> measures;
            case TRUNCATION -> options.containsKey("sharp") ? List.of("E", "EPlus", "ESharp") : List.of("E", "EPlus");
            case PERTURB -> List.of("bound", "norm");
        };
    }

    /** The tolerance at the model's own parameters. */
    BigDecimal tolerance(ModelSource model) {
        String given = options.get("tolerance");
        return given == null ? SolveRequest.DEFAULT_TOLERANCE : Conversions.decimal(model.evaluate(given));
    }

    /** @param varied the options that are axes, with their values here */
    SweepPoint at(ModelSource model, Map<String, Rational> varied, SweepPlan plan, long index, Progress progress) {
        Map<String, Rational> numbers = new HashMap<>();
        options.forEach((name, value) -> {
            if (!NAMING.contains(name)) {
                numbers.put(name, model.evaluate(value));
            }
        });
        numbers.putAll(varied);
        SolveResult solved = solve(model, numbers).run(progress);
        Map<String, BigDecimal> bounds = new LinkedHashMap<>();
        for (String name : plan.bounds()) {
            BigDecimal value = solved.model().parameters().get(name);
            if (value != null) {
                bounds.put(name, value);
            }
        }
        return new SweepPoint(
                index,
                plan.parameters(index),
                solved.status(),
                solved.reason(),
                solved.level(),
                solved.measures(),
                bounds);
    }

    private static SolveRequest solve(ModelSource model, Map<String, Rational> numbers) {
        SolveRequest request = SolveRequest.of(model);
        request = number(numbers, "tolerance")
                .map(Conversions::decimal)
                .map(request::withTolerance)
                .orElse(request);
        return whole(numbers, "level").map(request::withLevel).orElse(request);
    }

    private static Optional<Rational> number(Map<String, Rational> numbers, String name) {
        Rational value = numbers.get(name);
        return value == null ? Optional.empty() : Optional.of(value);
    }

    private static Optional<Long> whole(Map<String, Rational> numbers, String name) {
        Optional<Rational> value = number(numbers, name);
        if (value.isPresent() && !value.get().isLong()) {
            throw new InputException("the " + name + " must be a whole number, and it is "
                    + value.get().approximate());
        }
        return value.map(Rational::longValueExact);
    }
}
