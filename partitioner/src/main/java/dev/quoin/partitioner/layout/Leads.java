package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;

/**
 * The first few neighbours of each row, side by side. A search that mostly needs no more reads no offsets, and has no loop
 * whose length it cannot predict. A short row is padded with its own vertex. The last of a longer row is complemented.
 */
public record Leads(Adjacency rows, IntArray neighbours) {
    public static final int COUNT = 4;

    public static long bytes(long rows) {
        return rows * COUNT * IntArray.BYTES;
    }

    static Leads of(Adjacency rows, WorkerPool workers, Region region) {
        IntArray neighbours = region.ints((long) rows.rows() * COUNT);
        workers.runRanges(rows.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            for (long row = from; row < to; row++) {
                long degree = rows.degree(row);
                for (int i = 0; i < COUNT; i++) {
                    int neighbour = i < degree ? rows.columns().get(rows.start(row) + i) : (int) row;
                    neighbours.set(row * COUNT + i, i == COUNT - 1 && degree > COUNT ? ~neighbour : neighbour);
                }
            }
        });
        return new Leads(rows, neighbours);
    }

    /** A lead as a vertex, whether or not it is complemented. */
    public static int vertex(int lead) {
        return lead ^ (lead >> 31);
    }
}
