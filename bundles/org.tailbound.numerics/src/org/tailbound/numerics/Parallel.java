package org.tailbound.numerics;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs independent tasks on all cores. */
public final class Parallel {
    private Parallel() {}

    /** Runs tasks 0 to count - 1. After a failure no new task starts, and the first failure is thrown as it was. */
    public static void forEach(int count, IntConsumer task) {
        int workers = Math.min(count, Runtime.getRuntime().availableProcessors());
        if (workers <= 1) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Optional<RuntimeException>> failure = new AtomicReference<>(Optional.empty());
        IntStream.range(0, workers).parallel().forEach(worker -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    task.accept(index);
                }
            } catch (RuntimeException thrown) {
                next.set(count);
                failure.updateAndGet(first -> first.isPresent() ? first : Optional.of(thrown));
            }
        });
        if (failure.get().isPresent()) {
            throw failure.get().get();
        }
    }
}
