package dev.quoin.algorithms.internal;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.kept.KeptResults;
import java.util.Map;

/** Starts the results that a live graph keeps current. See {@link KeptResults}. */
public final class KeptAlgorithms {
    private KeptAlgorithms() {}

    public static LabelResult components(LiveGraph graph, String name) {
        return KeptResults.components(graph, name);
    }

    public static IntResult hops(LiveGraph graph, String name, String source) {
        return KeptResults.hops(graph, name, source);
    }

    public static DoubleResult distances(LiveGraph graph, String name, String source) {
        return KeptResults.distances(graph, name, source);
    }

    public static DoubleResult ranks(
            LiveGraph graph, String name, double damping, double bound, boolean weighted, Map<String, Double> seeds) {
        return KeptResults.ranks(graph, name, damping, bound, weighted, seeds);
    }
}
