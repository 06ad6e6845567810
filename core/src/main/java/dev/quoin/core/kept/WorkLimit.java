package dev.quoin.core.kept;

import dev.quoin.core.version.NeighbourCursor;

/**
 * Counts the work of a repair in edges, and stops the repair when that exceeds a limit or {@code stopCheck} throws. Not
 * thread-safe.
 */
final class WorkLimit {
    static final long NONE = Long.MAX_VALUE;

    /** Visiting a vertex costs about as much as reading this many edges. */
    static final int EDGES_PER_VERTEX = 8;

    private final Runnable stopCheck;
    private long left;

    /** Thrown when the work exceeds the limit. */
    static final class ExceededException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ExceededException() {
            super(null, null, false, false);
        }
    }

    WorkLimit(Runnable stopCheck) {
        this.stopCheck = stopCheck;
    }

    void reset(long edges) {
        left = edges;
    }

    void spend(long edges) {
        stopCheck.run();
        left -= edges;
        if (left < 0) {
            throw new ExceededException();
        }
    }

    /** Returns a cursor that spends what it reads. */
    NeighbourCursor cursor() {
        return new NeighbourCursor(() -> spend(NeighbourCursor.EDGES_PER_CHECK));
    }
}
