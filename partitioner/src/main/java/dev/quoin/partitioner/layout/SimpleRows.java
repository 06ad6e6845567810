package dev.quoin.partitioner.layout;

import dev.quoin.memory.Bitmask;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.Watch;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Facts;
import org.jspecify.annotations.Nullable;

/**
 * Each vertex's neighbours in either direction, ascending, without itself and each once. The rows' weights mean nothing.
 *
 * @param mutual the arcs that stand for edges both ways; null in an undirected graph
 */
public record SimpleRows(Adjacency rows, @Nullable Bitmask mutual) {
    private interface Neighbours {
        void accept(long place, int neighbour, boolean bothWays);
    }

    static SimpleRows of(Adjacency out, Adjacency in, Facts facts, WorkerPool workers, Region region) {
        if (!facts.directed() && facts.selfLoops() == 0 && facts.parallelEdges() == 0) {
            return new SimpleRows(in, null);
        }
        LongArray offsets = region.longs(in.rows() + 1L);
        workers.runRanges(in.rows(), 64, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                offsets.set(vertex + 1L, merge(out, in, vertex, 0, (_, _, _) -> {}));
            }
        });
        offsets.accumulate();
        IntArray columns = region.ints(offsets.get(in.rows()));
        Bitmask mutual = facts.directed() ? region.bits(columns.length()) : null;
        Neighbours writer = (place, neighbour, bothWays) -> {
            columns.set(place, neighbour);
            if (bothWays && mutual != null) {
                mutual.setAtomic(place);
            }
        };
        workers.runRanges(in.rows(), 64, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                long _ = merge(out, in, vertex, offsets.get(vertex), writer);
            }
        });
        return new SimpleRows(new Adjacency(offsets, columns, null), mutual);
    }

    /** Numbers the neighbours from {@code first}, and returns where that ends. */
    private static long merge(Adjacency out, Adjacency in, int vertex, long first, Neighbours action) {
        Watch.checkBefore(out.degree(vertex) + in.degree(vertex));
        long place = first;
        long outEnd = out.end(vertex);
        long inEnd = in.end(vertex);
        int last = -1;
        for (long a = out.start(vertex), b = in.start(vertex); a < outEnd || b < inEnd; ) {
            int target = a < outEnd ? out.columns().get(a) : Integer.MAX_VALUE;
            int source = b < inEnd ? in.columns().get(b) : Integer.MAX_VALUE;
            int neighbour = Math.min(target, source);
            if (neighbour != last && neighbour != vertex) {
                action.accept(place++, neighbour, target == source);
            }
            last = neighbour;
            a += target == neighbour ? 1 : 0;
            b += source == neighbour ? 1 : 0;
        }
        return place;
    }
}
