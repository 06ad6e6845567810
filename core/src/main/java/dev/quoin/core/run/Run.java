package dev.quoin.core.run;

import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.result.RunRecord;
import dev.quoin.core.result.VertexResult;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.vectorized.Kernels;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of an algorithm: its options, its memory and its statistics. The run frees its scratch memory when it ends,
 * and also the result's memory if it fails.
 */
public final class Run {
    /** The expected number of rounds when there is no estimate. */
    public static final int UNKNOWN_ROUNDS = -1;

    private static final int ROUNDS_KEPT = 100_000;

    private static final long SHORT_RUN_ARCS = 1 << 24;

    /** The scalar kernels fold this many cells in the time that the JIT takes to compile the SIMD ones. */
    private static final long SHORT_RUN_CELLS = 1 << 29;

    private final OpenGraph graph;
    private final RunOptions options;
    private final Region kept;
    private final Region scratch;
    private final long startNanos = System.nanoTime();
    private final long layoutNanosBefore;
    private final List<Round> rounds = new ArrayList<>();
    private final AtomicBoolean writeFailed = new AtomicBoolean();
    private final Map<String, Double> figures = new HashMap<>();
    private @Nullable String method;
    private int roundCount;
    private int resumedRounds;
    private volatile int expectedRounds = UNKNOWN_ROUNDS;
    private long activeVertexCount;
    private double remoteReadShare;
    private long edgesVisited;
    private long edgeBytesRead;
    private long vertexBytesRead;
    private long vertexBytesWritten;
    private long lastClock;

    private Run(OpenGraph graph, RunOptions options) {
        this.graph = graph;
        this.options = options;
        kept = graph.scope().region().child();
        scratch = kept.scratchChild();
        layoutNanosBefore = graph.layoutNanos();
    }

    /** Runs {@code work}, whose result takes over {@link #kept()}. */
    public static <R> R on(OpenGraph graph, RunOptions options, Function<Run, R> work) {
        return on(graph, options, false, work);
    }

    /** With {@code readsPatches}, a snapshot is not compacted before the work starts. */
    private static <R> R on(OpenGraph graph, RunOptions options, boolean readsPatches, Function<Run, R> work) {
        if (!options.weightColumn().orElse(Column.WEIGHT).equalsIgnoreCase(Column.WEIGHT)) {
            throw new IllegalArgumentException(
                    "only Graph.run and Graph.submit can take a column as the weights; pass the algorithm to one of those");
        }
        return graph.guard(options, () -> {
            if (!readsPatches) {
                GraphLayouts _ = graph.layouts();
            }
            Run run = new Run(graph, options);
            try {
                return work.apply(run);
            } catch (BudgetExceededException e) {
                run.kept.close();
                throw new NotEnoughMemoryException(
                        "the run",
                        graph.version().base().data().budgetForNextRead(e.needed(), true, run.kept),
                        e.limit());
            } catch (RuntimeException | Error e) {
                run.kept.close();
                throw e;
            }
        });
    }

    /**
     * Like {@link #on}, for an algorithm that uses none of the engines. A snapshot is compacted only once the work asks
     * for its layouts.
     */
    public static <R> R withoutEngine(Graph graph, RunOptions options, Function<Run, R> work) {
        return on(OpenGraph.of(graph), options, true, work);
    }

    /**
     * Keeps the memory of the run's arrays of vertices free, and lets whatever it allocates beyond the budget lie in
     * temporary files.
     *
     * @param layoutBytes the further memory for the vertex order and the offsets of the rows, which the caller keeps
     *     free itself
     * @throws NotEnoughMemoryException with a budget that is enough, if the arrays do not fit
     */
    public void admit(GraphLayouts layouts, long bytes, long layoutBytes) {
        try {
            scratch.budget()
                    .require(Math.max(
                            0, bytes + layoutBytes - layouts.graphRows().releasableBytes()));
        } catch (BudgetExceededException e) {
            throw new NotEnoughMemoryException(
                    "the run", layouts.data().budgetForNextRead(e.needed(), false, scratch), e.limit());
        }
        scratch.promise(bytes);
        kept.overflowTo(SpillableArray::zerosOnDisk);
    }

    public OpenGraph graph() {
        return graph;
    }

    /** Returns the layout of the graph's edges in their own direction, and builds it if it is missing. */
    public Layout layout() {
        return graph.directedLayouts(Direction.FORWARD).layout().get();
    }

    public RunOptions options() {
        return options;
    }

    public WorkerPool workers() {
        return graph.scope().workers();
    }

    public Kernels kernels() {
        return kernels(true);
    }

    /**
     * Returns the kernels for this run. {@code mostlySimd} tells whether it spends most of its time in loops that SIMD
     * speeds up.
     */
    public Kernels kernels(boolean mostlySimd) {
        return graph.scope().runtime().kernels(mostlySimd ? isShortOneOff() : options.oneOff());
    }

    /** Returns the kernels for a run that folds about {@code cells} numbers along each arc, in all its rounds. */
    public Kernels kernelsForCells(long cells) {
        return graph.scope()
                .runtime()
                .kernels(options.oneOff() && (double) graph.version().arcCount() * cells < SHORT_RUN_CELLS);
    }

    /**
     * Returns whether this is the only run on a graph so small that compiling more code would take longer than it
     * saves.
     */
    public boolean isShortOneOff() {
        return options.oneOff() && graph.version().arcCount() < SHORT_RUN_ARCS;
    }

    /** Returns the region for memory that the result keeps. */
    public Region kept() {
        return kept;
    }

    /** Returns the region for memory that is freed when the run ends. */
    public Region scratch() {
        return scratch;
    }

    public int roundCount() {
        return roundCount;
    }

    /** Continues the count of rounds from a checkpoint that was saved after {@code earlierRounds} rounds. */
    public void resumeAfter(int earlierRounds) {
        resumedRounds = earlierRounds;
        roundCount = earlierRounds;
    }

    /**
     * Counts the rounds from the start again, for a run that drops its values. Their time and their work stay in the
     * totals.
     */
    public void discardRounds() {
        report("discarded_rounds", roundCount);
        roundCount = 0;
        rounds.clear();
    }

    /** Sets the expected total of rounds for progress reports. {@code count} may be {@link #UNKNOWN_ROUNDS}. */
    public void expectRounds(int count) {
        expectedRounds = count;
    }

    /** Records the share of the arcs whose source lies on another socket than their target. */
    public void reportRemoteReads(double share) {
        remoteReadShare = share;
    }

    /** Records the method, unless it is the block engine or a traversal. */
    public void reportMethod(Method chosen) {
        method = chosen.label();
    }

    /** Records the name that a traversal gives its method. */
    public void reportMethod(String name) {
        method = name;
    }

    /** Adds a named value to {@link Statistics#figures()}. */
    public void report(String figure, double value) {
        figures.put(figure, value);
    }

    /** Reports the share of the current round that is done, from 0 to 1. Any worker may call this. */
    public synchronized void advance(double share) {
        options.progress().roundsDone(roundCount + share, expectedRounds);
    }

    /** Records a round, which began when the last one ended. */
    public void endRound(long activeVertices, long activeEdges, RoundWork work) {
        long clock = clock();
        Round round = new RoundRecord(
                ++roundCount,
                work.mode(),
                activeVertices,
                activeEdges,
                work.edgesVisited(),
                work.edgeBytesRead(),
                work.vertexBytesRead(),
                work.vertexBytesWritten(),
                Math.max(0, clock - lastClock));
        lastClock = clock;
        activeVertexCount += activeVertices;
        edgesVisited += work.edgesVisited();
        edgeBytesRead += work.edgeBytesRead();
        vertexBytesRead += work.vertexBytesRead();
        vertexBytesWritten += work.vertexBytesWritten();
        if (rounds.size() < ROUNDS_KEPT) {
            rounds.add(round);
        }
        advance(0);
        options.listener().accept(round);
    }

    /** Runs {@code cleanUp} when the result is closed, unless writing the result failed. */
    public void onceDelivered(Runnable cleanUp) {
        AtomicBoolean failed = writeFailed;
        kept.onClose(() -> {
            if (!failed.get()) {
                cleanUp.run();
            }
        });
    }

    /**
     * Frees the scratch memory and stops the clock.
     *
     * @param order the order of the result's values, or null if they are in the order of the indices
     */
    public VertexResult.Context finish(
            Engine engine, boolean converged, @Nullable VertexOrder order, String valueName) {
        scratch.close();
        return new VertexResult.Context(graph, kept, order, valueName, statistics(engine, converged), writeFailed);
    }

    /** Ends a run that has handed over its rows instead of making a result, and frees all its memory. */
    public Statistics finishWithoutResult() {
        kept.close();
        return statistics(Engine.AUTO, true);
    }

    private Statistics statistics(Engine engine, boolean converged) {
        return new RunRecord(
                engine,
                method != null ? method : (engine == Engine.BLOCK ? Method.BLOCKS : Method.TRAVERSAL).label(),
                roundCount,
                resumedRounds,
                List.copyOf(rounds),
                activeVertexCount,
                edgesVisited,
                edgeBytesRead,
                vertexBytesRead,
                vertexBytesWritten,
                remoteReadShare,
                Map.copyOf(figures),
                converged,
                Duration.ofNanos(clock()),
                Duration.ofNanos(layoutNanos()));
    }

    private long clock() {
        return Math.max(0, System.nanoTime() - startNanos - layoutNanos());
    }

    private long layoutNanos() {
        return graph.layoutNanos() - layoutNanosBefore;
    }
}
