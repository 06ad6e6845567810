package dev.quoin.partitioner.grid;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.Pages;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.Arcs;

/** Sorts the arcs of a grid into another. The new grid lives in the region that is given, or in a temporary file. */
public final class Regrid {
    private enum Turn {
        NONE,
        REVERSE,
        DOUBLE
    }

    private Regrid() {}

    /** Each arc of a directed graph reversed. */
    public static CountedGrid reverse(CountedGrid from, WorkerPool workers, Region region) {
        return rebuild(from, Turn.REVERSE, false, MergeRule.KEEP, workers, region);
    }

    /** Each arc of a directed graph and its reverse, even where that is an arc already. The result is undirected. */
    public static CountedGrid doubled(CountedGrid from, WorkerPool workers, Region region) {
        return rebuild(from, Turn.DOUBLE, false, MergeRule.KEEP, workers, region);
    }

    /** The arcs as if they had been read with these rules. With {@code mirror}, the result is undirected. */
    public static CountedGrid reread(
            CountedGrid from, boolean mirror, MergeRule merge, WorkerPool workers, Region region) {
        return rebuild(from, Turn.NONE, mirror && from.facts().directed(), merge, workers, region);
    }

    private static CountedGrid rebuild(
            CountedGrid from, Turn turn, boolean mirror, MergeRule merge, WorkerPool workers, Region region) {
        Grid old = from.grid();
        ArcFeed feed = new ArcFeed(
                old.arcCount() * (turn == Turn.DOUBLE ? 2 : 1),
                old.weighting(),
                false,
                sink -> GridScanner.forEachColumn(old, workers, region, (worker, scanner, column) -> {
                    if (turn != Turn.REVERSE) {
                        scanner.scanColumn(column, arcs -> sink.accept(worker, arcs));
                    }
                    if (turn != Turn.NONE) {
                        scanner.scanColumn(column, arcs -> sink.accept(worker, reversed(arcs)));
                    }
                }));
        Grid grid;
        try (Region scratch = region.child()) {
            grid = new GridBuilder(old.chunks(), new Pages(scratch), workers, region)
                    .build(feed, mirror, merge, (_, _) -> {});
        }
        boolean weighted = from.facts().weighted();
        return Survey.of(grid, from.facts().directed() && !mirror && turn != Turn.DOUBLE, weighted, workers, region);
    }

    private static Arcs reversed(Arcs arcs) {
        for (int i = 0; i < arcs.count; i++) {
            int source = arcs.rows[i];
            arcs.rows[i] = arcs.columns[i];
            arcs.columns[i] = source;
        }
        return arcs;
    }
}
