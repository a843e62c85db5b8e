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
    private static final long SETTING_WORK = 20_000;
    private static final long FAILED_WORK = 2_000_000;

    private final Family family;
    private final Settings settings;
    private final Monitor monitor;
    private final AtomicLong work = new AtomicLong();
    private final AtomicLong level = new AtomicLong();
    private final AtomicLong states = new AtomicLong();

    private final Map<Integer, WorstCase.Guesses> guesses = new HashMap<>();
    private final Map<Box, Knowledge> worstCases = new HashMap<>();
    private final Map<Box, Knowledge> envelopes = new HashMap<>();

    /** What a solve on one box works with. */
    private record Setting(
            Relaxation relaxation, Generator generator, WorstCase worst, Map<Integer, StateFunction> functions) {}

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

    /** Encloses the quantities of a measure by their worst cases. The box has one value for each of its counts. */
    Knowledge worstCase(Box box, int measure) {
        return solve(
                worstCases,
                box,
                measure,
                (setting, known, index) -> (setting.functions().containsKey(index)
                                ? setting.worst().enclose(setting.functions().get(index), guesses(index))
                                : quantile(
                                        known.quantities().all().get(index), box, setting.generator(), setting.worst()))
                        .map(enclosure -> new Knowledge(known.quantities(), Map.of(index, enclosure), Map.of(), "")));
    }

    /** Envelops the means of a measure. */
    Knowledge envelopes(Box box, int measure) {
        return solve(
                envelopes,
                box,
                measure,
                (setting, known, index) -> Optional.ofNullable(
                                setting.functions().get(index))
                        .flatMap(g ->
                                setting.worst().envelop(g, setting.relaxation().corners(), guesses(index)))
                        .map(envelope -> new Knowledge(
                                known.quantities(),
                                Map.of(),
                                Map.of(index, new Knowledge.Placed(envelope, setting.relaxation())),
                                "")));
    }

    private WorstCase.Guesses guesses(int quantity) {
        return guesses.computeIfAbsent(quantity, unknown -> new WorstCase.Guesses());
    }

    /** One way of learning about one quantity. */
    private interface Method {
        Optional<Knowledge> apply(Setting setting, Knowledge known, int index);
    }

    private Knowledge solve(Map<Box, Knowledge> kept, Box box, int measure, Method method) {
        ModelDefinition model = family.lower(box.fixed(), box.open());
        Quantities quantities = new Quantities(model.measures());
        Knowledge known = kept.getOrDefault(box, new Knowledge(quantities, Map.of(), Map.of(), ""));
        BitSet needed = quantities.usedBy(model.measures().get(measure));
        known.enclosures().keySet().forEach(needed::clear);
        known.envelopes().keySet().forEach(needed::clear);
        if (needed.isEmpty()) {
            return known;
        }
        try {
            Setting setting = setting(model, quantities, needed, box);
            for (int index : needed.stream().toArray()) {
                known = known.plus(method.apply(setting, known, index)
                        .orElse(failure(known, "the worst case of its mean could not be bounded")));
            }
            work.addAndGet(setting.worst().work());
            level.accumulateAndGet(setting.worst().corner().level(), Math::max);
            states.accumulateAndGet(setting.worst().corner().size(), Math::max);
        } catch (UnsettledException | ModelException outside) {
            work.addAndGet(FAILED_WORK);
            known = known.plus(failure(known, String.valueOf(outside.getMessage())));
        }
        kept.put(box, known);
        return known;
    }

    private static Knowledge failure(Knowledge known, String obstacle) {
        return new Knowledge(known.quantities(), Map.of(), Map.of(), obstacle);
    }

    private Setting setting(ModelDefinition model, Quantities quantities, BitSet needed, Box box) {
        if (Structure.isShaped(model)) {
            throw new UnsettledException("a parameter of the box decides a condition, an index or an update");
        }
        List<Term> averaged = needed.stream()
                .mapToObj(index -> quantities.all().get(index).term())
                .filter(Term.Mean.class::isInstance)
                .map(term -> ((Term.Mean) term).operand())
                .toList();
        Relaxation relaxation = new Relaxation(model.chain(), averaged, box.ranges());
        Generator generator = relaxation.generator(settings.limits(), monitor);
        work.addAndGet(SETTING_WORK * generator.choices());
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
            throw new UnsettledException("no drift function was found that serves all values");
        }
        new Room(generator, settings.limits()).require(stable.proof().level());
        return new Setting(relaxation, generator, new WorstCase(search, stable.proof(), settings, monitor), functions);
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
        BiFunction<Operator, Rational, Optional<Enclosure>> tail = (comparison, x) -> worst.enclose(
                quantity.function(
                        generator,
                        Collections.nCopies(
                                generator.choices(), operand -> Bounds.binary(comparison, operand, Term.of(x))),
                        monitor),
                new WorstCase.Guesses());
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
