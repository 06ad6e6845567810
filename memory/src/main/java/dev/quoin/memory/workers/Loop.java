package dev.quoin.memory.workers;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * One parallel loop. Each worker starts with an equal run of tasks and takes from its front, which keeps its memory
 * access sequential. A worker that runs dry steals the back half of another's run. The leader never waits for a helper
 * to arrive, only for those that hold tasks.
 */
final class Loop {
    /** Runs lie two cache lines apart. */
    private static final int STRIDE = 16;

    private final int workers;
    private final WorkerPool.Task task;
    /** For each worker, its next task in the high half and the end of its run in the low half. */
    private final AtomicLongArray runs;

    private final AtomicInteger helping = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean drained;

    Loop(int count, int workers, WorkerPool.Task task) {
        this.workers = workers;
        this.task = task;
        this.runs = new AtomicLongArray(workers * STRIDE);
        for (int worker = 0; worker < workers; worker++) {
            runs.set(worker * STRIDE, run((long) count * worker / workers, count * (worker + 1L) / workers));
        }
    }

    /** Works as worker 0 until all tasks are done, and throws what the first failed task threw. */
    void lead(IdleStrategy idle) {
        work(0);
        while (helping.get() > 0) {
            idle.idle();
        }
        switch (failure.get()) {
            case null -> {}
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case Throwable e -> throw new IllegalStateException(e);
        }
    }

    /** Works until nothing is left to take. Returns false if the loop was already that far. */
    boolean help(int worker) {
        if (drained) {
            return false;
        }
        helping.incrementAndGet();
        try {
            // A helper that is counted only after the leader has left sees the flag here.
            if (!drained) {
                work(worker);
            }
        } finally {
            helping.decrementAndGet();
        }
        return true;
    }

    private void work(int worker) {
        try {
            do {
                for (int next = take(worker); next >= 0 && failure.get() == null; next = take(worker)) {
                    task.run(worker, next);
                }
            } while (failure.get() == null && steal(worker));
        } catch (Throwable e) {
            failure.compareAndSet(null, e);
        }
        drained = true;
    }

    private int take(int worker) {
        while (true) {
            long run = runs.get(worker * STRIDE);
            if (next(run) >= end(run)) {
                return -1;
            }
            if (runs.compareAndSet(worker * STRIDE, run, run(next(run) + 1L, end(run)))) {
                return next(run);
            }
        }
    }

    private boolean steal(int thief) {
        for (int step = 1; step < workers; step++) {
            int victim = (thief + step) % workers * STRIDE;
            for (long run = runs.get(victim); next(run) < end(run); run = runs.get(victim)) {
                int middle = next(run) + (end(run) - next(run)) / 2;
                if (runs.compareAndSet(victim, run, run(next(run), middle))) {
                    runs.set(thief * STRIDE, run(middle, end(run)));
                    return true;
                }
            }
        }
        return false;
    }

    private static long run(long next, long end) {
        return next << Integer.SIZE | end;
    }

    private static int next(long run) {
        return (int) (run >>> Integer.SIZE);
    }

    private static int end(long run) {
        return (int) run;
    }
}
