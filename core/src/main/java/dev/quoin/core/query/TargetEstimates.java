package dev.quoin.core.query;

/** A search backwards from a target, which goes only as far as it is asked to. It gives an A* search its estimates. */
interface TargetEstimates {
    /** Starts a search. Unless {@code weighted}, each edge costs 1. */
    void start(int target, int vertexCount, boolean weighted);

    /** Returns the number of vertices and edges that the search has read. */
    long work();

    boolean isComplete();

    /**
     * Takes a step in a search that is not complete, and returns the vertex that this has settled, or
     * {@link VersionIds#ABSENT}.
     */
    int step();

    /**
     * Returns the least that the rest of a path may cost, after it has come to a vertex by an edge with this
     * {@linkplain EdgeOrder key}. That is exact where the search has been, and infinite if the target is known to be
     * out of reach.
     */
    double lowerBound(int vertex, long key);
}
