package dev.quoin.core.engine.fold;

import dev.quoin.vectorized.SliceRun;
import java.lang.foreign.MemorySegment;

/**
 * Folds the messages along the runs of one grid column into <em>slots</em>, one for each target, which stay in a
 * worker's cache. Not thread-safe.
 */
public interface ColumnFold {
    /** Receives the vertices whose values a propagating program improved. */
    interface Improved {
        void accept(int[] vertices, int count);
    }

    /** Moves to a column, and leaves the slots as they are. */
    void enter(int column);

    /** Fills the slots with the fold's identity. */
    void clear();

    /** Fills the slots from an array, in which the column starts at element {@code first}. */
    void load(MemorySegment array, long first);

    /** Copies the slots to an array, in which the column starts at element {@code first}. */
    void store(MemorySegment array, long first);

    /** Folds in the messages of a run. */
    void add(SliceRun run, MemorySegment sent);

    /**
     * As {@link #add}, but skips the targets that no message within a bound can improve. Returns the number of arcs
     * that it read.
     */
    int addImprovable(SliceRun run, MemorySegment sent, MessageBound bound);

    /** Returns the slots, which lie on the heap. */
    MemorySegment slots();

    /** Makes the slots the values of the column's targets, and passes those that change to {@code listener}. */
    void improveValues(Improved listener);
}
