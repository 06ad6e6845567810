package dev.quoin.memory.workers;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Reports the progress of long steps, such as building a layout. The code that starts the work installs a listener, a
 * step gives itself a name, and every {@link WorkerPool} then reports the finished tasks of the step's loops.
 */
public final class Phase {
    /** A loop with fewer tasks is too short or too coarse to report. */
    private static final int MIN_TASKS = 32;

    private static final ScopedValue<Listener> LISTENER = ScopedValue.newInstance();
    private static final ScopedValue<Phase> CURRENT = ScopedValue.newInstance();

    /** Hears of progress, from any thread. */
    public interface Listener {
        /** Says that {@code percent} of a pass is done. The passes of a phase count from 1. */
        void advance(String phase, int pass, int percent);
    }

    /** A step, which may throw a checked exception. */
    public interface Work<T, E extends Exception> {
        T run() throws E;
    }

    /** A step without a result. */
    public interface Action<E extends Exception> {
        void run() throws E;
    }

    private final String name;
    private final Listener listener;
    private int passes;

    private Phase(String name, Listener listener) {
        this.name = name;
        this.listener = listener;
    }

    /** Runs {@code work} with a listener installed. */
    public static <T, E extends Exception> T reportingTo(Listener listener, Work<T, E> work) throws E {
        return ScopedValue.where(LISTENER, listener).call(work::run);
    }

    /** Runs a step under a name such as "building the grid". */
    public static <T, E extends Exception> T named(String name, Work<T, E> work) throws E {
        return LISTENER.isBound()
                ? ScopedValue.where(CURRENT, new Phase(name, LISTENER.get())).call(work::run)
                : work.run();
    }

    /** As {@link #named}, for a step without a result. */
    public static <E extends Exception> void run(String name, Action<E> action) throws E {
        boolean _ = named(name, () -> {
            action.run();
            return true;
        });
    }

    /** Reports on a step that knows its own progress, because it has many short loops. */
    public static void report(String name, long done, long total) {
        if (LISTENER.isBound()) {
            LISTENER.get().advance(name, 1, (int) (100.0 * (double) done / (double) total));
        }
    }

    /** Returns a task that also reports, if a loop of {@code count} tasks is part of a phase that has a listener. */
    static WorkerPool.Task reporting(int count, WorkerPool.Task task) {
        if (count < MIN_TASKS || !CURRENT.isBound()) {
            return task;
        }
        Phase phase = CURRENT.get();
        int pass = ++phase.passes;
        AtomicLong done = new AtomicLong();
        return (worker, index) -> {
            task.run(worker, index);
            long finished = done.incrementAndGet();
            if (100 * finished / count != 100 * (finished - 1) / count) {
                phase.listener.advance(phase.name, pass, (int) (100 * finished / count));
            }
        };
    }
}
