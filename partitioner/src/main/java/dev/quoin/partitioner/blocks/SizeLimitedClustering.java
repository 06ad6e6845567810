package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.coarsen.CoarseGraph;
import dev.quoin.partitioner.coarsen.SparseAccumulator;

/**
 * Clusters the nodes of a {@link CoarseGraph} by label propagation, with a limit on each cluster's total node weight.
 */
final class SizeLimitedClustering {
    private final CoarseGraph level;
    private final IntArray labels;
    private final int limit;
    private final IntArray loads;
    private final SparseAccumulator sums;

    /** Clusters by updating {@code labels} in place. Each label must be less than the number of nodes. */
    SizeLimitedClustering(CoarseGraph level, IntArray labels, int limit, Region scratch) {
        this.level = level;
        this.labels = labels;
        this.limit = limit;
        loads = scratch.ints(level.nodes());
        sums = new SparseAccumulator(level.nodes(), scratch);
        for (int node = 0; node < level.nodes(); node++) {
            loads.set(labels.get(node), loads.get(labels.get(node)) + (int) level.weight(node));
        }
    }

    /** Lets each node that is alone in its cluster join a neighbouring cluster. Connected clusters stay connected. */
    void gather() {
        for (int node = 0; node < level.nodes(); node++) {
            if (loads.get(labels.get(node)) == (int) level.weight(node)) {
                boolean _ = move(node, true);
            }
        }
    }

    /** Moves each node to the cluster that most of its edges lead to, and returns how many moved. */
    int refine() {
        int moved = 0;
        for (int node = 0; node < level.nodes(); node++) {
            moved += move(node, false) ? 1 : 0;
        }
        return moved;
    }

    /** Returns whether the node moved. {@code favourSmall} makes clusters grow at the same pace and stay compact. */
    private boolean move(int node, boolean favourSmall) {
        int own = labels.get(node);
        int size = (int) level.weight(node);
        CancellationCheck.checkAt(node);
        sums.add(level, node, labels);
        int best = own;
        double bestScore = sums.weight(own);
        for (int i = 0; i < sums.count(); i++) {
            int cluster = sums.group(i);
            int load = loads.get(cluster);
            if (cluster != own && load + size <= limit) {
                double score = favourSmall ? sums.weight(cluster) / Math.sqrt(load + size) : sums.weight(cluster);
                // A move that gains nothing may open the way for one that does.
                if (score > bestScore || (score == bestScore && best == own)) {
                    best = cluster;
                    bestScore = score;
                }
            }
        }
        sums.clear();
        loads.set(own, loads.get(own) - size);
        loads.set(best, loads.get(best) + size);
        labels.set(node, best);
        return best != own;
    }
}
