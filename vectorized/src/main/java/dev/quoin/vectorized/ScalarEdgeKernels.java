package dev.quoin.vectorized;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import org.jspecify.annotations.Nullable;

/** The scalar twin of {@link SimdEdgeKernels}. */
final class ScalarEdgeKernels implements EdgeKernels {
    @Override
    @NotInlined
    public void stage(ArcGroups groups, IntArray columns, @Nullable RealArray weights, int[] targets, double[] offers) {
        for (int group = 0; group < groups.count; group++) {
            stageGroup(groups, group, columns, weights, targets, offers);
        }
    }

    static void stageGroup(
            ArcGroups groups,
            int group,
            IntArray columns,
            @Nullable RealArray weights,
            int[] targets,
            double[] offers) {
        long arc = groups.firstArcs[group];
        double distance = groups.distances[group];
        int end = group + 1 < groups.count ? groups.places[group + 1] : groups.arcs;
        for (int place = groups.places[group]; place != end; place++, arc++) {
            targets[place] = columns.get(arc);
            offers[place] = distance + (weights == null ? 1 : weights.get(arc));
        }
    }

    @Override
    public long shorter(double[] offers, double[] distances, int from) {
        long bits = 0;
        for (int i = Long.SIZE - 1; i >= 0; i--) {
            bits = 2 * bits + (offers[from + i] < distances[from + i] ? 1 : 0);
        }
        return bits;
    }
}
