package dev.quoin.core.traversal;

/**
 * The operation that {@link EdgeMap#apply} performs on each edge. Several threads call it at once, but within one step
 * all calls for one target come from one thread, in an order that the number of threads does not change. So it may
 * change its target's data without an atomic operation. It must not rely on data of the source that the same step may
 * change.
 */
public interface EdgeFunction {
    /** Handles an edge from a vertex of the frontier, and returns whether the target belongs to the next frontier. */
    boolean update(int source, int target, double weight);

    /**
     * Returns false if no update can change {@code target} any more. The edge map may then skip the target's remaining
     * edges.
     */
    default boolean wants(int target) {
        return true;
    }

    /**
     * Returns the function for one step of up to 64 searches at once. It ORs each source's element of {@code sent} into
     * its target's element of {@code received}, and selects the targets that gain a bit. The edge map has a faster pull
     * for this function, which also reads vertices outside the frontier, so those vertices must have sent their bits
     * already.
     *
     * @param all a mask of every bit that is in use
     */
    static EdgeFunction orBits(Longs sent, Longs received, long all) {
        return new BitUnion(sent.array(), received.array(), all);
    }

    /**
     * Returns whether {@link #update} is called only for the first of parallel edges, which is the lightest. By default
     * it is called for each.
     */
    default boolean skipsParallelEdges() {
        return false;
    }
}
