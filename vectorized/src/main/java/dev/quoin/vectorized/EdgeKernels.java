package dev.quoin.vectorized;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import org.jspecify.annotations.Nullable;

/** The kernels of a search that relaxes edges. An <em>offer</em> is the distance that an arc would give its target. */
public interface EdgeKernels {
    /**
     * Copies the targets of all arcs in {@code groups} to {@code targets}, and writes their offers to {@code offers}.
     * Both arrays need {@link ArcGroups#WIDTH} spare elements at the end.
     *
     * @param weights null if every weight is 1
     */
    void stage(ArcGroups groups, IntArray columns, @Nullable RealArray weights, int[] targets, double[] offers);

    /**
     * Returns a mask whose bit i is set if {@code offers[from + i] < distances[from + i]}. Both arrays have 64 elements
     * from there on.
     */
    long shorter(double[] offers, double[] distances, int from);
}
