package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.grid.GridRows;
import dev.quoin.partitioner.layout.LayoutCache.Part;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.CountingSort;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowFeeds;
import dev.quoin.partitioner.rows.RowRenumbering;
import dev.quoin.partitioner.rows.RowSorter;
import dev.quoin.partitioner.rows.Transposed;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.partitioner.rows.VertexOrdering;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A graph's one vertex order and its CSR rows in both directions, which are built from its {@link GraphArcs} on demand.
 * Thread-safe.
 */
public final class GraphRows {
    private final GraphArcs arcs;
    private final GraphProfile profile;
    private final LayoutCache cache;
    private final WorkerPool workers;
    private final Part<Boolean> locality;
    private final Part<VertexOrder> order;
    private final Part<VertexOrder> residentOrder;
    private final LazyRows in;
    private final LazyRows out;
    private final Part<InOutRows> forQueries;

    public GraphRows(GraphArcs arcs, LayoutCache cache) {
        this.arcs = arcs;
        this.cache = cache;
        profile = arcs.profile();
        workers = cache.workers();
        InOutRows stored = arcs.rows();
        locality = cache.part(() -> 0, this::sampleLocality);
        order = cache.part(() -> 0, this::buildOrder);
        residentOrder = cache.part(this::orderBytes, region -> {
            VertexOrder built = order.get();
            region.reserve(orderBytes());
            return built;
        });
        in = new LazyRows(
                stored == null ? null : stored.in(),
                profile.vertices(),
                () -> RowRenumbering.bytes(profile, workers) + (order.isBuilt() ? 0 : orderBytes()),
                this::releasableBytes,
                this::buildIn,
                cache);
        out = profile.directed()
                ? new LazyRows(
                        stored == null ? null : stored.out(),
                        profile.vertices(),
                        () -> profile.rowBytes()
                                + CountingSort.scratchBytes(profile.vertices(), profile.arcs(), workers),
                        () -> 0,
                        (inMemory, region) -> transpose(in.whole(), inMemory, workers, region),
                        cache)
                : in;
        forQueries = stored != null
                ? cache.built(stored)
                : cache.part(() -> 0, region -> {
                    Adjacency _ = in.resident().get();
                    Adjacency _ = out.resident().get();
                    return InOutRows.of(residentOrder.get(), in.get(), out.get(), region);
                });
    }

    /**
     * Returns the rows of the opposite direction. Unless they must be {@code inMemory}, they are sorted within any
     * budget.
     */
    public static Adjacency transpose(Adjacency rows, boolean inMemory, WorkerPool workers, Region region) {
        return inMemory
                ? CountingSort.group(new Transposed(rows), rows.rows(), workers, region)
                : RowSorter.sort(RowFeeds.of(rows, workers, region).peek(Arcs::reverse), rows.rows(), workers, region);
    }

    public GraphProfile profile() {
        return profile;
    }

    /** Returns the vertex order after verifying it. It may lie in files. */
    public VertexOrder order() {
        return order.get();
    }

    /** Returns the vertex order with its pages set aside in the budget. */
    Part<VertexOrder> residentOrder() {
        return residentOrder;
    }

    public LazyRows in() {
        return in;
    }

    /** Returns the rows of out-edges, which in an undirected graph are those of in-edges. */
    public LazyRows out() {
        return out;
    }

    /** Returns the rows that queries read. Those of a store take no time and no budget; others are resident. */
    public Part<InOutRows> forQueries() {
        return forQueries;
    }

    /** Returns the rows for a pass over them, within any budget. */
    public InOutRows forPasses() {
        return forQueries.isBuilt() ? forQueries.get() : InOutRows.of(order(), in.get(), out.get(), cache.region());
    }

    /**
     * Returns whether most edges join vertices with nearby indices, as in a web crawl. It may build the rows of a
     * grid-only store.
     */
    public boolean hasLocality() {
        return locality.get();
    }

    /** Returns whether the graph was read from anything but a store, and has no rows in its vertex order yet. */
    public boolean hasInput() {
        return arcs.input() != null && !in.isBuilt();
    }

    /** Returns the memory that is freed once the rows are built in the vertex order. */
    public long releasableBytes() {
        return hasInput() ? Objects.requireNonNull(arcs.input()).releasableBytes() : 0;
    }

    /** Returns the out-degrees by index, or null unless the graph was read from anything but a store. */
    public @Nullable IntArray outDegreesOfInput() {
        SortedInput input = arcs.input();
        return input == null ? null : input.outDegrees();
    }

    /**
     * Returns the rows in the order of the ids if the graph still has them from its input. They stay until
     * {@code scope} closes.
     */
    public @Nullable Adjacency borrowInput(Region scope) {
        SortedInput input = arcs.input();
        return input == null ? null : input.borrow(scope);
    }

    /** Returns the arcs between indices, for a sort. The feed works as long as {@code scope} is open. */
    public ArcFeed feedByIndex(Region scope) {
        Adjacency input = borrowInput(scope);
        return input != null
                ? RowFeeds.of(input, workers, scope)
                : RowFeeds.renumbered(in.whole(), order().indexOfVertex(), workers, scope);
    }

    /**
     * Returns the out-degrees by vertex number, from whichever form gives them fastest. New ones lie in {@code region}.
     */
    IntArray outDegrees(WorkerPool counters, Region region) {
        StoredGrid grid = arcs.grid();
        SortedInput input = arcs.input();
        return grid != null
                ? new IntArray(grid.outDegrees().whole(counters))
                : input != null
                        ? order().byVertex(input.outDegrees(), counters, region)
                        : RowCounts.lengths(out.whole(), counters, region);
    }

    private long orderBytes() {
        long bytes = 2L * profile.vertices() * IntArray.BYTES;
        if (!order.isBuilt()) {
            return arcs.rows() != null && !arcs.rows().indexOfVertex().isMapped() ? 0 : bytes;
        }
        Mappings mappings = cache.region().mappings();
        return mappings.isFile(order().vertexOfIndex().segment())
                        || mappings.isFile(order().indexOfVertex().segment())
                ? bytes
                : 0;
    }

    private boolean sampleLocality(Region region) {
        try (Region scope = region.child()) {
            Adjacency input = borrowInput(scope);
            return input != null
                    ? RowCounts.hasLocality(CheckedRows.of(input, scope), index -> index, region.mappings())
                    : RowCounts.hasLocality(in.get(), order()::index, region.mappings());
        }
    }

    private VertexOrder buildOrder(Region region) {
        InOutRows rows = arcs.rows();
        StoredGrid grid = arcs.grid();
        if (rows != null) {
            return rows.order(workers);
        }
        if (grid != null) {
            return new VertexOrder(
                    new IntArray(grid.vertexOfIndex().whole(workers)),
                    new IntArray(grid.indexOfVertex().whole(workers)));
        }
        try (Region scope = region.child()) {
            Adjacency input = Objects.requireNonNull(borrowInput(scope));
            return VertexOrdering.of(input, profile, !profile.isRoadLike() && hasLocality(), workers, region);
        }
    }

    private Adjacency buildIn(boolean inMemory, Region region) {
        StoredGrid grid = arcs.grid();
        if (grid != null) {
            return GridRows.of(grid.grid(), inMemory, workers, region);
        }
        VertexOrder numbers = order();
        try (Region scope = region.child()) {
            Adjacency input = Objects.requireNonNull(borrowInput(scope));
            // Copying reads the input at random, which a file beyond the budget does not allow.
            boolean copies = inMemory && !region.mappings().exceedBudget();
            Adjacency rows =
                    RowRenumbering.renumber(input, numbers, profile.counts().maxInDegree(), copies, workers, region);
            Objects.requireNonNull(arcs.input()).release();
            return rows;
        }
    }
}
