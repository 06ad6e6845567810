package dev.quoin.core.traversal;

import dev.quoin.partitioner.rows.Adjacency;
import java.util.Arrays;

/**
 * An evenly spaced sample of a graph's edges, from which a shortest-path search takes its bucket width and its cutoff.
 * Edges are sampled rather than vertices, so that hubs count for their share of the work.
 *
 * @param weights the positive weights, ascending; never empty
 * @param degrees the out-degree of each edge's target
 */
@SuppressWarnings("ArrayRecordComponent")
record WeightSample(double[] weights, int[] degrees) {
    private static final int MIN_SIZE = 128;
    private static final int MAX_SIZE = 1024;
    private static final int ARCS_PER_SAMPLE = 1 << 14;
    /** Up to this size, the fixed cost of a round matters more than repeated work, so buckets are wider. */
    private static final double SMALL_GRAPH_ARCS = 1 << 22;

    static WeightSample of(Adjacency rows) {
        int count = (int) Math.min(rows.arcs(), Math.clamp(rows.arcs() / ARCS_PER_SAMPLE, MIN_SIZE, MAX_SIZE));
        double[] weights = new double[count];
        int[] degrees = new int[count];
        int positive = 0;
        for (int i = 0; i < count; i++) {
            long arc = rows.arcs() * i / count;
            degrees[i] = (int) rows.degree(rows.columns().get(arc));
            if (rows.weight(arc) > 0) {
                weights[positive++] = Math.clamp(rows.weight(arc), 1e-290, 1e290);
            }
        }
        Arrays.sort(weights, 0, positive);
        return new WeightSample(positive == 0 ? new double[] {1} : Arrays.copyOf(weights, positive), degrees);
    }

    /** Returns the {@code share} quantile of the weights. */
    double weightAt(double share) {
        return weights[Math.clamp((long) (share * weights.length), 0, weights.length - 1)];
    }

    double meanDegree() {
        return Arrays.stream(degrees).average().orElse(0);
    }

    /** Estimates the fraction of the arcs whose target has no edge among the lightest {@code share} of all edges. */
    double missedBy(double share) {
        return Arrays.stream(degrees)
                .mapToDouble(degree -> Math.exp(-degree * share))
                .average()
                .orElse(1);
    }

    /**
     * Returns the bucket width. Wide buckets relax vertices repeatedly, at a cost that grows with their degree, and
     * narrow buckets need many rounds.
     *
     * @param prunes whether the search may prune heavy edges, which saves more with narrow buckets
     */
    double delta(Adjacency rows, boolean prunes) {
        double degree = meanDegree();
        double narrow = Math.clamp(32 / (1 + degree * degree), 1.0 / 128, 8);
        double wide = Math.min(weightAt(0.5) * Math.min(2, 16 / (1 + degree)), 8 * weightAt(1 / (1 + degree)));
        return Math.max(
                weightAt(0.5) * narrow, prunes ? 0 : wide * Math.min(1, SMALL_GRAPH_ARCS / (double) rows.arcs()));
    }
}
