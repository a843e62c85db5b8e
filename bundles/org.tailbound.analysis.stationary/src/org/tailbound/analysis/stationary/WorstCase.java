package org.tailbound.analysis.stationary;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import org.tailbound.analysis.drift.DriftSearch;
import org.tailbound.generator.Corner;
import org.tailbound.generator.Generator;
import org.tailbound.generator.Layer;
import org.tailbound.generator.StateFunction;
import org.tailbound.numerics.Monitor;
import org.tailbound.proof.Bound;
import org.tailbound.proof.Claim;
import org.tailbound.proof.DecimalResiduals;
import org.tailbound.proof.Enclosure;
import org.tailbound.proof.Potential;
import org.tailbound.proof.Residuals;
import org.tailbound.proof.Stability;

/**
 * Bounds a mean over every way of mixing the choices of a generator, state by state. Policy iteration finds the worst
 * choice in each state; its potential then satisfies the inequality for all choices, which the checker confirms.
 */
public final class WorstCase {
    private static final int MOST_ROUNDS = 60;
    private static final int SPARE_DIGITS = 30;

    private final Generator generator;
    private final DriftSearch search;
    private final Room room;
    private final Settings settings;
    private final Monitor monitor;
    private Stability stability;
    private Corner corner;
    private int anchor;
    private long work;

    public WorstCase(DriftSearch search, Stability stability, Settings settings, Monitor monitor) {
        this.generator = stability.generator();
        this.search = search;
        this.stability = stability;
        this.settings = settings;
        this.monitor = monitor;
        room = new Room(generator, settings.limits());
        corner = Corner.of(generator, (int) stability.level(), monitor);
        anchor = corner.numberOf(generator.closedClasses().get(0));
    }

    /** The largest corner so far. */
    public Corner corner() {
        return corner;
    }

    /** About how many rates have been visited so far. */
    public long work() {
        return work;
    }

    /** Encloses the mean for all mixtures, each end within the relative tolerance of the settings of the best that one policy allows. */
    public Optional<Enclosure> enclose(StateFunction g) {
        Optional<Enclosure> constant = Enclosure.ofConstant(stability, g);
        if (constant.isPresent() || !TailSlope.covers(g, stability.function())) {
            return constant;
        }
        return bound(g, 1).flatMap(upper -> bound(g, -1).map(lower -> lower.upTo(upper)));
    }

    private Optional<Bound> bound(StateFunction g, int sign) {
        Precision doubles = new Precision.Doubles(new Anchoring(generator, anchor, new int[0]));
        return bound(g, sign, doubles)
                .or(() -> bound(g, sign, new Precision.LongDecimals(doubles.stopping(), SPARE_DIGITS)));
    }

    private Optional<Bound> bound(StateFunction g, int sign, Precision precision) {
        LevelSchedule schedule =
                new LevelSchedule(generator, stability.function().base().isOne());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            work += (long) corner.level()
                    * (corner.wiring(corner.level()).offset().length + 8)
                    * (precision instanceof Precision.Doubles ? 1 : 100);
            Optional<Forecast> found = precision
                    .solve(corner, stability, monitor)
                    .flatMap(solved -> Forecast.of(solved, stability, g, List.of(-1, 1), monitor));
            if (found.isEmpty() || found.get().sides().size() < 2) {
                break;
            }
            Forecast forecast = found.get();
            anchor = precision.stopping().anchor();
            BigDecimal goal = forecast.goal(settings.tolerance());
            long highest = settings.level().isPresent() ? corner.level() : room.highest(2, precision.doublesPerLevel());
            long next = schedule.next(
                    List.of(forecast.need(goal, g)), forecast.truncation().distribution(), highest);
            if (next > corner.level()) {
                grow((int) next, precision);
                continue;
            }
            Forecast oneEnd = new Forecast(
                    forecast.truncation(),
                    forecast.draft(),
                    List.of(forecast.sides().get(sign > 0 ? 1 : 0)));
            Optional<Claim> claim = oneEnd.claims(goal.max(Decimals.times(forecast.width(), 0.05)))
                    .map(claims -> claims.get(0));
            Optional<Bound> bound = claim.flatMap(oneEnd::check);
            if (bound.isPresent() || claim.isEmpty() || !improve(precision, oneEnd.draft(), g, claim.get())) {
                return bound;
            }
            schedule = new LevelSchedule(generator, stability.function().base().isOne());
        }
        return Optional.empty();
    }

    /** New levels start with the choices of the middle level, which the edge of the corner has not distorted. */
    private void grow(int level, Precision precision) {
        Corner smaller = corner;
        corner = corner.resized(level, monitor);
        stability = search.refit(stability, level);
        Stopping stopping = precision.stopping();
        if (stopping.policy().length > 0) {
            int model = smaller.level() / 2;
            int[] policy = Arrays.copyOf(stopping.policy(), corner.size());
            for (int k = model + 1; k <= level; k++) {
                Layer layer = corner.wiring(k).layer();
                for (int i = 0; i < layer.size(); i++) {
                    int like = corner.wiring(model).layer().positionOf(layer.phase(i));
                    policy[corner.first(k) + i] = like < 0 ? 0 : stopping.choice(corner.first(model) + like);
                }
            }
            precision.follow(policy);
        }
    }

    /** Gives each state that fails the check its worst choice. Returns whether any changed. */
    private boolean improve(Precision precision, Truncation.Draft draft, StateFunction g, Claim claim) {
        IntBinaryOperator order;
        IntPredicate fails;
        if (claim.potential() instanceof Potential.Doubles h) {
            Residuals found = draft.scratch();
            found.evaluate(corner, draft.checker().table(), claim.sign(), claim.bound(), h, monitor);
            order = (a, b) -> Double.compare(found.value()[a], found.value()[b]);
            fails = row -> found.value()[row] + found.error()[row] > 0;
        } else {
            DecimalResiduals found = DecimalResiduals.evaluate(
                    corner, g, claim.sign(), claim.bound(), (Potential.Decimals) claim.potential(), monitor);
            order = (a, b) -> found.value().get(a).compareTo(found.value().get(b));
            fails = row ->
                    found.value().get(row).negate().compareTo(found.error().get(row)) < 0;
        }
        int choices = generator.choices();
        int[] policy = Arrays.copyOf(precision.stopping().policy(), corner.size());
        boolean changed = false;
        for (int state = 0; state < policy.length; state++) {
            for (int row = state * choices; row < (state + 1) * choices; row++) {
                if (fails.test(row) && order.applyAsInt(row, state * choices + policy[state]) > 0) {
                    policy[state] = row - state * choices;
                    changed = true;
                }
            }
        }
        precision.follow(policy);
        return changed;
    }
}
