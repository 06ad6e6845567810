package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Shrinks a large graph with locality before Leiden's first iteration. The nodes are cut into fixed ranges, and a
 * {@link RangeClustering} groups each range on its own. The ranges share nothing, so they run in parallel, and the
 * result does not depend on the threads.
 */
final class RangeCoarsening {
    private static final int MIN_NODES = 4 * RangeClustering.MAX_NODES;
    private static final int SAMPLES = 1024;
    /** Each worker takes about 4 MB of heap, and together they may take a quarter of it. */
    private static final long MAX_WORKERS = Math.max(1, Runtime.getRuntime().maxMemory() / (16 << 20));

    private RangeCoarsening() {}

    /** Returns whether the graph has several ranges, and most of a sample of its edges are much shorter than one. */
    static boolean suits(WeightedGraph graph) {
        int balance = 0;
        for (long sample = 0; graph.nodeCount() >= MIN_NODES && sample < SAMPLES; sample++) {
            int node = (int) (graph.nodeCount() * sample / SAMPLES);
            long degree = graph.endEdge(node) - graph.firstEdge(node);
            if (degree > 0) {
                int neighbour = graph.neighbour(graph.firstEdge(node) + sample % degree);
                balance += Math.abs(neighbour - node) < RangeClustering.MAX_NODES / 4 ? 1 : -1;
            }
        }
        return balance > 0;
    }

    /** Writes each node's group, which is connected, and returns the number of groups. The rows must have no gaps. */
    static int group(WeightedGraph graph, double penalty, Ints groups, Traversal traversal, Workspace parent) {
        try (Workspace scratch = parent.child()) {
            Ints firstNode = scratch.ints(graph.nodeCount() / RangeClustering.MAX_NODES
                    + 2 * (graph.endEdge(graph.nodeCount() - 1) / RangeClustering.MAX_ARCS)
                    + 3);
            int ranges = cut(graph, firstNode);
            Ints firstGroup = scratch.ints(ranges + 1L);
            AtomicInteger next = new AtomicInteger();
            traversal.forEach((int) Math.min(Math.min(MAX_WORKERS, ranges), traversal.threads()), 1, (_, _, _) -> {
                RangeClustering clustering = new RangeClustering(graph, penalty);
                for (int range; (range = next.getAndIncrement()) < ranges; ) {
                    traversal.checkCancelled(0);
                    firstGroup.set(
                            range + 1L, clustering.group(firstNode.get(range), firstNode.get(range + 1L), groups));
                }
            });
            for (int range = 1; range <= ranges; range++) {
                firstGroup.set(range, firstGroup.get(range) + firstGroup.get(range - 1L));
            }
            traversal.forEach(ranges, 1, (_, range, _) -> {
                for (int node = firstNode.get(range), end = firstNode.get(range + 1L); node < end; node++) {
                    groups.set(node, groups.get(node) + firstGroup.get(range));
                }
            });
            return firstGroup.get(ranges);
        }
    }

    /** Cuts the nodes into ranges that a clustering can hold, or that have one node, and returns their number. */
    private static int cut(WeightedGraph graph, Ints firstNode) {
        int ranges = 0;
        for (int node = 0; node < graph.nodeCount(); firstNode.set(++ranges, node)) {
            long mostArcs = graph.firstEdge(node) + RangeClustering.MAX_ARCS;
            int last = node + Math.min(graph.nodeCount() - node, RangeClustering.MAX_NODES) - 1;
            while (node < last) {
                int middle = (node + last + 1) >>> 1;
                if (graph.endEdge(middle) <= mostArcs) {
                    node = middle;
                } else {
                    last = middle - 1;
                }
            }
            node++;
        }
        return ranges;
    }
}
