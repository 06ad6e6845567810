package dev.quoin.memory.workers;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Lets long work be cancelled. The code that starts the work installs a check that throws once the work should stop.
 * Every {@link WorkerPool} runs the check before each task, and a task that may take milliseconds also calls
 * {@link #check()}.
 */
public final class CancellationCheck {

    private static final ScopedValue<Runnable> CHECK = ScopedValue.newInstance();
    private static final int CHECK_INTERVAL = 1 << 14;

    private CancellationCheck() {}

    /** Runs {@code work} with {@code check} installed. The check must be safe to run on any thread. */
    public static <T> T during(Runnable check, Supplier<T> work) {
        return ScopedValue.where(CHECK, check).call(work::get);
    }

    /** Returns the check that is installed on this thread, or one that does nothing. */
    public static Runnable current() {
        return CHECK.orElse(() -> {});
    }

    public static void check() {
        current().run();
    }

    /** Runs the check once in every {@link #CHECK_INTERVAL} values of {@code step}. Meant for loops of short steps. */
    public static void checkAt(long step) {
        if ((step & (CHECK_INTERVAL - 1)) == 0) {
            check();
        }
    }

    /**
     * Like {@link #checkAt(long)}, for steps that each cost {@code weight} short steps. The weight is a power of two.
     */
    public static void checkAt(long step, int weight) {
        checkAt(step * weight);
    }

    /** Runs the check if the coming work, such as one adjacency list, has many {@code steps}. */
    public static void checkBefore(long steps) {
        if (steps >= CHECK_INTERVAL / 16) {
            check();
        }
    }

    /** Acquires a lock that other work may hold for a long time, and runs the check while waiting. */
    public static void lock(Lock lock) {
        try {
            while (!lock.tryLock(500, TimeUnit.MICROSECONDS)) {
                check();
            }
        } catch (InterruptedException e) {
            // The check decides whether an interrupt ends the work.
            Thread.currentThread().interrupt();
            check();
            lock.lock();
        }
    }
}
