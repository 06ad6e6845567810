package dev.quoin.partitioner.layout;

import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.layout.LayoutCache.Part;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.NeighbourPrefix;
import dev.quoin.partitioner.rows.SimpleRows;
import dev.quoin.partitioner.rows.TriangleRows;
import dev.quoin.partitioner.rows.VertexOrder;
import java.util.function.LongSupplier;

/**
 * A graph's CSR rows, as traversals read them, with the lists that are derived from them on first use. Whatever has an
 * element for each vertex is resident. The arcs may lie in files, and a traversal then decides whether their pages can
 * stay. Thread-safe.
 */
public final class Layout {
    private final VertexOrder order;
    private final boolean directed;
    private final Adjacency inEdges;
    private final Part<Adjacency> outEdges;
    private final Part<NeighbourPrefix> inPrefix;
    private final Part<NeighbourPrefix> outPrefix;

    private final Part<Adjacency> simple;
    private final Part<Adjacency> higher;
    private final Part<TriangleRows> triangleRows;

    Layout(VertexOrder order, Adjacency inEdges, Part<Adjacency> outEdges, GraphCounts counts, LayoutCache cache) {
        this.order = order;
        this.inEdges = inEdges;
        this.outEdges = outEdges;
        directed = counts.directed();
        WorkerPool workers = cache.workers();
        LongSupplier prefixBytes = () -> NeighbourPrefix.bytes(inEdges.rows());
        inPrefix = cache.part(prefixBytes, region -> NeighbourPrefix.of(inEdges, workers, region));
        outPrefix = counts.directed()
                ? cache.part(prefixBytes, region -> NeighbourPrefix.of(outEdges.get(), workers, region))
                : inPrefix;

        simple = cache.part(
                () -> 0,
                region -> Phase.named(
                        "merging the rows", () -> SimpleRows.of(outEdges.get(), inEdges, counts, workers, region)));
        higher = cache.part(() -> 0, region -> SimpleRows.towardsHigherDegree(simple().get(), workers, region));
        triangleRows = cache.part(
                () -> 0,
                region -> Phase.named("orienting the edges", () -> TriangleRows.of(bothWays(), workers, region)));
    }

    public int vertices() {
        return inEdges.rows();
    }

    public long arcs() {
        return inEdges.arcs();
    }

    public VertexOrder order() {
        return order;
    }

    /** Returns a row for each target, sorted by source and then by weight. */
    public Adjacency inEdges() {
        return inEdges;
    }

    /** Returns a row for each source, sorted by target and then by weight. */
    public Part<Adjacency> outEdges() {
        return outEdges;
    }

    public Part<NeighbourPrefix> inPrefix() {
        return inPrefix;
    }

    public Part<NeighbourPrefix> outPrefix() {
        return outPrefix;
    }

    /** Returns the rows of the simple undirected graph, as {@link SimpleRows} builds them. */
    public Part<Adjacency> simple() {
        return simple;
    }

    /**
     * Returns unweighted rows with each vertex's neighbours in either direction. Those of an undirected graph are its
     * own, with any loops and repeats.
     */
    public Adjacency bothWays() {
        return directed ? simple.get() : inEdges.unweighted();
    }

    /** Returns the part of {@link #simple()} that leads from each edge's end of lower degree to the other. */
    public Adjacency higher() {
        return higher.get();
    }

    public Part<TriangleRows> triangleRows() {
        return triangleRows;
    }
}
