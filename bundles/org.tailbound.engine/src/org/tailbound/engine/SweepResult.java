package org.tailbound.engine;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The points of a sweep. It is certified when every point of its shard is there and is proved, stable or unstable.
 *
 * @param points in the order of the grid
 */
public record SweepResult(ModelSummary model, List<Diagnostic> warnings, SweepPlan plan, List<SweepPoint> points)
        implements Result {
    public SweepResult {
        warnings = List.copyOf(warnings);
        points = List.copyOf(points.stream()
                .sorted(Comparator.comparingLong(SweepPoint::index))
                .toList());
    }

    /** The same sweep with other points, such as those that have arrived so far. */
    public SweepResult withPoints(Collection<SweepPoint> others) {
        return new SweepResult(model, warnings, plan, List.copyOf(others));
    }

    @Override
    public Status status() {
        return reason().isEmpty() ? Status.CERTIFIED : Status.UNCERTIFIED;
    }

    @Override
    public Optional<String> reason() {
        long missing = plan.indices().count()
                - points.stream()
                        .filter(point -> point.index() % plan.shards() == plan.shard() - 1)
                        .count();
        if (missing > 0) {
            return Optional.of("the sweep is not finished, with " + missing + " of its points to go");
        }
        long unproved = points.stream()
                .filter(point -> point.status() == Status.UNCERTIFIED)
                .count();
        return unproved == 0
                ? Optional.empty()
                : Optional.of("the guarantee was not reached at " + unproved + " of the " + points.size()
                        + " points; each has its own reason");
    }
}
