package dev.quoin.partitioner.grid;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerAffinity;
import dev.quoin.memory.workers.WorkerPool;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/**
 * Divides a grid among the CPU sockets. The columns have similar work, so each worker's socket gets an equal number of
 * them.
 */
public final class GridPartitions {
    private GridPartitions() {}

    /** Returns the first vertex of each socket, followed by the number of vertices. */
    public static long[] firstVertices(Grid grid, WorkerPool workers) {
        long[] first = workers.affinity().cut(grid.columnCount());
        for (int socket = 0; socket < first.length; socket++) {
            first[socket] = grid.firstTarget((int) first[socket]);
        }
        return first;
    }

    /** Returns the fraction of arcs whose source and target are on different sockets. */
    public static double remoteShare(Grid grid, WorkerPool workers, Region region) {
        if (workers.affinity().sockets() == 1 || grid.arcCount() == 0) {
            return 0;
        }
        long[] first = firstVertices(grid, workers);
        LongAdder remote = new LongAdder();
        GridScanner.forEachColumn(grid.unweighted(), workers, region, (_, scanner, column) -> {
            int socket = WorkerAffinity.shareOf(first, grid.firstTarget(column));
            scanner.scanColumn(
                    column,
                    arcs -> remote.add(Arrays.stream(arcs.rows, 0, arcs.count)
                            .filter(source -> source < first[socket] || source >= first[socket + 1])
                            .count()));
        });
        return (double) remote.sum() / (double) grid.arcCount();
    }
}
