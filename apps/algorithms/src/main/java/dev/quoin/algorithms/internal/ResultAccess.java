package dev.quoin.algorithms.internal;

import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.TreeResult;
import dev.quoin.core.WideResult;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.IntVertexResult;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.result.ParentVertexResult;
import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.result.WideVertexResult;
import dev.quoin.core.traversal.Ints;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Reads results by index, and changes those that an algorithm has not returned yet. Users can do neither. */
public final class ResultAccess {
    /** Receives a vertex that a result and a graph share. */
    public interface SharedVertexAction {
        /** Takes the vertex's index in the graph, and its index in the result. */
        void accept(int index, int indexInResult);
    }

    private ResultAccess() {}

    /**
     * Returns labels that take over the values of an {@link IntResult}, or the first column of a {@link RecordResult}.
     * Each value must be the index of a vertex. Closing the labels closes {@code indices}, which must not be read
     * again.
     */
    public static LabelResult asLabels(Result indices) {
        return (indices instanceof RecordVertexResult records ? records.asInts(Fold.SUM) : (IntVertexResult) indices)
                .asLabels();
    }

    /** Returns a function from the index of a vertex to the index of the vertex that labels it. */
    public static IntUnaryOperator labelIndices(LabelResult labels) {
        return ((LabelVertexResult) VertexResult.of(labels))::label;
    }

    /**
     * Passes each vertex of a graph whose id a result has too to {@code action}, in order. The result may be of another
     * graph.
     */
    public static void forEachSharedVertex(Graph graph, Result result, SharedVertexAction action) {
        VertexResult.of(result).forEachSharedVertex(OpenGraph.of(graph), action::accept);
    }

    /** Sets one column's value for the vertex with an index. */
    public static void set(RecordResult result, int index, int column, double value) {
        ((RecordVertexResult) result).set(index, column, value);
    }

    /** Makes negative values 0, and each column sum to 1. */
    public static void scaleColumnsToUnitSum(WideResult result) {
        ((WideVertexResult) result).scaleColumnsToUnitSum();
    }

    /** Replaces a result by its first column, with these figures. */
    public static DoubleResult firstColumn(WideResult result, Map<String, Double> figures) {
        return ((WideVertexResult) result).firstColumn(figures);
    }

    /**
     * Replaces a result by the counts of a distribution, with these figures. {@code names} are those of its two
     * columns.
     */
    public static DistributionResult asDistribution(
            WideResult result, List<String> names, double[] counts, Map<String, Double> figures) {
        return ((WideVertexResult) result).asDistribution(names, counts, figures);
    }

    /** Returns a result that takes over the first column, in which the smallest values are the best. */
    public static DoubleResult asDistances(RecordResult result) {
        return ((RecordVertexResult) result).asDoubles(Fold.MIN);
    }

    /**
     * Gives a tree the column {@code nearest}, from a result array of indices. Unless it {@code keepsParents}, those
     * are not written.
     */
    public static TreeResult withNearest(TreeResult tree, Ints sources, boolean keepsParents) {
        return ((ParentVertexResult) tree).withSources(sources.segment(), keepsParents);
    }
}
