package dev.quoin.core.version;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * What one or more batches have changed, by vertex number and in order. A pair of vertices may be listed many times.
 * Not thread-safe.
 */
public final class GraphChanges {
    private static final double LAST_REMOVED = Double.NaN;

    /**
     * The vertices that were removed, or added again after that. Those that are new follow all earlier numbers, and are
     * not listed.
     */
    public final IntArrayList vertices = new IntArrayList();

    private final VertexPairs pairs = new VertexPairs();
    private double[] weights = new double[32];

    /** Returns the number of changes to edges. */
    public int size() {
        return pairs.size();
    }

    public int source(int change) {
        return VertexPairs.source(pairs.get(change));
    }

    public int target(int change) {
        return VertexPairs.target(pairs.get(change));
    }

    /** Returns whether a change gave an edge the weight {@link #weight}. Otherwise it removed edges. */
    public boolean setsWeight(int change) {
        return Double.isFinite(weights[change]);
    }

    public double weight(int change) {
        return weights[change];
    }

    /** Returns whether a change left no edge from its source to its target. */
    public boolean removesLast(int change) {
        return Double.isNaN(weights[change]);
    }

    public void addAll(GraphChanges later) {
        for (int change = 0; change < later.size(); change++) {
            add(later.source(change), later.target(change), later.weights[change]);
        }
        vertices.addAll(later.vertices);
    }

    void addRemoval(int source, int target, boolean last) {
        add(source, target, last ? LAST_REMOVED : Double.POSITIVE_INFINITY);
    }

    void add(int source, int target, double weight) {
        weights = size() < weights.length ? weights : Arrays.copyOf(weights, Math.addExact(size(), size() / 2));
        weights[size()] = weight;
        pairs.add(VertexPairs.of(source, target));
    }
}
