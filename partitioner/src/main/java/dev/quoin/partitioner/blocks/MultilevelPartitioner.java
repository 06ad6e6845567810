package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.coarsen.CoarseGraph;
import dev.quoin.partitioner.coarsen.GroupMembers;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.VertexOrder;

/**
 * Divides a graph into connected blocks of limited size, following "Partitioning Complex Networks via Size-Constrained
 * Clustering" (Meyerhenke, Sanders and Schulz, 2014). Nodes are clustered, and the clusters become the nodes of the
 * next level, which has a larger size limit. During uncoarsening, nodes move between blocks where that cuts fewer
 * edges. It runs on one thread, so a graph always gets the same blocks.
 */
final class MultilevelPartitioner {
    private static final int LIMIT_GROWTH = 4;
    private static final int REFINEMENT_PASSES = 4;

    private final int size;

    private MultilevelPartitioner(int size) {
        this.size = size;
    }

    /** Returns the block of each vertex index. Neighbouring blocks get nearby numbers. */
    static IntArray partition(DirectedLayouts undirected, int size, WorkerPool workers, Region region) {

        IntArray blocks = region.ints(undirected.profile().vertices());
        try (Region scratch = region.child()) {
            Adjacency rows = undirected.rowsByIndex(scratch).unweighted();
            CoarseGraph finest = new CoarseGraph(rows, null);
            MultilevelPartitioner partitioner = new MultilevelPartitioner(size);
            partitioner.connect(
                    finest, partitioner.cluster(finest, Math.min(size, LIMIT_GROWTH), scratch), blocks, scratch);
        }
        return blocks;
    }

    private IntArray cluster(CoarseGraph level, int limit, Region region) {
        IntArray labels = VertexOrder.identity(level.nodes(), region).vertexOfIndex();
        try (Region scratch = region.child()) {
            SizeLimitedClustering clustering = new SizeLimitedClustering(level, labels, limit, scratch);
            clustering.gather();
            refine(clustering, level, 1);
            int clusters = GroupMembers.renumber(labels, labels.length(), scratch);
            if (limit < size || clusters < 0.9 * level.nodes()) {
                GroupMembers.relabel(
                        labels,
                        cluster(
                                level.contractCompactly(labels, clusters, scratch),
                                Math.min(size, limit * LIMIT_GROWTH),
                                scratch));
            }
        }
        try (Region scratch = region.child()) {
            refine(new SizeLimitedClustering(level, labels, size, scratch), level, REFINEMENT_PASSES);
        }
        return labels;
    }

    private static void refine(SizeLimitedClustering clustering, CoarseGraph level, int passes) {
        for (int pass = 0, moved = level.nodes(); pass < passes && moved > level.nodes() / 200; pass++) {
            moved = clustering.refine();
        }
    }

    /**
     * Splits disconnected blocks into connected pieces, lets the pieces join neighbours, and numbers the resulting
     * blocks.
     */
    private void connect(CoarseGraph finest, IntArray labels, IntArray blocks, Region scratch) {
        IntArray pieces = pieces(finest, labels, scratch);
        CoarseGraph ofPieces =
                finest.contractCompactly(pieces, GroupMembers.renumber(pieces, pieces.length(), scratch), scratch);
        IntArray joined = VertexOrder.identity(ofPieces.nodes(), scratch).vertexOfIndex();
        new SizeLimitedClustering(ofPieces, joined, size, scratch).gather();
        CoarseGraph ofBlocks =
                ofPieces.contractCompactly(joined, GroupMembers.renumber(joined, joined.length(), scratch), scratch);
        GroupMembers.relabel(joined, breadthFirstPlaces(ofBlocks, scratch));
        GroupMembers.relabel(pieces, joined);
        blocks.copy(0, pieces, 0, pieces.length());
    }

    /** Returns each node's piece: its connected component within its cluster, numbered from 0. */
    private static IntArray pieces(CoarseGraph level, IntArray labels, Region region) {
        IntArray pieces = region.ints(level.nodes());
        pieces.fill(0, level.nodes(), -1);
        try (Region scratch = region.child()) {
            IntArray queue = scratch.ints(level.nodes());
            for (int root = 0, count = 0, tail = 0; root < level.nodes(); root++) {
                if (pieces.get(root) < 0) {
                    pieces.set(root, count++);
                    queue.set(tail, root);
                    tail = flood(level.rows(), labels, pieces, queue, tail);
                }
            }
        }
        return pieces;
    }

    /**
     * Searches one cluster from the node at {@code queue[start]}, copying its piece number. Returns the queue's new
     * end.
     */
    private static int flood(Adjacency rows, IntArray labels, IntArray pieces, IntArray queue, int start) {
        int label = labels.get(queue.get(start));
        int piece = pieces.get(queue.get(start));
        int tail = start + 1;
        for (int head = start; head < tail; head++) {
            int node = queue.get(head);
            for (long arc = rows.start(node), end = rows.end(node); arc < end; arc++) {
                int other = rows.columns().get(arc);
                if (labels.get(other) == label && pieces.get(other) < 0) {
                    pieces.set(other, piece);
                    queue.set(tail++, other);
                }
            }
        }
        return tail;
    }

    /** Returns each node's position in a breadth-first order, which keeps neighbours near each other. */
    private static IntArray breadthFirstPlaces(CoarseGraph level, Region region) {
        IntArray places = region.ints(level.nodes());
        places.fill(0, level.nodes(), -1);
        IntArray oneCluster = region.ints(level.nodes());
        IntArray queue = region.ints(level.nodes());
        for (int root = 0, tail = 0; root < level.nodes(); root++) {
            if (places.get(root) < 0) {
                places.set(root, 0);
                queue.set(tail, root);
                tail = flood(level.rows(), oneCluster, places, queue, tail);
            }
        }
        for (int place = 0; place < level.nodes(); place++) {
            places.set(queue.get(place), place);
        }
        return places;
    }
}
