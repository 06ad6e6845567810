package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;

/**
 * Computes modularity and the sums that it is made of. A node's weight is its strength: the total weight of its edges, with
 * loops counted twice.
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

    /**
     * Returns the weight of each node's edges to other nodes of its community.
     */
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
        double all = totalStrength(graph);
        Doubles totals = Labels.weights(graph, communities, memory);
        double expected = 0;
        for (int community = 0; community < graph.nodeCount(); community++) {
            expected += (totals.get(community) / all) * (totals.get(community) / all);
        }
        return all == 0 ? 0 : 1 - cut / all - resolution * expected;
    }

    /** Returns the modularity of the partition in which each node of {@code graph} is a community. */
    public static double ofSingletons(WeightedGraph graph, double resolution, Traversal traversal) {
        double all = totalStrength(graph);
        double sum = 0;
        for (int node = 0; node < graph.nodeCount() && all > 0; node++) {
            traversal.checkCancelled(node);
            double within = graph.nodeWeight(node);
            for (long arc = graph.firstEdge(node), end = graph.endEdge(node); arc < end; arc++) {
                within -= graph.neighbour(arc) == node ? 0 : graph.weight(arc);
            }
            sum += within / all - resolution * (graph.nodeWeight(node) / all) * (graph.nodeWeight(node) / all);
        }
        return sum;
    }
}
