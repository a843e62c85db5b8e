package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailbound.engine.SizeResult.Trial;
import org.tailbound.engine.SizeResult.Verdict;
import org.tailbound.engine.internal.Conversions;
import org.tailbound.generator.definition.MeasureDefinition;
import org.tailbound.generator.definition.Place;
import org.tailbound.generator.definition.Term;
import org.tailbound.generator.definition.Terms;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.IntervalFormula;

/**
 * Decides a condition for one value of the sought parameter.
 *
 * <p>Over a box of other parameters, one point that fails is proof of failure, so corners are tried first. Success needs
 * intervals over the whole box; where they straddle the threshold, the box is halved.
 */
final class SizeTrial {
    private static final List<BigDecimal> TIGHTER =
            Stream.of("1e-12", "1e-14", "1e-18").map(BigDecimal::new).toList();
    private static final int MOST_BOXES = 64;

    private final SolveRequest solve;
    private final ModelSource model;
    private final String parameter;
    private final long value;
    private final String condition;
    private final Progress progress;
    private final Map<Map<String, Rational>, Outcome> tried = new HashMap<>();
    private Optional<SolveResult> met = Optional.empty();

    /** @param read the measures that the condition reads */
    private record Outcome(Verdict verdict, SolveResult result, List<Measure> read) {}

    SizeTrial(SolveRequest solve, String parameter, long value, String condition, Progress progress) {
        this.solve = solve;
        this.parameter = parameter;
        this.value = value;
        this.condition = condition;
        this.progress = progress;
        model = solve.model().with(parameter, Long.toString(value));
    }

    /** After {@link #decide}: the model's measures, if the condition is met. */
    Optional<SolveResult> met() {
        return met;
    }

    Trial decide(ParameterBox box) {
        try {
            return box.isEmpty() ? trial(atPoint(Map.of()), Map.of()) : overBox(box);
        } catch (InputException mistake) {
            throw new InputException(mistake.diagnostics().stream()
                    .map(found -> new Diagnostic(
                            found.severity(),
                            "with " + parameter + " = " + value + ": " + found.message(),
                            found.file(),
                            found.position()))
                    .toList());
        }
    }

    private Trial trial(Outcome outcome, Map<String, Rational> at) {
        Optional<String> reason = Optional.empty();
        if (outcome.verdict() == Verdict.MEETS) {
            met = Optional.of(outcome.result());
        } else if (outcome.verdict() == Verdict.UNDECIDED) {
            boolean enclosed = !outcome.read().isEmpty()
                    && outcome.read().stream()
                            .allMatch(measure -> measure.enclosure().isPresent());
            reason = Optional.of(
                    enclosed
                            ? "the narrowest intervals that could be proved lie on both sides of the threshold, which may be the exact value; move it a little"
                            : outcome.result().reason().orElse("the condition may have no value"));
        }
        return new Trial(value, outcome.verdict(), Conversions.decimals(at), outcome.read(), reason);
    }

    private Outcome atPoint(Map<String, Rational> point) {
        return tried.computeIfAbsent(point, values -> {
            Outcome outcome = judge(model.at(values), ParameterBox.NONE, solve);
            for (BigDecimal tolerance : TIGHTER) {
                if (outcome.verdict() == Verdict.UNDECIDED
                        && tolerance.compareTo(solve.tolerance()) < 0
                        && outcome.result().measures().stream()
                                .anyMatch(measure -> measure.enclosure().isPresent())) {
                    outcome = judge(model.at(values), ParameterBox.NONE, solve.withTolerance(tolerance));
                }
            }
            return outcome;
        });
    }

    private Trial overBox(ParameterBox whole) {
        Deque<ParameterBox> open = new ArrayDeque<>(List.of(whole));
        List<Outcome> outcomes = new ArrayList<>();
        while (!open.isEmpty() && outcomes.size() < MOST_BOXES) {
            ParameterBox box = open.removeFirst();
            Optional<Trial> failure = firstFailure(box.corners());
            if (failure.isPresent()) {
                return failure.get();
            }
            Outcome outcome = judge(model, box, solve);
            outcomes.add(outcome);
            if (outcome.verdict() != Verdict.MEETS) {
                box = box.asSolved(outcome.result());
                failure = firstFailure(Stream.concat(box.corners().stream(), extremes(outcome, box).stream())
                        .toList());
                if (failure.isPresent()) {
                    return failure.get();
                }
                open.addAll(box.halves(whole));
                if (outcome.read().stream()
                        .anyMatch(measure -> measure.enclosure().isEmpty())) {
                    break;
                }
            }
        }
        Outcome all = outcomes.get(0);
        return trial(
                new Outcome(open.isEmpty() ? Verdict.MEETS : Verdict.UNDECIDED, all.result(), all.read()), Map.of());
    }

    private Optional<Trial> firstFailure(List<Map<String, Rational>> points) {
        for (Map<String, Rational> point : points) {
            Outcome outcome = atPoint(point);
            if (outcome.verdict() == Verdict.FAILS || outcome.verdict() == Verdict.UNSTABLE) {
                return Optional.of(trial(outcome, point));
            }
        }
        return Optional.empty();
    }

    /** Where the measures of the condition are extreme. */
    private static List<Map<String, Rational>> extremes(Outcome outcome, ParameterBox box) {
        return outcome.read().stream()
                .flatMap(measure -> measure.extremes().stream())
                .flatMap(at -> Stream.of(at.greatestAt(), at.leastAt()))
                .map(box::nearest)
                .toList();
    }

    /** Solves, and evaluates the condition on the intervals. A mean that it spells out becomes a measure for the while. */
    private Outcome judge(ModelSource source, ParameterBox box, SolveRequest settings) {
        Term term = source.condition(condition, box.sides().keySet());
        Map<Term, String> names = new LinkedHashMap<>();
        List<MeasureDefinition> spelt = new ArrayList<>();
        nameParts(term, names, spelt);
        SolveResult result = settings.enclose(source, box, spelt, progress);
        if (result.status() == Status.UNSTABLE) {
            return new Outcome(Verdict.UNSTABLE, result, List.of());
        }
        List<Measure> read = names.values().stream()
                .flatMap(name -> result.measure(name).stream())
                .toList();
        Function<Term, Interval> parts = part -> part instanceof Term.Parameter open
                ? box.side(open.name())
                : result.measure(names.getOrDefault(part, ""))
                        .flatMap(Measure::enclosure)
                        .map(proved -> new Interval(Rational.of(proved.lower()), Rational.of(proved.upper())))
                        .orElseThrow(ArithmeticException::new);
        Interval truth;
        try {
            truth = new IntervalFormula(parts).evaluate(term);
        } catch (ArithmeticException e) {
            return new Outcome(Verdict.UNDECIDED, result, read);
        }
        if (truth.upper().isZero()) {
            return new Outcome(Verdict.FAILS, result, read);
        }
        return new Outcome(truth.isPoint() && isStable(result) ? Verdict.MEETS : Verdict.UNDECIDED, result, read);
    }

    /** A condition that reads no measure may hold of a chain that is not known to be stable; that is not enough. */
    private static boolean isStable(SolveResult result) {
        return result.measures().stream()
                .anyMatch(measure -> measure.enclosure().isPresent());
    }

    private static void nameParts(Term term, Map<Term, String> names, List<MeasureDefinition> spelt) {
        if (term instanceof Term.MeasureValue measure) {
            names.put(term, measure.name());
        } else if (!(term instanceof Term.Mean || term instanceof Term.Throughput || term instanceof Term.Quantile)) {
            Terms.children(term).forEach(child -> nameParts(child, names, spelt));
        } else if (!names.containsKey(term)) {
            String name = "part " + (spelt.size() + 1) + " of the condition";
            names.put(term, name);
            spelt.add(new MeasureDefinition(name, term, Place.NONE));
        }
    }
}
