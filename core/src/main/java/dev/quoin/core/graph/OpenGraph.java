package dev.quoin.core.graph;

import dev.quoin.core.Algorithm;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Direction;
import dev.quoin.core.EdgeVisitor;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.Metrics;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Query;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.StoreOptions;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.filter.SubgraphFilter;
import dev.quoin.core.layout.GraphDescription;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.query.QueryRegistry;
import dev.quoin.core.query.WarmUp;
import dev.quoin.core.runtime.CloseGuard;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.runtime.LeakWatch;
import dev.quoin.core.runtime.MemoryScope;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.stream.GridStreams;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.routes.HierarchyBuilder;
import dev.quoin.partitioner.routes.RouteIndex;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.store.GraphData;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The only implementation of {@link Graph}: a user's reference to one graph version, plus the memory of the runs on it.
 */
public final class OpenGraph implements Graph {
    private static final String RUN = "the run";

    private final MemoryScope scope;
    private final CloseGuard closeGuard;
    private final GraphVersion version;
    private final QueryRegistry queries;
    /** The {@linkplain #vertexArray vertex arrays} that have spilled to files. */
    private final List<DoubleArray> mappedArrays = new CopyOnWriteArrayList<>();

    /** The live graph that this is a snapshot of, which must stay reachable, or null. */
    private final @Nullable Object liveGraph;

    final GraphHoldings holdings;

    /** Null until a run takes a column as its weight. */
    private @Nullable WeightViews views;

    private final LeakWatch watch;

    /** Creates a graph that takes ownership of {@code scope}, which holds {@code data}. */
    public OpenGraph(GraphData data, MemoryScope scope) {
        this(
                GraphVersion.of(new GraphLayouts(data, scope.workers(), scope.region()), scope.runtime()),
                null,
                scope::close);
    }

    private OpenGraph(GraphVersion version, @Nullable Object liveGraph, Runnable release) {
        GraphRuntime runtime = version.runtime();
        this.version = version;
        this.liveGraph = liveGraph;
        scope = runtime.newScope();
        closeGuard = new CloseGuard(runtime.closeGuard, scope.region().mappings());
        queries = new QueryRegistry(runtime, closeGuard, () -> version, _ -> {});
        GraphHoldings held = new GraphHoldings(scope, closeGuard, queries, release);
        holdings = held;
        watch = new LeakWatch(this, liveGraph == null ? "graph" : "snapshot", held::isOpen, held::close);
    }

    /**
     * Returns a snapshot of a live graph, which takes over one reference to {@code version}, and runs {@code onClose}
     * at its end.
     */
    public static OpenGraph snapshot(GraphVersion version, Object liveGraph, Runnable onClose) {
        return new OpenGraph(version, liveGraph, () -> {
            version.refCount.release();
            onClose.run();
        });
    }

    public static OpenGraph of(Graph graph) {
        return (OpenGraph) graph;
    }

    /**
     * Returns a graph with a copy of these ids and no edges, which shares only the budget with this one. The caller
     * closes it.
     */
    public OpenGraph copyOfIds() {
        return derive(new WorkerPool(1), copy -> GraphData.withoutEdges(ids().copy(copy.region())));
    }

    @Override
    public Graph subgraph(Filter filter) {
        FilterParts parts = FilterParts.of(filter);
        return derive(
                scope.workers().another(),
                into -> SubgraphFilter.of(
                        layouts(),
                        parts,
                        scope.runtime().kernels(false),
                        new LayoutCache(into.workers(), into.region())));
    }

    @Override
    public void indexRoutes() {
        RouteIndex _ = needing(
                () -> HierarchyBuilder.bytes(
                        vertexCount(), version.arcCount(), scope.workers().threads()),
                () -> guard(() -> layouts().indexRoutes()));
    }

    @Override
    public Map<String, ColumnType> edgeColumns() {
        return types(openVersion().base().data().columns().out());
    }

    @Override
    public Map<String, ColumnType> vertexColumns() {
        return types(openVersion().base().data().columns().vertices());
    }

    @Override
    public @Nullable Object vertexValue(String id, String column) {
        return guard(() -> Optional.ofNullable(version.vertexValue(id, column))).orElse(null);
    }

    /** Checks that this graph can become a live graph, and builds what that needs. */
    public void prepareToGoLive() {
        if (liveGraph != null) {
            throw new IllegalArgumentException("a snapshot belongs to its live graph; save it and read the store");
        }
        GraphLayouts _ = withRows(layouts()::prepareForChanges);
    }

    /**
     * Closes this graph but keeps its data, and returns its version. The caller then owns the version and the runtime.
     */
    public GraphVersion handOver() {
        prepareToGoLive();
        watch.end();
        if (!holdings.closeDependents()) {
            throw new IllegalStateException("the graph is closed");
        }
        return version;
    }

    /** Returns the memory scope in which runs and results allocate. */
    public MemoryScope scope() {
        return scope;
    }

    /** Returns the graph's layouts. For a snapshot with changes, the first call compacts them. */
    public GraphLayouts layouts() {
        closeGuard.requireOpen();
        return version.isCompacted() ? version.compacted() : guard(version::compacted);
    }

    public GraphData data() {
        return layouts().data();
    }

    /** Returns the sorted ids. A snapshot with changes has them without a compaction. */
    public Ids ids() {
        Ids known = openVersion().knownIds();
        return known != null ? known : guard(version::mergedVertices).ids();
    }

    public GraphVersion version() {
        return openVersion();
    }

    /** Returns the time spent so far on building layouts. */
    public long layoutNanos() {
        return version.layoutNanos();
    }

    /**
     * Runs {@code work}. If memory runs out, the exception names a budget that is enough: what is in use or in
     * temporary files now, the graph's rows, and {@code bytes} more.
     */
    public <T> T needing(LongSupplier bytes, Supplier<T> work) {
        try {
            return work.get();
        } catch (NotEnoughMemoryException e) {
            long rows = version.base().directedLayouts(Direction.FORWARD).missingRowBytes();
            throw new NotEnoughMemoryException(
                    RUN,
                    Math.max(e.needed(), metrics().memoryUsed() + metrics().memoryMapped() + rows + bytes.getAsLong()),
                    e.limit());
        }
    }

    public DirectedLayouts directedLayouts(Direction direction) {
        return layouts().directedLayouts(direction);
    }

    /** Allocates a double for each vertex on a user's behalf. The array lives as long as {@code region}. */
    public DoubleArray vertexArray(Region region) {
        DoubleArray array = new DoubleArray(SpillableArray.zeros(vertexCount() * DoubleArray.BYTES, region));
        if (region.mappings().isFile(array.segment())) {
            List<DoubleArray> mapped = mappedArrays;
            region.onClose(() -> mapped.remove(array));
            mapped.add(array);
        }
        return array;
    }

    @Override
    public int indexOf(String id) {
        int index = ids().indexOf(id);
        if (index < 0) {
            throw new UnknownVertexException(id);
        }
        return index;
    }

    /** Returns the indices of the vertices with these ids, in ascending order and without duplicates. */
    public int[] indicesOf(List<String> vertexIds) {
        return vertexIds.stream().mapToInt(this::indexOf).sorted().distinct().toArray();
    }

    @Override
    public int indexOf(long id) {
        int index = ids() instanceof IntegerIds integers ? integers.indexOf(id) : -1;
        return index >= 0 ? index : indexOf(Long.toString(id));
    }

    /** As {@link StopCondition#guard}, for work that only an interrupt or a close stops. */
    public <T> T guard(Supplier<T> work) {
        try {
            return StopCondition.covering(closeGuard, null).guard(RUN, work);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** As {@link StopCondition#guard}, for a job. */
    public <T> T guard(RunOptions options, Supplier<T> work) {
        return StopCondition.covering(closeGuard, options).guard(RUN, work);
    }

    @Override
    public <R extends Result> R run(Algorithm<R> algorithm, RunOptions options) {
        // An algorithm may run other algorithms, which do not count as separate jobs.
        return CancellationCheck.current() instanceof StopCondition
                ? guard(options, () -> runWithWeights(algorithm, options))
                : job(StopCondition.of(closeGuard, options), algorithm, options, () -> {});
    }

    @Override
    public <R extends Result> CompletableFuture<R> submit(Algorithm<R> algorithm, RunOptions options) {
        closeGuard.requireOpen();
        StopCondition stop = StopCondition.of(closeGuard, options);
        return AsyncJobs.submit(
                scope.runtime().jobs::execute, options, futureCheck -> job(stop, algorithm, options, futureCheck));
    }

    @Override
    public Query query() {
        if (!version.base().graphRows().forQueries().isBuilt()) {
            InOutRows _ = withRows(version.base()::rows);
        }
        return queries.open(true, this);
    }

    @Override
    public void warmUp(Duration time, Algorithm<?>... algorithms) {
        warmUp(time, () -> {}, algorithms);
    }

    /** As {@link #warmUp(Duration, Algorithm...)}, and runs {@code otherWork} with each round of queries. */
    public void warmUp(Duration time, Runnable otherWork, Algorithm<?>... algorithms) {
        query().close();
        try (Query query = queries.open(false, this)) {
            WarmUp.run(time, query, version, scope.runtime().kernels(false), otherWork, () -> {
                for (Algorithm<?> algorithm : algorithms) {
                    guard(() -> run(algorithm)).close();
                }
            });
        }
    }

    @Override
    public Metrics metrics() {
        return scope.runtime().recorder;
    }

    @Override
    public long position() {
        return openVersion().position().batches();
    }

    @Override
    public long marker() {
        return openVersion().position().marker();
    }

    @Override
    public int vertexCount() {
        return openVersion().vertexCount();
    }

    @Override
    public long edgeCount() {
        return openVersion().totals().edges();
    }

    @Override
    public boolean isDirected() {
        return openVersion().base().counts().directed();
    }

    @Override
    public boolean isWeighted() {
        return openVersion().totals().weighted();
    }

    @Override
    public boolean contains(String id) {
        return openVersion().contains(id);
    }

    @Override
    public GraphDescription info() {
        return openVersion().isCompacted() ? version.describe() : guard(version::describe);
    }

    @Override
    public String id(int index) {
        return ids().text(Objects.checkIndex(index, vertexCount()));
    }

    @Override
    public double streamVertices(IntToDoubleFunction visitor, IntPredicate filter) {
        return guard(() -> streams().vertices(data().profile().chunks(), visitor, filter));
    }

    @Override
    public double streamEdges(EdgeVisitor visitor) {
        return guard(() ->
                streams().edges(directedLayouts(Direction.FORWARD).gridByIndex().get(true), visitor, null));
    }

    @Override
    public double streamEdges(EdgeVisitor visitor, IntPredicate sourceFilter) {
        return guard(() -> streams()
                .edges(
                        directedLayouts(Direction.FORWARD).gridByIndex().get(true),
                        visitor,
                        Objects.requireNonNull(sourceFilter)));
    }

    @Override
    public void save(Path store) throws IOException {
        save(store, StoreOptions.defaults());
    }

    @Override
    public void save(Path store, StoreOptions options) throws IOException {
        GraphSaver.save(this, openVersion().position(), store, options);
    }

    @Override
    public void close() {
        watch.end();
        holdings.close();
    }

    private <R extends Result> R job(
            StopCondition stop, Algorithm<R> algorithm, RunOptions options, Runnable futureCheck) {
        return scope.runtime()
                .recorder
                .time(
                        Metrics.Operation.JOB,
                        algorithm.getClass().getName(),
                        () -> CancellationCheck.during(
                                futureCheck, () -> stop.guard(RUN, () -> runWithWeights(algorithm, options))));
    }

    private <R extends Result> R runWithWeights(Algorithm<R> algorithm, RunOptions options) {
        String column = options.weightColumn().orElse(Column.WEIGHT);
        return column.equalsIgnoreCase(Column.WEIGHT)
                ? algorithm.runOn(this, options)
                : algorithm.runOn(views().weightedBy(column), options.weightColumn(Column.WEIGHT));
    }

    private synchronized WeightViews views() {
        views = views != null ? views : new WeightViews(this);
        return views;
    }

    private OpenGraph derive(WorkerPool workers, Function<MemoryScope, GraphData> build) {
        MemoryScope other = scope.runtime().sibling(workers);
        try {
            return new OpenGraph(guard(() -> version.position().recordIn(build.apply(other))), other);
        } catch (RuntimeException | Error e) {
            other.close();
            throw e;
        }
    }

    private static Map<String, ColumnType> types(List<Column> columns) {
        Map<String, ColumnType> types = new LinkedHashMap<>();
        columns.forEach(column ->
                types.put(column.name(), ColumnType.valueOf(column.type().name())));
        return Collections.unmodifiableMap(types);
    }

    private <T> T withRows(Supplier<T> work) {
        return needing(() -> 0, () -> guard(work));
    }

    private GridStreams streams() {
        return new GridStreams(scope, List.copyOf(mappedArrays));
    }

    private GraphVersion openVersion() {
        closeGuard.requireOpen();
        return version;
    }
}
