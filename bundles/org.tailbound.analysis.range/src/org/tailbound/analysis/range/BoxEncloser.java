package org.tailbound.analysis.range;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.tailbound.analysis.drift.DriftSearch;
import org.tailbound.analysis.drift.Finding;
import org.tailbound.analysis.stationary.Encloser;
import org.tailbound.analysis.stationary.Quantities;
import org.tailbound.analysis.stationary.Room;
import org.tailbound.analysis.stationary.Settings;
import org.tailbound.analysis.stationary.Solver;
import org.tailbound.analysis.stationary.WorstCase;
import org.tailbound.generator.Generator;
import org.tailbound.generator.ModelException;
import org.tailbound.generator.StateFunction;
import org.tailbound.generator.Stepper;
import org.tailbound.generator.UnsettledException;
import org.tailbound.generator.definition.MeasureDefinition;
import org.tailbound.generator.definition.ModelDefinition;
import org.tailbound.generator.definition.Operator;
import org.tailbound.generator.definition.Term;
import org.tailbound.numerics.Monitor;
import org.tailbound.numerics.Rational;
import org.tailbound.proof.Enclosure;

/** Encloses the measures over one box, through its {@link Relaxation}. */
final class BoxEncloser {
    private static final int MOST_WIDENINGS = 8;

    private final Family family;
    private final Settings settings;
    private final Monitor monitor;
    private final AtomicLong work = new AtomicLong();
    private final AtomicLong level = new AtomicLong();
    private final AtomicLong states = new AtomicLong();

    /**
     * What came of a box.
     *
     * @param measures the enclosure of each measure that was wanted and could be enclosed, by its position
     * @param obstacle why some could not
     */
    record Outcome(Map<Integer, Enclosure> measures, String obstacle) {}

    BoxEncloser(Family family, Settings settings, Monitor monitor) {
        this.family = family;
        this.settings = settings;
        this.monitor = monitor;
    }

    /** About how many rates have been visited. */
    long work() {
        return work.get();
    }

    long level() {
        return level.get();
    }

    long states() {
        return states.get();
    }

    /** The box must have one value for each of its counts. */
    Outcome enclose(Box box, BitSet wanted) {
        ModelDefinition model = family.lower(box.fixed(), box.open());
        Quantities quantities = new Quantities(model.measures());
        BitSet needed = new BitSet();
        wanted.stream()
                .forEach(m -> needed.or(quantities.usedBy(model.measures().get(m))));
        Map<Integer, Enclosure> enclosures = new HashMap<>();
        String obstacle;
        try {
            obstacle = encloseQuantities(model, quantities, needed, box, enclosures);
        } catch (UnsettledException | ModelException outside) {
            return new Outcome(Map.of(), String.valueOf(outside.getMessage()));
        }
        Map<Integer, Enclosure> measures = new HashMap<>();
        for (int m : wanted.stream().toArray()) {
            try {
                if (quantities.usedBy(model.measures().get(m)).stream().allMatch(enclosures::containsKey)) {
                    measures.put(m, quantities.enclose(model.measures().get(m), enclosures::get, box.ranges()));
                }
            } catch (ArithmeticException undefined) {
                obstacle = "its formula may be undefined there: " + undefined.getMessage();
            }
        }
        return new Outcome(measures, obstacle);
    }

    private String encloseQuantities(
            ModelDefinition model, Quantities quantities, BitSet needed, Box box, Map<Integer, Enclosure> enclosures) {
        List<Term> averaged = needed.stream()
                .mapToObj(index -> quantities.all().get(index).term())
                .filter(Term.Mean.class::isInstance)
                .map(term -> ((Term.Mean) term).operand())
                .toList();
        Relaxation relaxation = new Relaxation(model.chain(), averaged, box.ranges());
        Generator generator = relaxation.generator(settings.limits(), monitor);
        work.addAndGet(20_000L * generator.choices());
        Map<Integer, StateFunction> functions = new HashMap<>();
        needed.stream()
                .filter(index -> !(quantities.all().get(index).term() instanceof Term.Quantile))
                .forEach(index -> functions.put(
                        index, quantities.all().get(index).function(generator, relaxation.versions(), monitor)));
        DriftSearch search =
                new DriftSearch(generator, Quantities.Quantity.growth(functions.values()), List.of(), monitor);
        Finding finding =
                search.find(Encloser.lowestLevel(generator, settings), Encloser.highestLevel(generator, settings));
        if (!(finding instanceof Finding.Stable stable)
                || generator.closedClasses().size() > 1) {
            work.addAndGet(5_000_000);
            return "no single drift function was found for it";
        }
        new Room(generator, settings.limits()).require(stable.proof().level());
        WorstCase worst = new WorstCase(search, stable.proof(), settings, monitor);
        for (int index : needed.stream().toArray()) {
            Optional<Enclosure> enclosure = functions.containsKey(index)
                    ? worst.enclose(functions.get(index))
                    : quantile(quantities.all().get(index), box, generator, worst);
            enclosure.ifPresent(found -> enclosures.put(index, found));
        }
        work.addAndGet(worst.work());
        level.accumulateAndGet(worst.corner().level(), Math::max);
        states.accumulateAndGet(worst.corner().size(), Math::max);
        return "the worst case of its mean could not be bounded";
    }

    /** Starts from the quantiles at the corners, and moves outward until the tail probabilities over the box bear them out. */
    private Optional<Enclosure> quantile(Quantities.Quantity quantity, Box box, Generator generator, WorstCase worst) {
        Term.Quantile term = (Term.Quantile) quantity.term();
        List<Rational> seen = new ArrayList<>();
        for (Map<String, Rational> corner : box.corners()) {
            ModelDefinition alone = new ModelDefinition(
                    family.lower(corner, Set.of()).chain(),
                    List.of(new MeasureDefinition("quantile", term, term.place())),
                    List.of(),
                    false);
            Solver.solve(alone, settings, monitor)
                    .measures()
                    .forEach(measure -> measure.value().ifPresent(seen::add));
        }
        Rational p = Stepper.valueOf(term.probability(), generator.phases().get(0), 0);
        BiFunction<Operator, Rational, Optional<Enclosure>> tail = (comparison, x) -> worst.enclose(quantity.function(
                generator,
                Collections.nCopies(generator.choices(), operand -> Bounds.binary(comparison, operand, Term.of(x))),
                monitor));
        for (int round = 0; round < MOST_WIDENINGS && !seen.isEmpty(); round++) {
            Rational margin = Rational.of((1L << round) - 1);
            Rational low = Collections.min(seen).subtract(margin);
            Rational high = Collections.max(seen).add(margin);
            Optional<Enclosure> found = tail.apply(Operator.GREATER_OR_EQUAL, low)
                    .flatMap(atLeast -> tail.apply(Operator.GREATER, high)
                            .flatMap(above -> Enclosure.ofQuantile(p, low, atLeast, high, above)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }
}
