package dev.quoin.core.engine.fold;

import dev.quoin.vectorized.SliceRun;

/** Receives the arcs of a grid that a frontier has marked. Not thread-safe. */
public interface ArcPuller {
    /**
     * Takes the arcs at the positions {@code from} to {@code to} of a run, whose column starts at {@code firstTarget}.
     */
    void pull(SliceRun run, int firstTarget, int from, int to);
}
