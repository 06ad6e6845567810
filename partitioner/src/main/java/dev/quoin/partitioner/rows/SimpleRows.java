package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import org.jspecify.annotations.Nullable;

/** Builds the rows of the simple undirected graph: each vertex's distinct in- and out-neighbours but itself, ascending. */
public final class SimpleRows {
    private SimpleRows() {}

    public static Adjacency of(Adjacency out, Adjacency in, GraphCounts counts, WorkerPool workers, Region region) {
        if (!counts.directed() && counts.selfLoops() == 0 && counts.parallelEdges() == 0) {
            return new Adjacency(in.offsets(), in.columns(), null);
        }
        LongArray offsets = region.longs(in.rows() + 1L);
        workers.runRanges(in.rows(), 64, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                offsets.set(vertex + 1L, merge(out, in, vertex, 0, null));
            }
        });
        offsets.accumulate();
        IntArray columns = region.ints(offsets.get(in.rows()));

        workers.runRanges(in.rows(), 64, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                long _ = merge(out, in, vertex, offsets.get(vertex), columns);
            }
        });
        return new Adjacency(offsets, columns, null);
    }

    /** Keeps of each edge the arc to its {@linkplain #isHigher higher} end. */
    public static Adjacency towardsHigherDegree(Adjacency simple, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            return towardsHigherDegree(simple, RowCounts.lengths(simple, workers, scratch), workers, region);
        }
    }

    /** As the other {@code towardsHigherDegree}, for given degrees, which need not be those in {@code rows}. */
    public static Adjacency towardsHigherDegree(Adjacency rows, IntArray degrees, WorkerPool workers, Region region) {
        return RowFilter.filter(rows, (vertex, neighbour) -> isHigher(degrees, neighbour, vertex), workers, region);
    }

    /** Returns whether a vertex has a higher degree than another, or the same degree and a lower number. */
    static boolean isHigher(IntArray degrees, int vertex, int other) {
        return 2L * degrees.get(vertex) + ((vertex - other) >>> 31) > 2L * degrees.get(other);
    }

    /**
     * Writes the neighbours to {@code into} at {@code first}, or only counts them if it is null. Returns the end position.
     */
    private static long merge(Adjacency out, Adjacency in, int vertex, long first, @Nullable IntArray into) {
        CancellationCheck.checkBefore(out.degree(vertex) + in.degree(vertex));
        long place = first;
        long outEnd = out.end(vertex);
        long inEnd = in.end(vertex);
        int last = -1;
        for (long a = out.start(vertex), b = in.start(vertex); a < outEnd || b < inEnd; ) {
            int target = a < outEnd ? out.columns().get(a) : Integer.MAX_VALUE;
            int source = b < inEnd ? in.columns().get(b) : Integer.MAX_VALUE;
            int neighbour = Math.min(target, source);
            if (neighbour != last && neighbour != vertex) {
                if (into != null) {
                    into.set(place, neighbour);
                }
                place++;
            }
            last = neighbour;
            a += target == neighbour ? 1 : 0;
            b += source == neighbour ? 1 : 0;
        }
        return place;
    }
}
