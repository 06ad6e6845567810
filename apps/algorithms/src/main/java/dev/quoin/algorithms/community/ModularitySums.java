package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import java.util.function.IntToDoubleFunction;

/**
 * Computes modularity and the sums that it is made of. A node's weight is its strength: the total weight of its edges,
 * with loops counted twice.
 */
public final class ModularitySums {
    private static final int NODES_PER_TASK = 256;

    private ModularitySums() {}

    /** Returns the finest graph, in which each vertex is a node whose weight is its strength. */
    public static WeightedGraph withStrengths(Neighbours edges, Traversal traversal) {
        Doubles strengths = traversal.doubles(traversal.vertexCount());
        WeightedGraph graph = WeightedGraph.of(edges, strengths, traversal);
        traversal.forEach(traversal.vertexCount(), NODES_PER_TASK, (_, from, to) -> {
            for (int node = from; node < to; node++) {
                strengths.set(node, graph.strength(node));
            }
        });
        return graph;
    }

    static double totalStrength(WeightedGraph graph) {
        double sum = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            sum += graph.nodeWeight(node);
        }
        return sum;
    }

    /** Returns the weight of each node's edges to other nodes of its community. */
    static Doubles weightsWithin(WeightedGraph graph, Ints communities, Traversal traversal, Workspace memory) {
        Doubles within = memory.doubles(graph.nodeCount());
        traversal.forEach(graph.nodeCount(), NODES_PER_TASK, (_, from, to) -> {
            for (int node = from; node < to; node++) {
                within.set(node, graph.weightWithin(node, communities));
            }
        });
        return within;
    }

    /** Returns the modularity of a partition whose arcs between communities weigh {@code cut} in all. */
    static double of(WeightedGraph graph, Ints communities, double cut, double resolution, Workspace memory) {
        return of(graph.nodeCount(), Labels.weights(graph, communities, memory)::get, cut, resolution);
    }

    /**
     * Returns the modularity of {@code count} communities with these strengths, whose arcs between them weigh
     * {@code cut} in all.
     */
    public static double of(int count, IntToDoubleFunction strengths, double cut, double resolution) {
        double all = 0;
        for (int community = 0; community < count; community++) {
            all += strengths.applyAsDouble(community);
        }
        if (Double.isInfinite(all)) {
            throw new IllegalArgumentException("the weights add up to more than a double holds; scale them down");
        }
        double expected = 0;
        for (int community = 0; community < count; community++) {
            double share = strengths.applyAsDouble(community) / all;
            expected += share * share;
        }
        return all == 0 ? 0 : 1 - cut / all - resolution * expected;
    }

    /** Returns the modularity of the partition in which each node of {@code graph} is a community. */
    public static double ofSingletons(WeightedGraph graph, double resolution, Traversal traversal) {
        try (Workspace memory = traversal.workspace()) {
            Ints alone = Labels.identity(graph.nodeCount(), memory);
            double cut = graph.splitIntoConnected(alone, alone, memory.ints(graph.nodeCount()), memory);
            return of(graph.nodeCount(), graph::nodeWeight, cut, resolution);
        }
    }
}
