package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import org.jspecify.annotations.Nullable;

/**
 * Builds the rows of a directed graph without its directions, by merging each vertex's sorted in-edges and out-edges.
 */
public enum UndirectedRows {
    /** Two reciprocal edges of equal weight become one edge. */
    FOLDED,
    /** Each directed edge becomes an edge of its own. */
    EVERY_EDGE,
    /** As {@link #EVERY_EDGE}, but a loop is listed twice, once for each of its ends. */
    DOUBLED;

    /** The rows must need no checking. The result lies in {@code region} or in its temporary files. */
    public Adjacency merge(Adjacency in, Adjacency out, WorkerPool workers, Region region) {
        LongArray offsets = new LongArray(SpillableArray.zeros((in.rows() + 1L) * LongArray.BYTES, region));
        in.forRanges(workers, region.mappings(), (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                offsets.set(vertex + 1L, mergeRow(in, out, vertex, 0, null));
            }
            region.mappings().touch(Adjacency.bytes(0, out.start(to) - out.start(from), out.weighting()));
        });
        for (long row = 1; row <= in.rows(); row++) {
            SpillableArray.step(row, region);
            offsets.set(row, offsets.get(row) + offsets.get(row - 1));
        }
        long arcs = offsets.get(in.rows());
        int width = in.weighting().bytes();
        Adjacency merged = new Adjacency(
                offsets,
                new IntArray(SpillableArray.zeros(arcs * IntArray.BYTES, region)),
                width == 0 ? null : new RealArray(SpillableArray.zeros(arcs * width, region), width));
        merged.forRanges(workers, region.mappings(), (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                long _ = mergeRow(in, out, vertex, offsets.get(vertex), merged);
            }
        });
        return merged;
    }

    /**
     * Writes a vertex's row to {@code into} at {@code first}, or only counts its arcs if that is null. Returns the end
     * position.
     */
    private long mergeRow(Adjacency in, Adjacency out, int vertex, long first, @Nullable Adjacency into) {
        CancellationCheck.checkBefore(in.degree(vertex) + out.degree(vertex));
        RealArray weights = into == null ? null : into.weights();
        long place = first;
        long inEnd = in.end(vertex);
        long outEnd = out.end(vertex);
        for (long a = in.start(vertex), b = out.start(vertex); a < inEnd || b < outEnd; place++) {
            int source = a < inEnd ? in.columns().get(a) : Integer.MAX_VALUE;
            int target = b < outEnd ? out.columns().get(b) : Integer.MAX_VALUE;
            boolean equal = source == target && in.weight(a) == out.weight(b);
            boolean fromIn = source == target ? in.weight(a) <= out.weight(b) : source < target;
            if (into != null) {
                into.columns().set(place, Math.min(source, target));
            }
            if (weights != null) {
                weights.set(place, fromIn ? in.weight(a) : out.weight(b));
            }
            boolean foldsTwin = equal && (this == FOLDED || (this == EVERY_EDGE && source == vertex));
            a += fromIn ? 1 : 0;
            b += !fromIn || foldsTwin ? 1 : 0;
        }
        return place;
    }
}
