package dev.quoin.memory.workers;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one parallel loop with work stealing. Each worker starts with an equal range of its socket's tasks
 * and takes tasks from the front, which keeps its memory access sequential. A worker with no tasks left steals the back
 * half of another's range, on its own socket if it can. The calling thread waits only for helpers that have joined the
 * loop.
 */
final class ParallelLoop {
    /** The workers' ranges lie two cache lines apart, to avoid false sharing. */
    private static final int STRIDE = 16;

    private final WorkerAffinity affinity;
    private final WorkerPool.Task task;
    private final Runnable check = CancellationCheck.current();
    /** Each worker's range, with its next task in the high half and the range's end in the low half. */
    private final AtomicLongArray ranges;

    private final AtomicInteger activeHelpers = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean drained;

    ParallelLoop(long[] firstTask, WorkerAffinity affinity, WorkerPool.Task task) {
        this.affinity = affinity;
        this.task = task;
        this.ranges = new AtomicLongArray(affinity.firstWorker(affinity.sockets()) * STRIDE);
        for (int socket = 0; socket < affinity.sockets(); socket++) {
            long first = firstTask[socket];
            long count = firstTask[socket + 1] - first;
            int workers = affinity.firstWorker(socket + 1) - affinity.firstWorker(socket);
            for (int i = 0; i < workers; i++) {
                ranges.set(
                        (affinity.firstWorker(socket) + i) * STRIDE,
                        pack(first + count * i / workers, first + count * (i + 1) / workers));
            }
        }
    }

    /** Works as worker 0 until all tasks are done, and throws what the first failed task threw. */
    void lead(IdleStrategy idle) {
        work(0);
        while (activeHelpers.get() > 0) {
            idle.idle();
        }
        Throwable thrown = failure.get();
        if (thrown != null) {
            rethrow(thrown);
        }
    }

    /** Runs the next task of a worker, which it steals if need be. Returns false if no task is left. */
    boolean runNext(int worker) {
        int next = take(worker);
        next = next < 0 && steal(worker) ? take(worker) : next;
        if (next >= 0) {
            check.run();
            task.run(worker, next);
        }
        return next >= 0;
    }

    private static void rethrow(Throwable thrown) {
        switch (thrown) {
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case Throwable e -> throw new IllegalStateException(e);
        }
    }

    /**
     * Runs tasks until none is left to take. Returns false if none was left to begin with, or if the loop is not for
     * this worker.
     */
    boolean help(int worker) {
        if (drained || worker >= ranges.length() / STRIDE) {
            return false;
        }
        activeHelpers.incrementAndGet();
        try {
            // A helper that registers only after the calling thread has returned sees the flag here, and runs no task.
            if (!drained) {
                boolean _ = CancellationCheck.during(check, () -> {
                    work(worker);
                    return true;
                });
            }
        } finally {
            activeHelpers.decrementAndGet();
        }
        return true;
    }

    private void work(int worker) {
        try {
            do {
                for (int next = take(worker); next >= 0 && failure.get() == null; next = take(worker)) {
                    check.run();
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
            long range = ranges.get(worker * STRIDE);
            if (next(range) >= end(range)) {
                return -1;
            }
            if (ranges.compareAndSet(worker * STRIDE, range, pack(next(range) + 1L, end(range)))) {
                return next(range);
            }
        }
    }

    private boolean steal(int thief) {
        int socket = affinity.socketOf(thief);
        return steal(thief, affinity.firstWorker(socket), affinity.firstWorker(socket + 1))
                || (affinity.sockets() > 1 && steal(thief, 0, affinity.firstWorker(affinity.sockets())));
    }

    /** Steals from one of the workers {@code from} to {@code to}, a range that includes the thief. */
    private boolean steal(int thief, int from, int to) {
        for (int step = 1; step < to - from; step++) {
            int victim = (from + (thief - from + step) % (to - from)) * STRIDE;
            for (long range = ranges.get(victim); next(range) < end(range); range = ranges.get(victim)) {
                int middle = next(range) + (end(range) - next(range)) / 2;
                if (ranges.compareAndSet(victim, range, pack(next(range), middle))) {
                    ranges.set(thief * STRIDE, pack(middle, end(range)));
                    return true;
                }
            }
        }
        return false;
    }

    private static long pack(long next, long end) {
        return next << Integer.SIZE | end;
    }

    private static int next(long range) {
        return (int) (range >>> Integer.SIZE);
    }

    private static int end(long range) {
        return (int) range;
    }
}
