package dev.quoin.core.planner;

import dev.quoin.core.Direction;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.Engine;
import dev.quoin.core.Policy;
import dev.quoin.core.RunOptions;
import dev.quoin.core.engine.fold.FoldRequest;
import dev.quoin.core.engine.fold.ProgramTraits;
import dev.quoin.core.engine.grid.GridEngine;
import dev.quoin.core.engine.grid.GridPlan;
import dev.quoin.core.engine.wide.WideRequest;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.run.Method;
import dev.quoin.memory.Budget;
import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.grid.EdgeIndex;
import dev.quoin.partitioner.layout.DirectedLayouts;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the method of a run from its options, the graph's {@link GraphProfile}, the layouts that exist and the memory
 * budget. It runs nothing, and builds nothing but the undirected rows of a directed graph whose profile it needs.
 */
public final class Planner {
    /** The share of the budget that a method may plan to use if its estimate leaves out small arrays. */
    public static final double BUDGET_SHARE = 7.0 / 8;

    /**
     * A run that may take fewer rounds is likely to end at its limit, and its values then depend on the kind of round.
     */
    private static final int MIN_ACCELERATED_ROUNDS = 100;
    /** A smaller graph is put in its vertex order at no cost, and its sums then round as those of its store do. */
    private static final int MIN_UNORDERED_ARCS = 1 << 18;
    /** Above this mean degree, a traversal that skips most edges beats a pass over them even in a new JVM. */
    private static final int MIN_DENSE_DEGREE = 16;

    private Planner() {}

    /** Returns whether the options set no engine, policy, blocking or checkpoint, so any method may run. */
    public static boolean allowsAnyMethod(RunOptions options) {
        return options.engine() == Engine.AUTO
                && options.policy().isEmpty()
                && options.blocking().isEmpty()
                && options.checkpoint().isEmpty();
    }

    /** Rejects the options that only the engines follow. */
    public static void requireAnyMethod(RunOptions options) {
        if (!allowsAnyMethod(options)) {
            throw new IllegalArgumentException(
                    "this algorithm has a method of its own, and takes no engine, policy, blocks or checkpoint");
        }
    }

    /** Returns how a fold program runs on the grid, or null if the block engine runs it. */
    public static @Nullable GridPlan forFold(FoldRequest request) {
        RunOptions options = request.run().options();
        Policy policy = options.policy().orElse(Policy.jacobi());
        boolean synchronous = policy.equals(Policy.jacobi());
        boolean sweeps = synchronous || policy.equals(Policy.gaussSeidel());
        Engine engine = options.engine();
        if (engine == Engine.BLOCK
                || (engine == Engine.AUTO && (!sweeps || options.blocking().isPresent()))) {
            return null;
        }
        if (engine != Engine.AUTO && !(engine == Engine.GRID ? sweeps : synchronous)) {
            throw new IllegalArgumentException("the " + engine.name().toLowerCase(Locale.ROOT)
                    + " engine cannot follow this policy; the block engine can");
        }
        if (engine == Engine.GRID || (engine == Engine.AUTO && (!synchronous || asksForStreaming(options)))) {
            return onGrid(Method.STREAM, request);
        }
        GridPlan resident = onGrid(
                !request.traits().propagates() || engine == Engine.PULL
                        ? Method.PULL
                        : engine == Engine.WEDGE ? Method.WEDGE : Method.PUSH_PULL,
                request);
        return engine != Engine.AUTO
                        || request.run().scratch().budget().hasRoom(GridEngine.residentBytes(request, resident), 1)
                ? resident
                : onGrid(Method.STREAM, request);
    }

    /**
     * Returns how a wide program runs: by {@link Method#WEDGE}, or else by {@link Method#PULL} or {@link Method#STREAM}
     * if less fits the budget.
     */
    public static Method forWide(WideRequest request) {
        RunOptions options = request.run().options();
        if (options.engine() == Engine.BLOCK
                || options.blocking().isPresent()
                || options.checkpoint().isPresent()
                || !options.policy().orElse(Policy.jacobi()).equals(Policy.jacobi())) {
            throw new IllegalArgumentException(
                    "wide values run on the engines pull, wedge and grid, under the policy jacobi, and without blocks or checkpoints");
        }
        Budget budget = request.run().scratch().budget();
        return switch (options.engine()) {
            case PULL -> Method.PULL;
            case WEDGE -> Method.WEDGE;
            case AUTO ->
                asksForStreaming(options) || !budget.hasRoom(request.residentBytes(false), 1)
                        ? Method.STREAM
                        : budget.hasRoom(request.residentBytes(true), BUDGET_SHARE)
                                        && request.layouts().profile().arcs() <= EdgeIndex.MAX_ARCS
                                ? Method.WEDGE
                                : Method.PULL;
            default -> Method.STREAM;
        };
    }

    /**
     * Returns whether the options allow a traversal, and the rows fit the budget with {@code bytesPerVertex} for each
     * vertex.
     */
    public static boolean allowsTraversal(OpenGraph graph, RunOptions options, long bytesPerVertex) {
        GraphLayouts layouts = graph.version().isCompacted()
                ? graph.layouts()
                : graph.version().base();
        long bytes = layouts.directedLayouts(Direction.FORWARD).missingRowBytes()
                + bytesPerVertex * graph.vertexCount()
                + (1 << 16);
        return allowsAnyMethod(options)
                && options.fullnessThreshold().isEmpty()
                && !asksForStreaming(options)
                && graph.scope().region().budget().hasRoom(bytes, BUDGET_SHARE);
    }

    /**
     * Returns whether a traversal is allowed and beats one pass over the edges. The only run on a graph does not repay
     * building rows.
     */
    public static boolean prefersTraversal(OpenGraph graph, RunOptions options, long bytesPerVertex) {
        boolean dense = graph.version().arcCount() > (long) MIN_DENSE_DEGREE * graph.vertexCount();
        return (!options.oneOff()
                        || (dense && graph.version().base().graphRows().in().isBuilt()))
                && allowsTraversal(graph, options, bytesPerVertex);
    }

    /**
     * Returns the kind of union-find whose labels fit the budget. Unless they are by index at once, they need a second
     * array.
     */
    public static Method forUnionFind(OpenGraph graph) {
        long arrays = graph.layouts().graphRows().hasInput() ? 1 : 2;
        return graph.vertexCount() == 0
                        || graph.scope()
                                .region()
                                .budget()
                                .hasRoom(arrays * IntArray.BYTES * graph.vertexCount(), BUDGET_SHARE)
                ? Method.UNION_FIND
                : Method.EXTERNAL_UNION_FIND;
    }

    private static GridPlan onGrid(Method method, FoldRequest request) {
        RunOptions options = request.run().options();
        ProgramTraits traits = request.traits();
        DirectedLayouts layouts = request.directedLayouts();
        // The only run on a graph that has just been read would not repay the vertex order, so it takes the order of
        // the ids.
        boolean skipsOrder = options.oneOff()
                && (method == Method.PULL || method == Method.STREAM)
                && layouts.hasInput()
                && layouts.profile().arcs() >= MIN_UNORDERED_ARCS;
        boolean accelerated = request.program() instanceof DoubleProgram.Linear
                && traits.tolerance() > 0
                && traits.maxRounds() >= MIN_ACCELERATED_ROUNDS
                && allowsAnyMethod(options)
                && (!traits.weighted() || layouts.profile().counts().minWeight() >= 0);
        return new GridPlan(method, skipsOrder ? layouts.gridByIndex() : layouts.grid(), accelerated);
    }

    private static boolean asksForStreaming(RunOptions options) {
        return options.squareWindows() || options.rowOrder();
    }
}
