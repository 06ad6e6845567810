package dev.quoin.algorithms.internal;

import dev.quoin.core.Direction;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.WideRow;
import dev.quoin.core.builtin.TraversalAccess;
import dev.quoin.core.engine.components.UnionFind;
import dev.quoin.core.engine.similarity.AllSimilar;
import dev.quoin.core.engine.wide.SegmentRow;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.planner.Planner;
import dev.quoin.core.run.Run;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;

/** Forwards to the planner, and to the kernels of core that serve a single algorithm and so are not exported. */
public final class CoreMethods {
    private CoreMethods() {}

    /** Returns whether the options ask for no engine, policy, blocks or checkpoint, so that a traversal may run. */
    public static boolean allowsTraversal(RunOptions options) {
        return Planner.allowsAnyMethod(options);
    }

    /**
     * As {@link Traversal#suits}, for a job that one pass over the edges can do too. It is false if this is the graph's
     * only run, and the pass is likely to end before the adjacency lists would be built.
     */
    public static boolean prefersTraversal(Graph graph, RunOptions options, long bytesPerVertex) {
        return Planner.prefersTraversal(OpenGraph.of(graph), options, bytesPerVertex);
    }

    /** Finds the weak components in one pass over the edges, without adjacency lists and within any budget. */
    public static LabelResult unionFind(Graph graph, RunOptions options, String name) {
        OpenGraph open = OpenGraph.of(graph);
        return Run.on(open, options, run -> UnionFind.components(run, Planner.forUnionFind(open), name));
    }

    /** See {@link TraversalAccess#components}. It reads few of the edges within a giant component. */
    public static Ints afforest(Traversal traversal) {
        TraversalAccess.get().run(traversal).reportMethod("afforest");
        return TraversalAccess.get().components(traversal);
    }

    /** See {@link TraversalAccess#countTriangles}. It is about twice as fast as intersecting the lists one by one. */
    public static Doubles countTriangles(Traversal traversal, boolean byDirection) {
        return TraversalAccess.get().countTriangles(traversal, byDirection);
    }

    /** See {@link TraversalAccess#withTriangleRows}. */
    public static Footprint withTriangleRows(Footprint footprint) {
        return TraversalAccess.get().withTriangleRows(footprint);
    }

    /** Returns the {@code count} most similar vertices of each vertex. */
    public static EdgeResult allSimilar(
            Graph graph,
            RunOptions options,
            Similarity measure,
            int count,
            Direction direction,
            boolean excludesNeighbours) {
        return AllSimilar.run(graph, options, measure, count, direction, excludesNeighbours);
    }

    /**
     * Returns the sum of 2^-cell over a row of bytes, in single precision, for the estimate of a HyperLogLog counter.
     */
    public static double inversePowerSum(WideRow counter) {
        return ((SegmentRow) counter).inversePowerSum();
    }

    /** Returns the number of cells in a row of bytes that are 0. */
    public static int zeroCount(WideRow counter) {
        return ((SegmentRow) counter).zeroCount();
    }
}
