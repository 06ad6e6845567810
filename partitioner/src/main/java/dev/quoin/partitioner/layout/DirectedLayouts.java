package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.layout.LayoutCache.Part;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.NeighbourPrefix;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowRenumbering;
import dev.quoin.partitioner.rows.UndirectedRows;
import dev.quoin.partitioner.rows.VertexOrder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The two layouts of a graph's arcs in one direction: CSR rows, and the grid that is built from them. All directions
 * share the graph's vertex order, and the reverse direction shares its rows too. Thread-safe.
 */
public final class DirectedLayouts {
    private final GraphRows graph;
    private final LayoutCache cache;
    private final Supplier<GraphProfile> profile;
    private final LazyRows in;
    private final LazyRows out;
    /** Whether these are the graph's arcs as they were read. */
    private final boolean forward;

    private final Part<Layout> layout;
    private final LazyGrid grid;
    private final LazyGrid gridByIndex;

    private DirectedLayouts(
            GraphRows graph,
            Supplier<GraphProfile> profile,
            LazyRows in,
            LazyRows out,
            @Nullable StoredGrid stored,
            LayoutCache cache) {
        this.graph = graph;
        this.profile = profile;
        this.in = in;
        this.out = out;
        this.cache = cache;
        forward = in.equals(graph.in());
        layout = cache.part(() -> 0, _ -> {
            Adjacency rows = in.withResidentOffsets().get();
            return new Layout(
                    graph.residentOrder().get(),
                    rows,
                    out.withResidentOffsets(),
                    profile().counts(),
                    cache);
        });
        grid = new LazyGrid(profile, new InVertexOrder(), stored, cache);
        gridByIndex = new LazyGrid(profile, new InIndexOrder(), null, cache);
    }

    /** Returns the layouts of the arcs in their own direction. {@code stored} is null unless a store has their grid. */
    public static DirectedLayouts forward(GraphRows graph, @Nullable StoredGrid stored, LayoutCache cache) {
        return new DirectedLayouts(graph, graph::profile, graph.in(), graph.out(), stored, cache);
    }

    /** Returns the layouts of a directed graph with every arc reversed. */
    public static DirectedLayouts reverse(GraphRows graph, LayoutCache cache) {
        return new DirectedLayouts(graph, graph.profile()::reversed, graph.out(), graph.in(), null, cache);
    }

    /**
     * Returns the layouts of a directed graph without its directions. Their profile is known only once their rows are
     * merged.
     */
    public static DirectedLayouts undirected(GraphRows graph, UndirectedRows kind, LayoutCache cache) {
        GraphProfile directed = graph.profile();
        WorkerPool workers = cache.workers();
        LazyRows rows = new LazyRows(
                null,
                directed.vertices(),
                () -> 2 * directed.rowBytes(),
                () -> 0,
                (_, region) -> kind.merge(graph.in().whole(), graph.out().whole(), workers, region),
                cache);
        Part<GraphProfile> profile = cache.part(() -> 0, region -> {
            Adjacency merged = rows.whole();
            try (Region scratch = region.child()) {
                IntArray degrees = RowCounts.lengths(merged, workers, scratch);
                GraphCounts counts =
                        RowCounts.of(merged, degrees, false, directed.counts().weighted(), workers, region);
                return new GraphProfile(directed.chunks(), directed.weighting(), counts);
            }
        });
        return new DirectedLayouts(graph, profile::get, rows, rows, null, cache);
    }

    public GraphProfile profile() {
        return profile.get();
    }

    /** See {@link GraphRows#order()}. */
    public VertexOrder order() {
        return graph.order();
    }

    /** Returns the rows as traversals read them. */
    public Part<Layout> layout() {
        return layout;
    }

    public LazyGrid grid() {
        return grid;
    }

    /**
     * Returns the grid in which each vertex's number is its index. Streams need it, and {@link #hasInput()} makes it
     * the quickest to build.
     */
    public LazyGrid gridByIndex() {
        return gridByIndex;
    }

    /** Returns whether the rows are still those that were read, in the order of the ids. */
    public boolean hasInput() {
        return forward && graph.hasInput();
    }

    /**
     * Returns sorted rows of in-edges in which each vertex's number is its index. They last as long as {@code scope}.
     */
    public Adjacency rowsByIndex(Region scope) {
        Adjacency input = forward ? graph.borrowInput(scope) : null;
        if (input != null) {
            return input;
        }
        Adjacency rows = in.whole();
        VertexOrder back = order().inverse();
        boolean inMemory = scope.budget().hasRoom(RowRenumbering.bytes(profile(), cache.workers()), 0.5)
                && !scope.mappings().exceedBudget();
        return RowRenumbering.renumber(rows, back, profile().counts().maxInDegree(), inMemory, cache.workers(), scope);
    }

    /**
     * Estimates the memory still needed to make the rows of both directions resident, with their neighbour prefixes.
     */
    public long missingRowBytes() {
        return graph.residentOrder().missingBytes()
                + in.resident().missingBytes()
                + (out.equals(in) ? 0 : out.resident().missingBytes())
                + missingPrefixBytes();
    }

    /** Returns the memory still needed for the vertex order. */
    public long missingOrderBytes() {
        return graph.residentOrder().missingBytes();
    }

    /** Returns the memory still needed for the offsets of the rows in both directions. */
    public long missingOffsetBytes() {
        return in.withResidentOffsets().missingBytes()
                + (out.equals(in) ? 0 : out.withResidentOffsets().missingBytes());
    }

    /** Returns the memory still needed for the neighbour prefixes of both directions. */
    public long missingPrefixBytes() {
        boolean directed = profile().directed();
        return !layout.isBuilt()
                ? (directed ? 2 : 1) * NeighbourPrefix.bytes(profile().vertices())
                : layout.get().inPrefix().missingBytes()
                        + (directed ? layout.get().outPrefix().missingBytes() : 0);
    }

    /** Returns the resident rows of out-edges. */
    public Part<Adjacency> outEdges() {
        return out.resident();
    }

    /** Estimates the memory still needed for {@link #outEdges()}, beside what the grid needs. */
    public long missingOutEdgeBytes() {
        boolean countedWithGrid = out.equals(in) && !in.isBuilt() && !grid.isBuilt();
        return countedWithGrid ? 0 : out.resident().missingBytes();
    }

    private final class InVertexOrder implements LazyGrid.Origin {
        @Override
        public Adjacency rows(Region scope) {
            return in.whole();
        }

        @Override
        public IntArray outDegrees(WorkerPool workers, Region region) {
            return forward ? graph.outDegrees(workers, region) : RowCounts.lengths(out.whole(), workers, region);
        }

        @Override
        public VertexOrder order() {
            return graph.order();
        }

        @Override
        public void makeOrderResident() {
            VertexOrder _ = graph.residentOrder().get();
        }

        @Override
        public long missingBytes(boolean needsRows) {
            return graph.residentOrder().missingBytes()
                    + (needsRows && !in.isBuilt() ? profile().rowBytes() : 0);
        }
    }

    private final class InIndexOrder implements LazyGrid.Origin {
        @Override
        public Adjacency rows(Region scope) {
            return rowsByIndex(scope);
        }

        @Override
        public IntArray outDegrees(WorkerPool workers, Region region) {
            IntArray counted = forward ? graph.outDegreesOfInput() : null;
            return counted != null
                    ? counted
                    : new IntArray(graph.order().byIndex(grid.outDegrees().segment(), Integer.BYTES, workers, region));
        }

        @Override
        public @Nullable VertexOrder order() {
            return null;
        }

        @Override
        public void makeOrderResident() {
            // There is no order.
        }

        @Override
        public long missingBytes(boolean needsRows) {
            return needsRows && !hasInput() ? profile().rowBytes() : 0;
        }
    }
}
