package org.tailbound.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.tailbound.numerics.Rational;

/** One run of a sweep: threads take the next open point until none is left. */
final class SweepRun {
    private final ModelSource model;
    private final SweepResult outline;
    private final Map<String, List<Rational>> grid;
    private final PointAnalysis analysis;
    private final Consumer<SweepPoint> listener;
    private final Progress progress;

    private final Map<Long, SweepPoint> points = new HashMap<>();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();

    /** Points with a mistake, untold while every point so far has one: then the mistake may be the whole request's. */
    private final List<SweepPoint> held = new ArrayList<>();

    private final NavigableMap<Long, InputException> mistakes = new TreeMap<>();
    private volatile boolean stopped;
    private Optional<Throwable> failure = Optional.empty();

    SweepRun(
            ModelSource model,
            SweepResult outline,
            Map<String, List<Rational>> grid,
            PointAnalysis analysis,
            Consumer<SweepPoint> listener,
            Progress progress) {
        this.model = model;
        this.outline = outline;
        this.grid = grid;
        this.analysis = analysis;
        this.listener = listener;
        this.progress = progress;
    }

    SweepResult run(List<SweepPoint> finished, int threads) {
        finished.forEach(point -> points.put(point.index(), point));
        long[] open = outline.plan()
                .indices()
                .filter(index -> !points.containsKey(index))
                .toArray();
        List<Thread> workers = new ArrayList<>();
        for (int worker = 0; worker < Math.min(threads, open.length); worker++) {
            Thread thread = new Thread(() -> work(open), "Tailbound sweep " + (worker + 1));
            thread.setUncaughtExceptionHandler((failed, cause) -> stop(cause));
            workers.add(thread);
            thread.start();
        }
        workers.forEach(this::await);
        if (failure.isPresent()) {
            if (failure.get() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failure.get();
        }
        if (!held.isEmpty() && outline.plan().shards() == 1) {
            throw mistakes.values().iterator().next();
        }
        held.forEach(this::tell);
        return outline.withPoints(points.values());
    }

    private void await(Thread worker) {
        boolean interrupted = false;
        while (worker.isAlive()) {
            try {
                worker.join();
            } catch (InterruptedException e) {
                interrupted = true;
                stop(new CancellationException("interrupted"));
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void stop(Throwable cause) {
        failure = failure.or(() -> Optional.of(cause));
        stopped = true;
    }

    private void work(long[] open) {
        String stage = "Sweeping " + open.length + " points";
        Progress overall =
                (ownStage, fraction) -> !stopped && progress.proceed(stage, (double) done.get() / open.length);
        for (int at = next.getAndIncrement(); at < open.length; at = next.getAndIncrement()) {
            if (!overall.proceed(stage, 0)) {
                throw new CancellationException(stage);
            }
            analyse(open[at], overall);
            done.incrementAndGet();
        }
    }

    private void analyse(long index, Progress overall) {
        SweepPlan plan = outline.plan();
        ModelSource here = model;
        Map<String, Rational> varied = new HashMap<>();
        int axis = 0;
        for (Map.Entry<String, List<Rational>> values : grid.entrySet()) {
            Rational value = values.getValue().get(plan.position(index, axis));
            axis++;
            if (outline.model().parameters().containsKey(values.getKey())) {
                here = here.with(values.getKey(), value.toString());
            } else {
                varied.put(PointAnalysis.option(values.getKey()), value);
            }
        }
        SweepPoint point;
        try {
            point = analysis.at(here, varied, plan, index, overall);
        } catch (InputException mistake) {
            hold(index, mistake);
            return;
        }
        deliver(point);
    }

    private synchronized void hold(long index, InputException mistake) {
        mistakes.put(index, mistake);
        String reason = mistake.diagnostics().stream()
                .filter(found -> found.severity() == Diagnostic.Severity.ERROR)
                .map(Diagnostic::toString)
                .findFirst()
                .orElse("");
        SweepPoint point = new SweepPoint(
                index,
                outline.plan().parameters(index),
                Status.UNCERTIFIED,
                Optional.of(reason),
                OptionalLong.empty(),
                List.of(),
                Map.of());
        if (points.isEmpty()) {
            held.add(point);
        } else {
            tell(point);
        }
    }

    private synchronized void deliver(SweepPoint point) {
        held.forEach(this::tell);
        held.clear();
        tell(point);
    }

    private void tell(SweepPoint point) {
        points.put(point.index(), point);
        listener.accept(point);
    }
}
