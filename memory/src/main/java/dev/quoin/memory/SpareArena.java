package dev.quoin.memory;

import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * Passes one arena from each run's scratch memory to the next run's, and closes it only once it holds a few megabytes.
 * Closing an arena briefly stops every thread of the JVM, which is a quarter of a search on a graph of a million edges.
 * No memory is handed out twice, so an array that outlives its run cannot see another run's data. Thread-safe.
 */
final class SpareArena {
    private static final long MAX_BYTES = 4 << 20;

    /**
     * What earlier runs have left in an arena does not count against the budget, so it may be only this share of it.
     */
    private static final double BUDGET_SHARE = 1.0 / 1024;

    /** An arena that no open region uses, and the bytes that it holds. */
    record Used(Arena arena, long bytes) {}

    private final Budget budget;
    private @Nullable Used spare;
    private boolean closed;

    SpareArena(Budget budget) {
        this.budget = budget;
    }

    /** Returns the spare arena, which the caller now owns, or null if there is none. */
    synchronized @Nullable Used take() {
        Used taken = spare;
        spare = null;
        return taken;
    }

    /** Keeps an arena if it is small and none is kept yet, and returns whether it did. */
    synchronized boolean offer(Used used) {
        boolean keeps = !closed && spare == null && used.bytes() <= budget.capToLimit(MAX_BYTES, BUDGET_SHARE);
        spare = keeps ? used : spare;
        return keeps;
    }

    /** As {@link #take}, and refuses all later offers. */
    synchronized @Nullable Used close() {
        closed = true;
        return take();
    }
}
