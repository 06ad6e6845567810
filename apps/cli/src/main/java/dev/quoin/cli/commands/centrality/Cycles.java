package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.StrongComponents;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.NotEnoughMemoryException;

/** Finds out whether a graph has a cycle. */
final class Cycles {
    private Cycles() {}

    /** Returns true if a graph is directed and has no cycle, and false if it has one or is too large to tell. */
    static boolean isAcyclic(Graph graph) {
        if (!graph.isDirected() || graph.info().selfLoops() > 0) {
            return false;
        }
        try (LabelResult components = graph.run(StrongComponents.defaults())) {
            return components.groupCount() == graph.vertexCount();
        } catch (NotEnoughMemoryException e) {
            return false;
        }
    }
}
