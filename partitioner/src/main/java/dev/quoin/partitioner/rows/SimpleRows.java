package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import org.jspecify.annotations.Nullable;

/**
 * Builds the rows of the simple undirected graph: each vertex's distinct in- and out-neighbours but itself, ascending.
 */
public final class SimpleRows {
    private SimpleRows() {}

    /** Returns whether a graph's own rows are the simple ones, but for their weights. */
    public static boolean equalOwnRows(GraphCounts counts) {
        return !counts.directed() && counts.selfLoops() == 0 && counts.parallelEdges() == 0;
    }

    /** Returns the rows in {@code region}. Arcs that do not fit the budget lie in a temporary file. */
    public static Adjacency of(Adjacency out, Adjacency in, GraphCounts counts, WorkerPool workers, Region region) {
        if (!counts.directed()) {
            return equalOwnRows(counts)
                    ? in.unweighted()
                    : RowFilter.distinct(in, (vertex, neighbour) -> vertex != neighbour, workers, region);
        }
        LongArray offsets = region.longs(in.rows() + 1L);
        forRanges(out, in, workers, region, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                offsets.set(vertex + 1L, merge(out, in, vertex, 0, null));
            }
        });
        offsets.accumulate();
        long bytes = offsets.get(in.rows()) * IntArray.BYTES;
        SpillableArray columns = SpillableArray.ofSize(bytes, region);
        forRanges(
                out,
                in,
                workers,
                region,
                (_, from, to) ->
                        columns.fill(offsets.get(from) * IntArray.BYTES, offsets.get(to) * IntArray.BYTES, piece -> {
                            IntArray into = new IntArray(piece);
                            long place = 0;
                            for (int vertex = (int) from; vertex < to; vertex++) {
                                place = merge(out, in, vertex, place, into);
                            }
                        }));
        return new Adjacency(offsets, new IntArray(columns.finish(bytes)), null);
    }

    /** Keeps of each edge the arc to its {@linkplain #isHigher higher} end. */
    public static Adjacency towardsHigherDegree(Adjacency simple, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            return towardsHigherDegree(simple, RowCounts.lengths(simple, workers, scratch), workers, region);
        }
    }

    /**
     * As the other {@code towardsHigherDegree}, for given degrees, which need not be those in {@code rows}. The rows
     * may have loops and parallel arcs.
     */
    public static Adjacency towardsHigherDegree(Adjacency rows, IntArray degrees, WorkerPool workers, Region region) {
        return RowFilter.distinct(rows, (vertex, neighbour) -> isHigher(degrees, neighbour, vertex), workers, region);
    }

    /** Returns whether a vertex has a higher degree than another, or the same degree and a lower number. */
    static boolean isHigher(IntArray degrees, int vertex, int other) {
        return 2L * degrees.get(vertex) + ((vertex - other) >>> 31) > 2L * degrees.get(other);
    }

    private static void forRanges(
            Adjacency out, Adjacency in, WorkerPool workers, Region region, WorkerPool.RangeTask task) {
        in.forRanges(workers, region.mappings(), (worker, from, to) -> {
            task.run(worker, from, to);
            region.mappings().touch((out.offset(to) - out.offset(from)) * IntArray.BYTES);
        });
    }

    /**
     * Writes the neighbours to {@code into} at {@code first}, or only counts them if it is null. Returns the end
     * position.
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
