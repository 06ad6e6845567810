package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.Windows;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.Arcs;

/**
 * Streams the arcs of CSR rows that need no checking, for a sort. The rows are taken for in-edges: the row of an arc is
 * its target.
 */
public final class RowFeeds {
    private static final int ARCS_PER_TASK = 1 << 17;

    private RowFeeds() {}

    public static ArcFeed of(Adjacency in, WorkerPool workers, Region region) {
        return new ArcFeed(in.arcs(), in.weighting(), false, sink -> scan(in, workers, region, sink));
    }

    /**
     * As {@link #of}, but replaces each vertex {@code v} by {@code numbers[v]}. Numbers in a file are read a window at
     * a time.
     */
    public static ArcFeed renumbered(Adjacency in, IntArray numbers, WorkerPool workers, Region region) {
        return new ArcFeed(
                in.arcs(),
                in.weighting(),
                false,
                sink -> Windows.forEach(
                        numbers.segment(),
                        IntArray.BYTES,
                        region,
                        (first, end) -> scan(in, workers, region, (worker, arcs) -> {
                            int lastTarget = arcs.columns[arcs.count - 1];
                            region.mappings()
                                    .recordAccess(
                                            numbers.segment(),
                                            arcs.columns[0] * IntArray.BYTES,
                                            (lastTarget + 1L) * IntArray.BYTES);
                            renumber(arcs, numbers, first, end);
                            sink.accept(worker, arcs);
                        })));
    }

    private static void scan(Adjacency in, WorkerPool workers, Region region, Arcs.Sink sink) {
        PerWorker<Arcs> batches = new PerWorker<>(workers, Arcs::new);
        workers.runRanges(in.arcs(), ARCS_PER_TASK, (worker, from, to) -> {
            in.scan(from, to, batches.get(worker), arcs -> sink.accept(worker, arcs));
            region.mappings()
                    .touch(Adjacency.bytes((long) in.rowOf(to - 1) - in.rowOf(from), to - from, in.weighting()));
        });
    }

    /** Keeps the arcs whose source lies from {@code first} up to {@code end}, and renumbers their ends. */
    private static void renumber(Arcs arcs, IntArray numbers, long first, long end) {
        int kept = 0;
        for (int i = 0; i < arcs.count; i++) {
            if (arcs.rows[i] >= first && arcs.rows[i] < end) {
                arcs.rows[kept] = numbers.get(arcs.rows[i]);
                arcs.columns[kept] = numbers.get(arcs.columns[i]);
                arcs.weights[kept++] = arcs.weights[i];
            }
        }
        arcs.count = kept;
    }
}
