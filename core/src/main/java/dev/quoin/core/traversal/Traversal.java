package dev.quoin.core.traversal;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.HierarchyResult;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.TreeResult;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.builtin.TraversalAccess;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.planner.Planner;
import dev.quoin.core.result.DoubleVertexResult;
import dev.quoin.core.result.EdgeRowsResult;
import dev.quoin.core.result.IntVertexResult;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.result.LevelVertexResult;
import dev.quoin.core.result.ParentVertexResult;
import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.VertexOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of an algorithm on a graph's adjacency lists. It gives the algorithm those lists, memory within the graph's
 * budget, the graph's threads, and a way to return a result.
 *
 * <p>A vertex has an id from the input, an {@linkplain Graph#indexOf index} among the sorted ids, and here a
 * <em>number</em> in an order that suits the cache. {@link #vertex} and {@link #vertexAt} give the number, and
 * {@link #index} the index. Everything that a traversal allocates is freed when its result is made, except the array
 * that the result takes over. Do not use such memory afterwards: if it is small, that does not always throw. Loops and
 * allocations may be used from the tasks of a loop. The methods that end a round or make a result are for the thread
 * that called {@link #run}.
 */
public final class Traversal {

    /** One task of a parallel loop. */
    public interface RangeTask {
        /**
         * Works on the items from {@code from} up to {@code to}. No two threads of a loop have the same {@code worker}.
         */
        void run(int worker, int from, int to);
    }

    static {
        TraversalAccess.register(new PackageAccess());
    }

    final Run run;
    final WorkerPool workers;
    final ListViews lists;
    /** Null unless searches read the base's rows and the patches, so that a snapshot need not be compacted. */
    final @Nullable PatchedRows patched;

    private final VertexOrder order;
    private final int vertices;
    private final ResultArrays resultArrays;
    private final LongAdder activeVertices = new LongAdder();
    private final LongAdder activeEdges = new LongAdder();
    private final LongAdder edgesVisited = new LongAdder();
    private final PacedCheck checks = new PacedCheck();
    private Round.Mode mode = Round.Mode.PUSH;
    private boolean converged = true;

    private Traversal(Run run) {
        this.run = run;
        workers = run.workers();
        GraphVersion version = run.graph().version();
        patched = PatchedRows.of(version);
        lists = new ListViews(this);
        order = patched == null
                ? run.layout().order()
                : version.hasBaseVertices()
                        ? lists.baseLayout().order()
                        : version.mergedVertices().order();
        vertices = version.vertexCount();
        resultArrays = new ResultArrays(this);
    }

    /**
     * Runs {@code body}, which returns a result that it has made with the traversal. The first traversal of a graph
     * builds the adjacency lists, which the graph keeps.
     *
     * @throws IllegalArgumentException if the options choose an engine, a policy, blocks or a checkpoint
     * @throws NotEnoughMemoryException if the body's arrays do not fit the budget
     */
    public static <R extends Result> R run(Graph graph, RunOptions options, Function<Traversal, R> body) {
        Planner.requireAnyMethod(options);
        return Run.withoutEngine(graph, options, run -> body.apply(new Traversal(run)));
    }

    /**
     * As the other {@code run}, for a body that says what memory it needs.
     *
     * @throws NotEnoughMemoryException before any work, with a budget that is enough, if the footprint does not fit
     */
    public static <R extends Result> R run(
            Graph graph, RunOptions options, Footprint footprint, Function<Traversal, R> body) {
        Planner.requireAnyMethod(options);
        return Run.withoutEngine(graph, options, run -> {
            Admission.admit(run, footprint);
            return body.apply(new Traversal(run));
        });
    }

    /**
     * Returns whether a traversal can replace a fold program: {@code options} ask for no particular engine or engine
     * setting, and the adjacency lists fit the memory budget together with {@code bytesPerVertex} bytes for each
     * vertex.
     */
    public static boolean suits(Graph graph, RunOptions options, long bytesPerVertex) {
        return Planner.allowsTraversal(OpenGraph.of(graph), options, bytesPerVertex);
    }

    /** Returns the number of vertices, which are numbered from 0. */
    public int vertexCount() {
        return vertices;
    }

    /**
     * Returns the vertex number for {@code id}.
     *
     * @throws UnknownVertexException if no vertex has that id
     */
    public int vertex(String id) {
        return vertexAt(run.graph().indexOf(id));
    }

    /** Returns the vertex number for {@code index}. */
    public int vertexAt(int index) {
        return order.vertex(index);
    }

    /** Returns the index of a vertex, which is its place in the order of the ids. */
    public int index(int vertex) {
        return order.index(vertex);
    }

    /**
     * Returns a column of the vertices.
     *
     * @throws IllegalArgumentException if the graph has no such column
     */
    public ColumnValues vertexColumn(String name) {
        return new ColumnValues(run.graph().data().columns().vertices(), name, this);
    }

    /** Returns the targets of each vertex's out-edges. Parallel edges and loops are listed, with their weights. */
    public Neighbours outNeighbours() {
        return lists.directed(false);
    }

    /** Returns the sources of each vertex's in-edges. In an undirected graph they are the {@link #outNeighbours}. */
    public Neighbours inNeighbours() {
        return lists.directed(true);
    }

    /** Returns each vertex's neighbours in either direction, without duplicates, loops or weights. */
    public Neighbours simpleNeighbours() {
        return lists.simple();
    }

    /**
     * Returns those {@link #simpleNeighbours} of each vertex that have a higher degree, with ties broken by number.
     * Each edge is listed once, and no list is longer than the square root of twice the number of edges.
     */
    public Neighbours higherNeighbours() {
        return lists.higher();
    }

    /**
     * Returns each vertex's edges in either direction, with their weights. Two opposite edges stay two, and a loop is
     * listed once.
     */
    public Neighbours undirectedNeighbours() {
        return lists.undirected();
    }

    /** Returns a new workspace, which may be closed early and otherwise ends with the run. */
    public Workspace workspace() {
        return new Workspace(run.scratch().child());
    }

    /** Returns a new subset that holds {@code vertices}. */
    public VertexSubset subset(int... vertices) {
        VertexSubset subset = new VertexSubset(this);
        Arrays.stream(vertices).forEach(subset::add);
        return subset;
    }

    /** Returns a new priority queue, for a search on one thread. */
    public VertexHeap heap() {
        return new VertexHeap(run.scratch());
    }

    /** Allocates a zeroed array that is freed when the run ends. */
    public Ints ints(long length) {
        return new Ints(run.scratch().ints(length));
    }

    /** Allocates a zeroed array that is freed when the run ends. */
    public Longs longs(long length) {
        return new Longs(run.scratch().longs(length));
    }

    /** Allocates a zeroed array that is freed when the run ends. */
    public Doubles doubles(long length) {
        return new Doubles(run.scratch().doubles(length));
    }

    /** Allocates an array with an element for each vertex, which can become the result. */
    public Ints resultInts() {
        return resultArrays.add(new Ints(run.kept().ints(vertexCount())));
    }

    /** Allocates an array with {@code columns} consecutive elements for each vertex, which can become the result. */
    public Doubles resultDoubles(int columns) {
        return resultArrays.add(new Doubles(run.kept().doubles((long) vertexCount() * columns)));
    }

    /**
     * Returns whether {@code bytes} more bytes fit the memory budget beside the {@link Footprint}, with some room to
     * spare.
     */
    public boolean fits(long bytes) {
        return run.scratch().budget().hasSpare(bytes, Planner.BUDGET_SHARE);
    }

    /** Returns the number of workers, which are numbered from 0. */
    public int threads() {
        return workers.threads();
    }

    /**
     * Cuts the items from 0 up to {@code count} at the multiples of {@code grain}, and runs the pieces on all threads.
     * A loop within a loop runs on its caller alone. Before each piece, the loop checks whether the run was cancelled.
     */
    public void forEach(int count, int grain, RangeTask task) {
        workers.runRanges(count, grain, (worker, from, to) -> task.run(worker, (int) from, (int) to));
    }

    /**
     * Returns a function from a worker's number to that worker's own object, which {@code maker} creates on first use.
     */
    public <T> IntFunction<T> perWorker(Supplier<T> maker) {
        return new PerWorker<>(workers, maker)::get;
    }

    /**
     * Checks for cancellation now and then: at every step while steps are slow, and at a few in a thousand while they
     * are quick. Call it from the algorithm's own long loops, with their counters.
     *
     * @throws CancellationException if the run was cancelled
     */
    public void checkCancelled(long step) {
        checks.at(step);
    }

    /** Tells the progress listener how many rounds there will be. */
    public void expectRounds(int count) {
        run.expectRounds(count);
    }

    /**
     * Reports the completed fraction of the current round, from 0 to 1, to the progress listener. Any worker may call
     * this.
     */
    public void advanceRound(double share) {
        run.advance(share);
    }

    /**
     * Counts edges that the algorithm has visited in a loop of its own. This package's operators count theirs
     * themselves.
     */
    public void countEdges(long edges) {
        activeEdges.add(edges);
        edgesVisited.add(edges);
    }

    /** Ends a round in the statistics, with the vertices and edges that were counted since the previous round. */
    public void endRound() {
        endRound(mode, activeVertices.sum());
    }

    /** As {@link #endRound()}, but records the given kind of round and number of active vertices. */
    public void endRound(Round.Mode kind, long vertices) {
        activeVertices.reset();
        run.endRound(vertices, activeEdges.sumThenReset(), new RoundWork(kind, edgesVisited.sumThenReset()));
    }

    /** Adds a named value to the {@link Statistics#figures()}. */
    public void report(String figure, double value) {
        run.report(figure, value);
    }

    /** Makes {@link Statistics#converged()} false. */
    public void reportNotConverged() {
        converged = false;
    }

    /** Ends the run with a result whose largest values are the best. */
    public IntResult scores(String name, Ints values) {
        return new IntVertexResult(finish(name, values), values.array(), Fold.SUM);
    }

    /** Ends the run with a result whose largest values are the best. */
    public DoubleResult scores(String name, Doubles values) {
        return new DoubleVertexResult(
                finish(name, resultArrays.withColumns(values, 1)), RealArray.of(values.array()), Fold.SUM);
    }

    /** Ends the run with a result of several columns, whose best rows have the largest value in the first column. */
    public RecordResult scores(List<String> columns, Doubles values) {
        return new RecordVertexResult(
                finish(columns.getFirst(), resultArrays.withColumns(values, columns.size())),
                columns,
                values.array(),
                Fold.SUM);
    }

    /** As {@link #scores(List, Doubles)}, for whole numbers, which are written as integers. */
    public RecordResult counts(List<String> columns, Doubles values) {
        return ((RecordVertexResult) scores(columns, values)).whole(true);
    }

    /**
     * Ends the run with a result whose smallest values are the best. {@link Integer#MAX_VALUE} is written as infinite.
     */
    public IntResult distances(String name, Ints values) {
        return new IntVertexResult(finish(name, values), values.array(), Fold.MIN);
    }

    /** Ends the run with a result whose smallest values are the best. */
    public DoubleResult distances(String name, Doubles values) {
        return new DoubleVertexResult(
                finish(name, resultArrays.withColumns(values, 1)), RealArray.of(values.array()), Fold.MIN);
    }

    /** Ends the run with a result of several columns, whose best rows have the smallest value in the first column. */
    public RecordResult distances(List<String> columns, Doubles values) {
        return new RecordVertexResult(
                finish(columns.getFirst(), resultArrays.withColumns(values, columns.size())),
                columns,
                values.array(),
                Fold.MIN);
    }

    /**
     * Ends the run with a result that puts the vertices into groups. Each label must be the {@link #index} of a vertex;
     * give one that is in no group its own.
     */
    public LabelResult labels(String name, Ints labels) {
        resultArrays.requireIndices(labels, 0, "label");
        return new LabelVertexResult(finish(name, labels), labels.array());
    }

    /** As {@link #labels}, for nested groups. The coarsest level comes first. */
    public HierarchyResult levels(String name, List<Ints> labels) {
        labels.forEach(level -> resultArrays.requireIndices(level, 0, "label"));
        return new LevelVertexResult(
                finish(name, labels.getFirst()),
                labels.stream().map(Ints::array).toList());
    }

    /**
     * Ends the run with a tree of paths. Each parent is an {@link #index}, or -1. With {@code hops}, the distances are
     * written as integers.
     */
    public TreeResult tree(String name, Doubles distances, Ints parents, boolean hops) {
        resultArrays.requireIndices(parents, -1, "parent");
        return new ParentVertexResult(
                finish(name, resultArrays.withColumns(distances, 1)), distances.array(), parents.array(), hops);
    }

    /**
     * Ends the run with a list of edges, each with two vertex numbers in {@code ends} and a value. They are copied, and
     * sorted by their ids.
     */
    public EdgeResult edges(String name, Ints ends, Doubles values) {
        IntArray indices = run.kept().ints(2 * values.length());
        DoubleArray sorted = resultArrays.add(run.kept().doubles(values.length()));
        EdgeRowsResult.sort(place -> index(ends.get(place)), vertices, values.array(), indices, sorted, run.scratch());
        return new EdgeRowsResult(finish(name, sorted), indices, sorted);
    }

    /** Adds the work of one operator step to the current round. */
    void count(Round.Mode kind, long vertices, long edges, long visited) {
        mode = kind;
        activeVertices.add(vertices);
        activeEdges.add(edges);
        edgesVisited.add(visited);
    }

    private VertexResult.Context finish(String name, Object values) {
        resultArrays.require(values);
        if (activeVertices.sum() + edgesVisited.sum() > 0) {
            endRound();
        }
        return run.finish(Engine.AUTO, converged, order, name);
    }
}
