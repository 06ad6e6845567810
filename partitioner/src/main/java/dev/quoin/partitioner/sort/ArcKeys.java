package dev.quoin.partitioner.sort;

import dev.quoin.partitioner.edges.Arcs;

/**
 * A batch of arcs encoded as sort keys of a {@link KeyFormat}. The lowest bit of a key marks a <em>mirror</em>, a
 * reverse arc added for an undirected graph, and plays no part in the order.
 */
public final class ArcKeys {
    public static final int CAPACITY = 2 * Arcs.CAPACITY;
    public static final long MIRRORED = 1;

    public final long[] keys;
    public final double[] weights;
    public int count;

    public ArcKeys() {
        this(CAPACITY);
    }

    /**
     * Creates a batch for a caller that never has more than {@code most} keys. A small graph is built sooner that way.
     */
    public ArcKeys(long most) {
        keys = new long[(int) Math.min(CAPACITY, most)];
        weights = new double[keys.length];
    }

    /**
     * Fills this batch with the keys of {@code arcs}. With {@code mirror}, adds the mirror of each arc but the
     * self-loops.
     */
    void encode(Arcs arcs, KeyFormat format, boolean mirror) {
        int shift = format.shift();
        int vertexBits = format.vertexBits();
        int size = arcs.count;
        for (int i = 0; i < size; i++) {
            keys[i] = key(arcs.rows[i], arcs.columns[i], shift, vertexBits);
        }
        System.arraycopy(arcs.weights, 0, weights, 0, size);
        for (int i = 0; mirror && i < arcs.count; i++) {
            keys[size] = key(arcs.columns[i], arcs.rows[i], shift, vertexBits) | MIRRORED;
            weights[size] = arcs.weights[i];
            size += arcs.rows[i] != arcs.columns[i] ? 1 : 0;
        }
        count = size;
    }

    /** Returns bits whose unsigned order is the order of the weights. */
    static long order(double weight) {
        long bits = Double.doubleToRawLongBits(weight);
        return bits ^ ((bits >> 63) | Long.MIN_VALUE);
    }

    private static long key(long source, long target, int shift, int vertexBits) {
        return (((((target >>> shift) << vertexBits) | source) << shift) | (target & ((1L << shift) - 1))) << 1;
    }
}
