package dev.quoin.partitioner.edges;

import dev.quoin.partitioner.ids.Ranking;

/**
 * A batch of arcs on the heap. Handing arcs on in batches keeps each stage's loop tight and its calls few. In an edge
 * list and in the grid, an arc's row is its source and its column is its target.
 */
public final class Arcs {
    public static final int CAPACITY = 1024;

    public final int[] rows = new int[CAPACITY];
    public final int[] columns = new int[CAPACITY];
    public final double[] weights = new double[CAPACITY];
    public int count;

    /** Takes batches, which it may change and must not keep. */
    public interface Sink {
        void accept(int worker, Arcs arcs);
    }

    void replaceEnds(Ranking.Ranks ranks) {
        ranks.replace(rows, count);
        ranks.replace(columns, count);
    }
}
