package dev.quoin.core.engine.fold;

import dev.quoin.partitioner.rows.Adjacency;

/**
 * Folds the messages of chosen arcs straight into the values of a propagating program, and marks the targets that
 * improve. It serves the rounds in which few vertices are active. Not thread-safe.
 */
public interface ArcFold extends ArcPuller {
    /**
     * Starts a task.
     *
     * @param parallel whether other workers run tasks at the same time
     * @param ownsTargets whether none of them has an arc into the same target
     */
    void start(boolean parallel, boolean ownsTargets);

    /** Adds the arcs {@code from} to {@code to} of some out-edges, which lie in the CSR row of {@code source}. */
    void push(Adjacency outEdges, int source, long from, long to);

    /** Ends the task, and folds the messages that are still staged. */
    void finish();
}
