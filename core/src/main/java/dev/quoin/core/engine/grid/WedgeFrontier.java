package dev.quoin.core.engine.grid;

import dev.quoin.core.engine.fold.ArcPuller;
import dev.quoin.core.engine.fold.EdgePusher;
import dev.quoin.core.run.Run;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.layout.LazyGrid;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.SliceRun;
import dev.quoin.vectorized.VertexKernels;

/**
 * The pull-side frontier of "A New Frontier for Pull-Based Graph Processing" (Grossman and Kozyrakis, 2019): one bit
 * for each short range of edge vectors, set if the range has an active source. The bitmask has summary levels, so a
 * round with few active vertices is cheap however large the graph is.
 */
public final class WedgeFrontier {
    private static final int BATCH = 1024;
    private final Grid grid;
    private final VertexKernels vertexKernels;
    private final Adjacency edgeIndex;
    private final int vectorShift;
    /** A bit stands for {@code 1 << arcShift} arcs. */
    private final int arcShift;

    private final Bitmask bits;
    private final PerWorker<EdgePusher> markers;

    /** Builds the edge index of a resident grid, unless it exists. */
    public WedgeFrontier(Run run, LazyGrid source) {
        grid = source.resident(false);
        vertexKernels = run.kernels().vertexKernels();
        edgeIndex = source.edgeIndex().get();
        vectorShift = Integer.numberOfTrailingZeros(run.options().frontierPrecision());
        arcShift = vectorShift + Integer.numberOfTrailingZeros(SliceRun.LANES);
        bits = new Bitmask(Math.ceilDiv(grid.arcCount(), 1L << arcShift), run.scratch());
        markers = new PerWorker<>(run.workers(), FrontierMarker::new);
    }

    /** Returns the memory that a frontier over a grid of {@code arcs} arcs would allocate now. */
    public static long missingBytes(LazyGrid source, long arcs) {
        return source.edgeIndex().missingBytes() + Bitmask.bytes(arcs / SliceRun.LANES + 1);
    }

    /** Returns the rows that list each source's edge vectors. */
    public Adjacency edgeIndex() {
        return edgeIndex;
    }

    /** Returns a worker's marker, which takes parts of the rows of the {@link #edgeIndex()}. */
    public EdgePusher marker(int worker) {
        return markers.get(worker);
    }

    public void clear() {
        bits.clear();
    }

    /**
     * Passes on the marked arcs of the columns {@code firstColumn} to {@code endColumn} in order, and returns their
     * number.
     */
    public long pullMarked(int firstColumn, int endColumn, GridScanner scanner, ArcPuller fold) {
        long from = grid.firstArc(firstColumn);
        long to = grid.firstArc(endColumn);
        long pulled = 0;
        long columnEnd = 0;
        int column = 0;
        for (long arc = nextMarked(from); arc < to; ) {
            CancellationCheck.check();
            if (arc >= columnEnd) {
                column = grid.columnOfArc(arc);
                columnEnd = grid.firstArc(column + 1);
            }
            SliceRun run = scanner.runOfArc(column, arc);
            int firstTarget = grid.firstTarget(column);
            for (long runEnd = run.firstArc + run.arcs(), stop; arc < runEnd; arc = nextMarked(stop)) {
                stop = Math.min(runEnd, ((arc >>> arcShift) + 1) << arcShift);
                fold.pull(run, firstTarget, (int) (arc - run.firstArc), (int) (stop - run.firstArc));
                pulled += stop - arc;
            }
        }
        return pulled;
    }

    /** Returns the first marked arc at or after a position, or else at least the number of arcs. */
    private long nextMarked(long arc) {
        return Math.max(arc, bits.next(arc >>> arcShift) << arcShift);
    }

    /** Sets the frontier bits of the active sources' edge vectors, which it looks up in the edge index. */
    private final class FrontierMarker implements EdgePusher {

        /** Has spare elements, since the kernel stores whole SIMD vectors. */
        private final int[] listed = new int[BATCH + Kernels.LANES];

        private boolean shared;

        @Override
        public void start(boolean isShared) {
            shared = isShared;
        }

        @Override
        public void add(int source, long from, long to) {
            for (long next = from; next < to; next += BATCH) {
                int count = vertexKernels.wedgeBits(
                        edgeIndex.columns(), next, (int) Math.min(BATCH, to - next), vectorShift, listed);
                bits.setAll(listed, count, shared);
            }
        }

        @Override
        public void finish() {}
    }
}
