package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.grid.Chunks;
import dev.quoin.partitioner.grid.CountedGrid;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;

/** Builds a {@link Layout} from a grid: orders the vertices, and gathers and sorts the in-edges of each. */
final class Arranger {
    private static final int VERTICES_PER_TASK = 1 << 15;

    private final Grid grid;
    private final Chunks chunks;
    private final WorkerPool workers;
    private final Region scratch;
    private final PerWorker<GridScanner> scanners;

    private Arranger(Grid grid, WorkerPool workers, Region scratch) {
        this.grid = grid;
        this.chunks = grid.chunks();
        this.workers = workers;
        this.scratch = scratch;
        scanners = new PerWorker<>(workers, () -> new GridScanner(grid, scratch.mappings()));
    }

    /** The most memory that arranging takes at one time. */
    static long bytes(CountedGrid counted, WorkerPool workers) {
        Grid grid = counted.grid();
        long vertices = grid.vertices();
        long perWorker = grid.chunks().size() * LongArray.BYTES
                + RowSort.bytes(counted.facts().maxInDegree(), grid.weighting(), workers.threads());
        long placing = Adjacency.bytes(vertices, grid.arcCount(), grid.weighting())
                + 2 * vertices * IntArray.BYTES
                + perWorker * Math.min(workers.threads(), grid.chunks().count());
        return placing + 2 * vertices * IntArray.BYTES;
    }

    /** The layout will live in {@code region}. */
    static Layout arrange(CountedGrid counted, LayoutWorks works, Region region) {
        Grid grid = counted.grid();
        boolean symmetric = !counted.facts().directed();
        try (Region scratch = region.child()) {
            Arranger arranger = new Arranger(grid, works.workers(), scratch);
            IntArray outByRank = new IntArray(counted.outDegrees().whole());
            IntArray inByRank = symmetric ? outByRank : arranger.countInEdges();
            IntArray ranks = Ordering.byInDegree(grid, inByRank, works.workers(), region);
            VertexOrder order = new VertexOrder(region.ints(grid.vertices()), ranks);
            IntArray outDegrees = region.ints(grid.vertices());
            LongArray offsets = region.longs(grid.vertices() + 1L);
            works.workers().runRanges(grid.vertices(), VERTICES_PER_TASK, (_, from, to) -> {
                for (int vertex = (int) from; vertex < to; vertex++) {
                    int rank = ranks.get(vertex);
                    order.vertexOfRank().set(rank, vertex);
                    outDegrees.set(vertex, outByRank.get(rank));
                    offsets.set(vertex + 1L, inByRank.get(rank));
                }
            });
            for (long vertex = 0, sum = 0; vertex < grid.vertices(); vertex++) {
                sum += offsets.get(vertex + 1);
                offsets.set(vertex + 1, sum);
            }
            Adjacency in = new Adjacency(
                    offsets, region.ints(grid.arcCount()), grid.weighting().allocate(grid.arcCount(), region));
            arranger.fill(in, order, counted.facts().maxInDegree());
            return new Layout(order, in, outDegrees, symmetric, works);
        }
    }

    private IntArray countInEdges() {
        IntArray degrees = scratch.ints(grid.vertices());
        workers.run(
                chunks.count(),
                (worker, column) -> scanners.get(worker).scanColumn(column, arcs -> {
                    for (int i = 0; i < arcs.count; i++) {
                        degrees.set(arcs.columns[i], degrees.get(arcs.columns[i]) + 1);
                    }
                }));
        return degrees;
    }

    /** A column holds all in-edges of its chunk, so each task fills and sorts rows of its own. */
    private void fill(Adjacency in, VertexOrder order, long longestRow) {
        PerWorker<LongArray> cursorsOf = new PerWorker<>(workers, () -> scratch.longs(chunks.size()));
        PerWorker<RowSort> sorts =
                new PerWorker<>(workers, () -> new RowSort(in, longestRow, workers.threads(), scratch));
        workers.run(chunks.count(), (worker, column) -> {
            int first = chunks.start(column);
            int end = chunks.start(column + 1);
            LongArray cursors = cursorsOf.get(worker);
            for (int rank = first; rank < end; rank++) {
                cursors.set((long) rank - first, in.start(order.vertex(rank)));
            }
            long[] places = new long[Arcs.CAPACITY];
            scanners.get(worker).scanColumn(column, arcs -> {
                for (int i = 0; i < arcs.count; i++) {
                    arcs.columns[i] -= first;
                    arcs.rows[i] = order.vertex(arcs.rows[i]);
                }
                in.append(arcs.columns, arcs.rows, arcs.weights, arcs.count, cursors, places);
            });
            RowSort sort = sorts.get(worker);
            for (int rank = first; rank < end; rank++) {
                sort.sort(order.vertex(rank));
            }
        });
    }
}
