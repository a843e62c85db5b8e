package org.tailbound.ui.analysis.widgets;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;

/** Does small pieces of work off the UI thread, one at a time and in the order given. */
public final class Backstage {
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
    private final Job job;

    public Backstage(String name) {
        job = Job.createSystem(name, (ICoreRunnable) monitor -> finish());
    }

    public void add(Runnable work) {
        waiting.add(work);
        job.schedule();
    }

    /** Drops the work that has not begun, and adds this. */
    public void replace(Runnable work) {
        waiting.clear();
        add(work);
    }

    /** Does what is left on the calling thread. */
    public synchronized void finish() {
        for (Runnable work = waiting.poll(); work != null; work = waiting.poll()) {
            work.run();
        }
    }
}
