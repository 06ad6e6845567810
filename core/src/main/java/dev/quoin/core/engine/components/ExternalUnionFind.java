package dev.quoin.core.engine.components;

import dev.quoin.core.Round;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.rows.Chunks;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the weak components of a graph whose vertices do not fit the memory budget, in one pass over the grid whatever
 * the graph's diameter. The method is the node reduction of "Engineering an External Memory Minimum Spanning Tree
 * Algorithm" (Dementiev, Sanders, Schultes and Sibeyn, 2004), applied to a window of vertices at a time.
 *
 * <p>The parents lie in a mapped file, and only one window of them is resident. Windows are eliminated from the highest
 * down. Within a window this is ordinary union-find, in which each vertex below the window counts as a root. An edge
 * between two such vertices cannot be joined yet, so it is deferred to a buffer for the window of its larger end. At
 * the end every parent is smaller than its child, and a pass from the lowest window up replaces each parent by its
 * root.
 */
final class ExternalUnionFind {
    /** The fraction of the free budget that a window takes. A second window is resident while labels are copied. */
    private static final double WINDOW_SHARE = 0.3;

    private final Run run;
    private final Grid grid;
    private final Chunks chunks;
    private final Mappings mappings;
    private final GridScanner scanner;
    private final IntArray parents;
    private final int chunksPerWindow;

    /** For each window, the edges that higher windows have deferred to it. */
    private final List<PagedBuffer> deferred;

    /** The lowest vertex of the resident window. */
    private int windowStart;

    private ExternalUnionFind(Run run, Grid grid) {
        this.run = run;
        this.grid = grid;
        chunks = grid.chunks();
        Region scratch = run.scratch();
        mappings = scratch.mappings();
        scanner = new GridScanner(grid, mappings);
        long chunkBytes = IntArray.BYTES * chunks.size();
        chunksPerWindow = Math.clamp(
                (long) (WINDOW_SHARE * (double) scratch.budget().remaining()) / chunkBytes, 1, chunks.count());
        scratch.reserve(chunksPerWindow * chunkBytes);
        parents = new IntArray(SpillableArray.zerosOnDisk(IntArray.BYTES * chunks.vertices(), run.kept()));
        PagePool pages = new PagePool(scratch);
        deferred = Stream.generate(() -> new PagedBuffer(pages))
                .limit(Math.ceilDiv(chunks.count(), chunksPerWindow))
                .toList();
    }

    /** Returns the smallest vertex of each vertex's component, in a file that the run keeps. */
    static IntArray roots(Run run, Grid grid) {
        ExternalUnionFind forest = new ExternalUnionFind(run, grid);
        int windows = forest.deferred.size();

        for (int window = windows - 1; window >= 0; window--) {
            forest.eliminate(window);
            run.advance((double) (windows - window) / windows);
        }
        for (int window = 0; window < windows; window++) {
            forest.resolve(window);
        }
        long visited = forest.scanner.arcsOpened();
        run.endRound(
                grid.vertices(), visited, new RoundWork(Round.Mode.LINK, visited, forest.scanner.bytesOpened(), 0, 0));
        return forest.parents;
    }

    /** Joins the edges whose larger end lies in a window. */
    private void eliminate(int window) {
        windowStart = start(window);
        for (int vertex = windowStart, end = start(window + 1); vertex < end; vertex++) {
            parents.set(vertex, vertex);
        }
        int end = start(window + 1);
        // The grid is read in whole rows, which may reach beyond the window.
        long row = 1L << chunks.sourceShift();
        int firstOfRows = (int) (windowStart & -row);
        int endOfRows = (int) Math.min(grid.vertices(), (end + row - 1) & -row);
        int firstColumn = grid.columnFrom(windowStart);
        // An undirected edge has an arc in a column of the window, so the columns below it can be left out.
        for (int column = run.graph().isDirected() ? 0 : firstColumn, last = grid.columnFrom(end);
                column < last;
                column++) {
            scanner.scanArcs(column, column < firstColumn ? firstOfRows : 0, endOfRows, null, arcs -> {
                for (int i = 0; i < arcs.count; i++) {
                    int larger = Math.max(arcs.rows[i], arcs.columns[i]);
                    if (larger >= windowStart && larger < end) {
                        join(arcs.rows[i], arcs.columns[i]);
                    }
                }
            });
        }
        PagedBuffer.Reader edges = deferred.get(window).read(true);
        for (int count = 0; edges.left() > 0; count++) {
            CancellationCheck.checkAt(count);
            long edge = edges.readLong();
            join((int) (edge >>> Integer.SIZE), (int) edge);
        }
        mappings.releaseAll();
    }

    private void join(int a, int b) {
        int topOfA = top(a);
        int topOfB = top(b);
        int rootOfA = topOfA < windowStart ? topOfA : parents.get(topOfA);
        int rootOfB = topOfB < windowStart ? topOfB : parents.get(topOfB);
        if (rootOfA == rootOfB) {
            return;
        }
        int low = Math.min(rootOfA, rootOfB);
        int high = Math.max(rootOfA, rootOfB);
        int topOfHigh = high == rootOfA ? topOfA : topOfB;
        // Pointing at the lower root sends later edges of this tree to low windows, where they are not deferred again.
        if (topOfHigh >= windowStart) {
            parents.set(topOfHigh, low);
        }
        if (high < windowStart) {
            deferred.get((high >> chunks.shift()) / chunksPerWindow).writeLong((long) high << Integer.SIZE | low);
        }
    }

    /**
     * Returns the last ancestor of {@code vertex} within the window, or the vertex if it lies below. Uses path halving.
     */
    private int top(int vertex) {
        int at = vertex;
        while (at >= windowStart) {
            int parent = parents.get(at);
            if (parent == at || parent < windowStart) {
                break;
            }
            int above = parents.get(parent);
            if (above < windowStart) {
                return parent;
            }
            parents.set(at, above);
            at = above;
        }
        return at;
    }

    /** Replaces each parent in a window by its root, which the lower windows hold already. */
    private void resolve(int window) {
        for (int lower = 0; lower <= window; lower++) {
            int from = start(lower);
            int to = start(lower + 1);
            for (int vertex = start(window), end = start(window + 1); vertex < end; vertex++) {
                CancellationCheck.checkAt(vertex);
                int parent = parents.get(vertex);
                if (parent >= from && parent < to) {
                    parents.set(vertex, parents.get(parent));
                }
            }
            mappings.release(parents.segment(), from * IntArray.BYTES, to * IntArray.BYTES);
        }
    }

    private int start(int window) {
        return chunks.start(window * chunksPerWindow);
    }
}
