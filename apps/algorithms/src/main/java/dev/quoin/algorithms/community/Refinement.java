package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.algorithms.internal.WeightedGraph.GroupSums;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import java.util.function.IntFunction;

/**
 * The refinement phase of Leiden: splits each community into connected parts. Every node starts as a singleton. A node
 * that is still a singleton joins the part with the highest gain, if both are well connected to the rest of the
 * community. Communities are independent, so they are refined in parallel, each by one worker.
 */
final class Refinement {
    /** Each task sweeps over the rows once, so more tasks would read a graph beyond the budget more often. */
    private static final int TASKS_PER_THREAD = 4;

    private final WeightedGraph graph;
    private final Ints communities;
    private final double penalty;
    private final Doubles totals;
    private final Ints parts;

    /** The weight from each part to the rest of its community. */
    private final Doubles outward;

    /** The total of each part that is well connected, and infinity for the others, which no node may join. */
    private final Doubles costs;

    /**
     * Links each task's nodes in order. A link is the next node plus one, or 0 at the end. It is complemented once
     * another node has joined this one.
     */
    private final Ints links;

    private Refinement(
            WeightedGraph graph, Ints communities, double penalty, Ints parts, Traversal traversal, Workspace memory) {
        this.graph = graph;
        this.communities = communities;
        this.penalty = penalty;
        this.parts = parts;
        totals = Labels.weights(graph, communities, memory);

        outward = ModularitySums.weightsWithin(graph, communities, traversal, memory);
        links = memory.ints(graph.nodeCount());
        costs = memory.doubles(graph.nodeCount());
        traversal.forEach(graph.nodeCount(), 1 << 13, (_, from, to) -> {
            for (int node = from; node < to; node++) {
                setTotal(node, graph.nodeWeight(node));
            }
        });
    }

    /** Returns each node's part, labelled by one of the part's nodes. Nodes are visited in {@code order}. */
    static Ints parts(
            WeightedGraph graph,
            Ints communities,
            double penalty,
            Ints order,
            Traversal traversal,
            IntFunction<GroupSums> accumulators,
            Workspace memory) {
        Ints parts = Labels.identity(graph.nodeCount(), memory);
        try (Workspace scratch = memory.child()) {
            Refinement refinement = new Refinement(graph, communities, penalty, parts, traversal, scratch);

            int[] heads = refinement.link(order, TASKS_PER_THREAD * traversal.threads(), traversal);
            traversal.forEach(heads.length, 1, (worker, task, _) -> {
                GroupSums sums = accumulators.apply(worker);
                for (int link = heads[task]; link != 0; link = refinement.linkAfter(link - 1)) {
                    traversal.checkCancelled(64L * link);
                    synchronized (sums) {
                        refinement.join(link - 1, sums);
                    }
                }
            });
        }
        return parts;
    }

    /** Deals the communities out to tasks, and returns the first link of each task. */
    private int[] link(Ints order, int tasks, Traversal traversal) {
        int[] heads = new int[tasks];
        for (long at = order.length() - 1; at >= 0; at--) {
            traversal.checkCancelled(at);
            int node = order.get(at);
            int task = (int) ((Integer.toUnsignedLong(communities.get(node) * 0x9E3779B9) * tasks) >>> Integer.SIZE);
            links.set(node, heads[task]);
            heads[task] = node + 1;
        }
        return heads;
    }

    private int linkAfter(int node) {
        int link = links.get(node);
        return link < 0 ? ~link : link;
    }

    private void join(int node, GroupSums sums) {
        if (links.get(node) < 0 || costs.get(node) == Double.POSITIVE_INFINITY) {
            return;
        }
        double strength = graph.nodeWeight(node);
        sums.addWithin(graph, node, communities, parts);
        int best = sums.takeBest(costs, penalty * strength, -Double.MIN_VALUE);
        if (best >= 0) {
            parts.set(node, best);
            links.set(best, ~linkAfter(best));
            outward.set(best, outward.get(best) + outward.get(node) - 2 * sums.bestWeight());
            setTotal(best, costs.get(best) + strength);
        }
    }

    private void setTotal(int part, double total) {
        boolean wellConnected = outward.get(part) >= penalty * total * (totals.get(communities.get(part)) - total);
        costs.set(part, wellConnected ? total : Double.POSITIVE_INFINITY);
    }
}
