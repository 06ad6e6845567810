package dev.quoin.partitioner.coarsen;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.ParentForest;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;

/**
 * Splits the groups of a graph into their connected pieces, by union-find. A node stops joining its neighbours once it
 * is connected to the first node of its group, since an arc that both ends skip lies within that node's piece.
 */
public final class ConnectedPieces {
    private static final int NODES_PER_TASK = 1024;

    private final CoarseGraph graph;
    private final IntArray groups;
    private final IntArray regions;
    private final IntArray firstOfGroup;
    private final ParentForest forest;

    private ConnectedPieces(CoarseGraph graph, IntArray groups, IntArray regions, IntArray pieces, Region scratch) {
        this.graph = graph;
        this.groups = groups;
        this.regions = regions;
        firstOfGroup = scratch.ints(graph.nodes());
        forest = new ParentForest(pieces);
        for (int node = graph.nodes() - 1; node >= 0; node--) {
            CancellationCheck.checkAt(node);
            firstOfGroup.set(groups.get(node), node);
            pieces.set(node, node);
        }
    }

    /**
     * Labels each node by the first node that it can reach within its group and its region. Arcs of weight 0 do not
     * connect. Returns the weight of the arcs between groups.
     */
    public static double split(
            CoarseGraph graph, IntArray groups, IntArray regions, IntArray pieces, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            ConnectedPieces splitter = new ConnectedPieces(graph, groups, regions, pieces, scratch);
            DoubleArray cuts = scratch.doubles(graph.nodes() / NODES_PER_TASK + 1);
            workers.runRanges(graph.nodes(), NODES_PER_TASK, (_, from, to) -> {
                double cut = 0;
                for (int node = (int) from; node < to; node++) {
                    cut += splitter.joinNeighbours(node);
                }
                cuts.set(from / NODES_PER_TASK, cut);
            });
            workers.runRanges(
                    graph.nodes(), 16 * NODES_PER_TASK, (_, from, to) -> splitter.forest.flatten((int) from, (int) to));
            cuts.accumulate();
            return cuts.get(cuts.length() - 1);
        }
    }

    /** Returns the weight of the node's arcs that leave its group. */
    private double joinNeighbours(int node) {
        Adjacency rows = graph.rows();
        int group = groups.get(node);
        int first = firstOfGroup.get(group);
        double cut = 0;
        for (long from = rows.start(node), end = graph.ends().get(node); from < end; from += Long.SIZE) {
            int count = (int) Math.min(Long.SIZE, end - from);
            long within = graph.arcsInto(group, CoarseGraph.NO_NODE, from, count, groups);
            cut += graph.weightOf(from, ~within & (-1L >>> -count));
            for (long bits = within; bits != 0 && forest.root(node) != first; bits &= bits - 1) {
                long arc = from + Long.numberOfTrailingZeros(bits);
                int other = rows.columns().get(arc);
                if (regions.get(other) == regions.get(node) && rows.weight(arc) > 0) {
                    forest.join(node, other);
                }
            }
        }
        return cut;
    }
}
