package dev.quoin.algorithms.internal;

import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.RecordResult;
import dev.quoin.core.TreeResult;
import dev.quoin.core.WideResult;
import dev.quoin.core.result.ParentVertexResult;
import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.result.WideVertexResult;
import dev.quoin.core.traversal.Ints;
import java.util.List;
import java.util.Map;

/** Changes a result that an algorithm has not returned yet, which users cannot do. */
public final class ResultEdits {
    private ResultEdits() {}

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

    /** Replaces a result by the counts of a distribution, with these figures. {@code names} are those of its two columns. */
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
