package dev.quoin.core.traversal;

/**
 * Decides which heavy edges a shortest-path search may skip. Where degrees are high, nearly all vertices lie within a
 * narrow range of distances, and most edges lead beyond it. The search therefore guesses a cutoff where that range
 * ends, and skips the edges that cross it. The few vertices beyond the cutoff then read their in-edges instead. A wrong
 * guess costs one pass over the edges, and changes no distance. This is the pruning of "Scalable Single Source Shortest
 * Path Algorithms for Massively Parallel Systems" (Chakaravarthy, Checconi, Petrini and Sabharwal, 2014).
 */
final class HeavyEdgePruner {
    /**
     * The growth of the search is measured between these two fractions of the edges. At the second, the cutoff is set.
     */
    private static final double EARLY_FRACTION = 1.0 / 512;

    private static final double DECISION_FRACTION = 1.0 / 64;

    /** The cost of a vertex beyond the cutoff, which pulls and then pushes, relative to pushing alone. */
    private static final double COST_BEYOND = 2.5;

    /**
     * Pruning must promise at most this share of the cost of relaxing all edges, since it relaxes an edge more slowly.
     */
    private static final double MAX_COST = 0.35;

    private final long arcs;

    /** The distance over which the reached part of a random graph grows e-fold. */
    private final double growth;

    /**
     * How far beyond most vertices the cutoff should lie. It is infinite if pruning does not pay, or once the cutoff is
     * set.
     */
    private double cutoffMargin = Double.POSITIVE_INFINITY;

    private double earlyDistance;
    private double startDistance;
    private double cutoff = Double.POSITIVE_INFINITY;

    HeavyEdgePruner(WeightSample sample, long arcs) {
        this.arcs = arcs;
        growth = sample.weightAt(1 / (1 + sample.meanDegree()));
        double leastCost = MAX_COST;
        for (double share = 0.5; share > 0.005; share *= 0.7) {
            double cost = share + COST_BEYOND * sample.missedBy(share);
            if (cost - share >= leastCost) {
                // A smaller share misses still more vertices.
                break;
            }

            if (cost < leastCost) {
                leastCost = cost;
                cutoffMargin = sample.weightAt(share);
            }
        }
    }

    /** Returns whether a cutoff may yet be set. */
    boolean mayPrune() {
        return cutoffMargin < Double.POSITIVE_INFINITY;
    }

    /** Returns the distance at or beyond which an edge may be skipped, or infinity while no edge may be. */
    double cutoff() {
        return cutoff;
    }

    /** Returns the distance at which pruning started. No vertex with a skipped edge is nearer. */
    double startDistance() {
        return startDistance;
    }

    /**
     * Records that all vertices nearer than {@code front} are settled and have {@code edges} edges, and may set the
     * cutoff.
     */
    void advance(double front, long edges) {
        if (edges < EARLY_FRACTION * (double) arcs) {
            earlyDistance = front;
        } else if (edges >= DECISION_FRACTION * (double) arcs && mayPrune()) {
            // A search that grows slowly has a wide range of distances, and is not pruned.
            if (front - earlyDistance <= 4 * growth * Math.log(DECISION_FRACTION / EARLY_FRACTION)) {
                startDistance = front;
                cutoff = front + growth * Math.log(1 / DECISION_FRACTION) + cutoffMargin;
            }
            cutoffMargin = Double.POSITIVE_INFINITY;
        }
    }

    /** Ends the pruning, after the vertices beyond the cutoff have pulled. */
    void stop() {
        cutoff = Double.POSITIVE_INFINITY;
    }
}
