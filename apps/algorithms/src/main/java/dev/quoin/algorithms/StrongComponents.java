package dev.quoin.algorithms;

import dev.quoin.algorithms.components.Tarjan;
import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Traversal;

/**
 * Finds the strongly connected components, each labelled by its smallest id. In an undirected graph they equal the weak
 * components.
 */
public final class StrongComponents implements Algorithm<LabelResult> {
    private StrongComponents() {}

    /** Returns the algorithm, which has no settings. */
    public static StrongComponents defaults() {
        return new StrongComponents();
    }

    @Override
    public LabelResult runOn(Graph graph, RunOptions options) {
        return !graph.isDirected() && CoreMethods.allowsTraversal(options)
                ? graph.run(WeakComponents.defaults(), options)
                : Traversal.run(
                        graph,
                        options,
                        Footprint.perVertex(Tarjan.BYTES_PER_VERTEX, Footprint.Lists.PREFIXES),
                        traversal -> traversal.labels("component", Tarjan.labels(traversal)));
    }
}
