package dev.quoin.algorithms.search;

import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Round;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.LabelRows;
import dev.quoin.core.run.Run;
import dev.quoin.core.run.Work;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Chunks;
import dev.quoin.partitioner.grid.CountedGrid;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.layout.Orientation;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;

/**
 * Components by concurrent union-find, after "Optimizing Parallel Graph Connectivity Computation via Subgraph Sampling".
 * Two edges of each vertex already join most of the giant component, whose other edges then need no look. Where there is no
 * room for rows of edges, one pass over the grid joins the ends of each.
 */
public final class Forest {
    private static final int SAMPLED_EDGES = 2;
    private static final int SAMPLED_VERTICES = 1024;
    private static final int VERTICES_PER_TASK = 4096;

    private final Run run;
    private final WorkerPool workers;

    private final int vertices;

    /** A parent is never larger than its child, so no cycle can form. */
    private final IntArray parents;

    private Forest(Run run) {
        this.run = run;
        workers = run.workers();
        vertices = run.graph().vertexCount();
        parents = run.kept().ints(vertices);
    }

    /** Whether a parent for each vertex fits the budget. */
    public static boolean fits(OpenGraph graph) {
        return graph.place().region().budget().hasRoom(graph.vertexCount() * IntArray.BYTES, 7.0 / 8);
    }

    public static LabelResult components(Run run, String valueName) {
        Forest forest = new Forest(run);
        forest.plant();
        Orientation forward = run.graph().orientation(Direction.FORWARD);
        if (!run.scratch()
                .budget()
                .hasRoom(forward.layout().missingBytes() + forest.vertices * IntArray.BYTES, 7.0 / 8)) {
            // Vertex numbers are ranks here, so each root is its tree's label already.
            forest.link(forward.grid());
            return forest.result(Engine.GRID, rank -> rank, valueName);
        }
        Layout layout = forward.layout().get();
        forest.link(layout.inEdges(), 0, SAMPLED_EDGES, -1);
        // A directed edge is only listed at its target, so there no vertex can be passed over.
        forest.link(
                layout.inEdges(),
                SAMPLED_EDGES,
                Integer.MAX_VALUE,
                run.graph().isDirected() ? -1 : forest.commonestRoot());
        forest.label(layout.order().rankOfVertex());
        return forest.result(Engine.AUTO, layout.order()::vertex, valueName);
    }

    private LabelResult result(Engine engine, IntUnaryOperator position, String valueName) {
        return new LabelRows(run.finish(engine, true, position, valueName), parents);
    }

    private void plant() {
        workers.runRanges(vertices, 16 * VERTICES_PER_TASK, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                parents.set(vertex, vertex);
            }
        });
    }

    /** Joins each vertex outside the tree of {@code skipped} with its {@code first}-th to {@code last}-th neighbours. */
    private void link(Adjacency edges, int first, int last, int skipped) {
        long visited = workers.sumRanges(vertices, VERTICES_PER_TASK, (_, from, to) -> {
            long count = 0;
            for (int vertex = (int) from; vertex < to; vertex++) {
                if (parents.get(vertex) != skipped) {
                    long end = Math.min(edges.end(vertex), edges.start(vertex) + last);
                    for (long arc = edges.start(vertex) + first; arc < end; arc++, count++) {
                        join(vertex, edges.columns().get(arc));
                    }
                }
            }
            return count;
        });
        flatten();
        run.endRound(vertices, visited, new Work(Round.Mode.LINK, visited));
    }

    private void link(CountedGrid counted) {
        Grid grid = counted.grid().unweighted();
        Chunks chunks = grid.chunks();
        boolean directed = counted.facts().directed();

        AtomicInteger done = new AtomicInteger();
        run.expectRounds(1);
        long visited = GridScanner.forEachColumn(grid, workers, run.scratch(), (_, scanner, column) -> {
            // Each undirected edge has an arc on or above the diagonal.
            scanner.scanArcs(column, 0, directed ? chunks.count() : column + 1, null, arcs -> {
                for (int i = 0; i < arcs.count; i++) {
                    join(arcs.rows[i], arcs.columns[i]);
                }
            });
            run.advance((double) done.incrementAndGet() / chunks.count());
        });
        flatten();

        run.endRound(vertices, visited, new Work(Round.Mode.LINK, visited, visited * IntArray.BYTES, 0, 0));
    }

    private void join(int a, int b) {
        int x = parents.get(a);
        int y = parents.get(b);
        while (x != y) {
            x = root(x);
            y = root(y);
            if (x == y || parents.compareAndSet(Math.max(x, y), Math.max(x, y), Math.min(x, y))) {
                return;
            }
        }
    }

    /** Halves the path on the way. Only roots are ever linked, so a racing write still leaves an ancestor. */
    private int root(int vertex) {
        int at = vertex;
        for (int parent = parents.getOpaque(at); parent != at; parent = parents.getOpaque(at)) {
            int above = parents.getOpaque(parent);
            if (above != parent) {
                parents.set(at, above);
            }
            at = above;
        }
        return at;
    }

    /** Each vertex is written by one thread only, so all end up at their roots. */
    private void flatten() {
        workers.runRanges(vertices, VERTICES_PER_TASK, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                int root = parents.get(vertex);
                for (int above = parents.get(root); above != root; above = parents.get(root)) {
                    root = above;
                }
                parents.set(vertex, root);
            }
        });
    }

    private int commonestRoot() {
        Map<Integer, Integer> counts = new TreeMap<>();
        for (long sample = 0; sample < Math.min(vertices, SAMPLED_VERTICES); sample++) {
            counts.merge(parents.get(sample * vertices / Math.min(vertices, SAMPLED_VERTICES)), 1, Integer::sum);
        }
        return counts.isEmpty() ? -1 : Collections.max(counts.keySet(), Comparator.comparing(counts::get));
    }

    /** Replaces each parent by the smallest rank in its tree. */
    private void label(IntArray ranks) {
        IntArray smallest = run.scratch().ints(vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            // A root comes before the rest of its tree.
            int root = parents.get(vertex);
            if (root == vertex || ranks.get(vertex) < smallest.get(root)) {
                smallest.set(root, ranks.get(vertex));
            }
        }
        workers.runRanges(vertices, 16 * VERTICES_PER_TASK, (_, from, to) -> {
            for (long vertex = from; vertex < to; vertex++) {
                parents.set(vertex, smallest.get(parents.get(vertex)));
            }
        });
    }
}
