package org.tailbound.ui.analysis.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.tailbound.engine.Progress;
import org.tailbound.engine.Result;
import org.tailbound.engine.SweepPoint;
import org.tailbound.engine.SweepRequest;
import org.tailbound.engine.SweepResult;

/** Runs a sweep, and hands on the points that have arrived, a few times a second. */
final class LiveSweep {
    private static final long LEAST_PAUSE_NANOSECONDS = 400_000_000;

    /** Showing takes longer as the points grow in number, so it is done less often. */
    private static final long PAUSE_PER_POINT_NANOSECONDS = 300_000;

    private final SweepResult outline;
    private final Consumer<Result> audience;
    private final List<SweepPoint> points = new ArrayList<>();
    private int shown;
    private long shownAt = System.nanoTime();

    private LiveSweep(SweepResult outline, Consumer<Result> audience) {
        this.outline = outline;
        this.audience = audience;
    }

    /**
     * Runs the sweep. When it is cancelled, the audience has heard of every point that was finished.
     *
     * @param earlier a result whose points are taken over, if it is an unfinished run of the very same sweep
     */
    static Result run(SweepRequest request, Optional<Result> earlier, Progress progress, Consumer<Result> audience) {
        LiveSweep live = new LiveSweep(request.outline(), audience);
        if (earlier.isPresent()
                && earlier.get() instanceof SweepResult old
                && old.plan().fingerprint().equals(live.outline.plan().fingerprint())
                && old.points().size() < old.plan().indices().count()) {
            live.points.addAll(old.points());
        }
        try {
            return request.withFinished(live.points).withListener(live::add).run((stage, fraction) -> {
                live.showIfDue();
                return progress.proceed(stage, fraction);
            });
        } catch (CancellationException e) {
            live.show();
            throw e;
        }
    }

    private synchronized void add(SweepPoint point) {
        points.add(point);
    }

    private synchronized void showIfDue() {
        if (System.nanoTime() - shownAt > LEAST_PAUSE_NANOSECONDS + shown * PAUSE_PER_POINT_NANOSECONDS) {
            show();
        }
    }

    private synchronized void show() {
        if (points.size() > shown) {
            shown = points.size();
            shownAt = System.nanoTime();
            audience.accept(outline.withPoints(points));
        }
    }
}
