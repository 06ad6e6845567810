package dev.quoin.core.layout;

import dev.quoin.core.Direction;
import dev.quoin.core.InputException;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.RefCount;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.blocks.BlockLayout;
import dev.quoin.partitioner.blocks.BlockPartitioning;
import dev.quoin.partitioner.conditions.TextReadings;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.GraphRows;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.layout.StoredGrid;
import dev.quoin.partitioner.routes.HierarchyBuilder;
import dev.quoin.partitioner.routes.RouteIndex;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.UndirectedRows;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.store.StoreWriter;
import dev.quoin.partitioner.subgraph.ColumnWeights;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a graph's stored data and every layout built from it. The memory is freed when the reference count reaches
 * zero. Thread-safe.
 */
public final class GraphLayouts {
    public final RefCount refCount;

    private final GraphData data;
    private final MergeRule mergeRule;
    private final LayoutCache cache;
    private final GraphRows rows;
    private final DirectedLayouts forward;
    private final DirectedLayouts reverse;
    private final Map<UndirectedRows, DirectedLayouts> undirected = new ConcurrentHashMap<>();
    private final LayoutCache.Part<NegativeArcs> negativeArcs;
    private final Map<List<Object>, LayoutCache.Part<BlockLayout>> blockLayouts = new ConcurrentHashMap<>();
    private final LayoutCache.Part<RouteIndex> routes;
    private final Map<Integer, LayoutCache.Part<GraphLayouts>> byWeightColumn = new ConcurrentHashMap<>();

    /** Null until a condition is bound. */
    private @Nullable TextReadings textReadings;

    /** The number of arcs of negative weight, and a bit for each vertex that has one among its out-edges. */
    private record NegativeArcs(long count, Bitmask sources) {}

    /** Takes ownership of {@code home}, the region that holds {@code data}. The caller has the first reference. */
    public GraphLayouts(GraphData data, WorkerPool workers, Region home) {
        this(data, workers, home, home::close);
    }

    private GraphLayouts(GraphData data, WorkerPool workers, Region home, Runnable free) {
        this.data = data;
        cache = new LayoutCache(workers, home);
        mergeRule = data.mergeRule();
        refCount = new RefCount(free);
        rows = new GraphRows(data.arcs(), cache);
        forward = DirectedLayouts.forward(rows, data.arcs().grid(), cache);
        reverse = profile().directed() ? DirectedLayouts.reverse(rows, cache) : forward;
        negativeArcs = cache.part(() -> 0, this::countNegativeArcs);
        routes = cache.part(() -> 0, region -> HierarchyBuilder.build(rows(), counts(), workers, region));
    }

    /**
     * Returns a graph that {@code build} makes in {@code home} from parts of this one, which it keeps alive. It takes
     * ownership of the region.
     */
    public GraphLayouts derive(Region home, Function<Region, GraphData> build) {
        try {
            GraphLayouts derived = new GraphLayouts(build.apply(home), cache.workers(), home, () -> {
                home.close();
                refCount.release();
            });
            refCount.retain();
            return derived;
        } catch (RuntimeException | Error e) {
            home.close();
            throw e;
        }
    }

    public GraphData data() {
        return data;
    }

    public GraphProfile profile() {
        return data.profile();
    }

    public GraphCounts counts() {
        return profile().counts();
    }

    public MergeRule mergeRule() {
        return mergeRule;
    }

    public int vertices() {
        return profile().vertices();
    }

    public LayoutCache cache() {
        return cache;
    }

    public Ids ids() {
        return data.ids();
    }

    /** Returns the graph's vertex order and its rows, which are built on demand. */
    public GraphRows graphRows() {
        return rows;
    }

    public DirectedLayouts directedLayouts(Direction direction) {
        return switch (direction) {
            case FORWARD -> forward;
            case REVERSE -> reverse;
            case BOTH -> undirected(UndirectedRows.FOLDED);
        };
    }

    /** Returns the layouts of the graph without its directions. */
    public DirectedLayouts undirected(UndirectedRows kind) {
        return profile().directed()
                ? undirected.computeIfAbsent(kind, _ -> DirectedLayouts.undirected(rows, kind, cache))
                : forward;
    }

    /** Returns the rows that queries read. Unless a store has them, they are built on first use, and cached. */
    public InOutRows rows() {
        return rows.forQueries().get();
    }

    /** Returns the numbers, times and booleans that conditions have read from the text columns. */
    public synchronized TextReadings textReadings() {
        if (textReadings == null) {
            textReadings = new TextReadings(
                    data().reading(),
                    cache.region(),
                    profile().directed() ? null : () -> rows().out().whole(cache.workers()));
        }
        return textReadings;
    }

    /**
     * Returns this graph with the edge column at a place as its weights. That is built on first use, and lives as long
     * as this one.
     */
    public GraphLayouts weightedBy(int column) {
        return byWeightColumn
                .computeIfAbsent(
                        column,
                        _ -> cache.part(
                                () -> 0,
                                region -> new GraphLayouts(
                                        ColumnWeights.of(data, column, new LayoutCache(cache.workers(), region)),
                                        cache.workers(),
                                        region)))
                .get();
    }

    /** Returns the route index, or null if there is none. */
    public @Nullable RouteIndex routes() {
        return routes.isBuilt() ? routes.get() : data.routes();
    }

    /** Returns the route index, and builds it if there is none. */
    public RouteIndex indexRoutes() {
        return Objects.requireNonNullElseGet(data.routes(), routes::get);
    }

    /**
     * Returns the grid to write to a store. If it does not exist yet, it is built in {@code scratch} and not cached.
     */
    public StoredGrid gridToStore(WorkerPool workers, Region scratch) {
        return forward.grid().toStore(workers, scratch);
    }

    /** Writes a store of a graph that has its rows. {@code described} is its data, with any further details. */
    public void save(GraphData described, Path store, WorkerPool workers, Region scratch) throws IOException {
        StoreWriter.write(described, () -> gridToStore(workers, scratch), rows(), routes(), store, workers, scratch);
    }

    /** Returns the number of arcs of negative weight. If there are any, the first call counts them. */
    public long negativeArcs() {
        return counts().minWeight() >= 0 ? 0 : negativeArcs.get().count;
    }

    /** Returns the numbers of the vertices that have an out-edge of negative weight. */
    public IntStream verticesWithNegativeArcs() {
        if (negativeArcs() == 0) {
            return IntStream.empty();
        }
        Bitmask sources = negativeArcs.get().sources;
        return LongStream.iterate(sources.next(0), vertex -> vertex < vertices(), vertex -> sources.next(vertex + 1))
                .mapToInt(Math::toIntExact);
    }

    /**
     * Builds what batches of changes and the queries after them need, so that none has to wait for it. Returns this.
     */
    public GraphLayouts prepareForChanges() {
        InOutRows _ = rows();
        long _ = negativeArcs();
        return this;
    }

    /** Returns whether {@link #blockLayout} has nothing to build. */
    public boolean hasBlockLayout(DirectedLayouts arcs, BlockPartitioning partitioning) {
        LayoutCache.Part<BlockLayout> part = blockLayouts.get(List.of(arcs, partitioning));
        return part != null && part.isBuilt();
    }

    /** Returns the block layout of {@code arcs} under {@code partitioning}. It is built on first use, and cached. */
    public BlockLayout blockLayout(DirectedLayouts arcs, BlockPartitioning partitioning) {
        try {
            return blockLayouts
                    .computeIfAbsent(
                            List.of(arcs, partitioning),
                            _ -> cache.part(
                                    () -> 0,
                                    region -> new BlockLayout(
                                            arcs, partitioning, directedLayouts(Direction.BOTH), cache, region)))
                    .get();
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof BadInputException bad
                    ? new UncheckedIOException(new InputException(bad.file(), bad.line(), bad.problem()))
                    : e;
        }
    }

    /** Describes this graph or a changed form of it, which has these counts and these details of how it was read. */
    public GraphDescription describe(
            GraphProfile profile, boolean textIds, boolean hasRoutes, Map<String, String> reading) {
        // The rows as they were read are freed before the out-edges or the grid are built.
        long grid = Grid.bytes(profile.chunks(), profile.arcs(), profile.weighting());
        long needed = data.ids().numbers().size()
                + data.ids().utf8().size()
                + profile.rowBytes()
                + (profile.directed() ? profile.rowBytes() + grid : Math.max(profile.rowBytes(), grid))
                + 7L * profile.vertices() * DoubleArray.BYTES;
        return new GraphDescription(
                profile.counts(), textIds, hasRoutes, needed + data.columns().bytes(), reading, data.notes());
    }

    private NegativeArcs countNegativeArcs(Region region) {
        Adjacency rows = rows().out().whole(cache.workers());
        Bitmask sources = new Bitmask(vertices(), region);
        // A task has a multiple of 64 rows, so that no two share a word.
        long count = cache.workers().sumRanges(vertices(), 1 << 12, (_, from, to) -> {
            region.mappings()
                    .touch((rows.start(to) - rows.start(from))
                            * rows.weighting().bytes());
            long negative = 0;
            for (long row = from; row < to; row++) {
                for (long arc = rows.start(row), end = rows.end(row); arc < end; arc++) {
                    if (rows.weight(arc) < 0) {
                        negative++;
                        sources.set(row);
                    }
                }
            }
            return negative;
        });
        return new NegativeArcs(count, sources);
    }
}
