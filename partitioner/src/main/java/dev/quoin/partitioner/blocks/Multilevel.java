package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.CountedGrid;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.partitioner.layout.Arranger;
import dev.quoin.partitioner.layout.VertexOrder;

/**
 * Cuts a graph into connected blocks of a limited size, after "Partitioning Complex Networks via Size-Constrained
 * Clustering". Nodes gather into clusters, which become the nodes of the next level under a larger limit. On the way back,
 * nodes of each level change blocks where that saves edges. It runs on one thread, so a graph always gets the same blocks.
 */
final class Multilevel {
    private static final int GROWTH = 4;
    private static final int REFINEMENTS = 4;

    private final int size;

    private Multilevel(int size) {
        this.size = size;
    }

    /** The block of each rank. Blocks that are neighbours have numbers near each other. */
    static IntArray partition(CountedGrid undirected, int size, WorkerPool workers, Region region) {
        Grid grid = undirected.grid().unweighted();
        IntArray blocks = region.ints(grid.vertices());
        try (Region scratch = region.child()) {
            VertexOrder byRank = VertexOrder.identity(grid.vertices(), scratch);
            Adjacency rows = Arranger.emptyRows(
                    grid, Arranger.inDegrees(undirected, workers, scratch), byRank, workers, scratch);
            Arranger.fillByRank(rows, grid, byRank, workers, scratch);
            Level finest = new Level(rows.offsets(), rows.columns(), null, null);
            Multilevel method = new Multilevel(size);
            method.connect(finest, method.cluster(finest, Math.min(size, GROWTH), scratch), blocks, scratch);
        }
        return blocks;
    }

    private IntArray cluster(Level level, int limit, Region region) {
        IntArray labels = VertexOrder.identity(level.nodes(), region).vertexOfRank();
        try (Region scratch = region.child()) {
            Clustering clustering = new Clustering(level, labels, limit, scratch);
            clustering.gather();
            refine(clustering, level, 1);
            int clusters = Members.renumber(labels, labels.length(), scratch);
            if (limit < size || clusters < 0.9 * level.nodes()) {
                Members.relabel(
                        labels,
                        cluster(level.contract(labels, clusters, scratch), Math.min(size, limit * GROWTH), scratch));
            }
        }
        try (Region scratch = region.child()) {
            refine(new Clustering(level, labels, size, scratch), level, REFINEMENTS);
        }
        return labels;
    }

    private static void refine(Clustering clustering, Level level, int passes) {
        for (int pass = 0, moved = level.nodes(); pass < passes && moved > level.nodes() / 200; pass++) {
            moved = clustering.refine();
        }
    }

    /** Splits blocks that fell apart, lets their pieces join neighbours, and numbers what results. */
    private void connect(Level finest, IntArray labels, IntArray blocks, Region scratch) {
        IntArray pieces = finest.pieces(labels, scratch);
        Level ofPieces = finest.contract(pieces, Members.renumber(pieces, pieces.length(), scratch), scratch);
        IntArray joined = VertexOrder.identity(ofPieces.nodes(), scratch).vertexOfRank();
        new Clustering(ofPieces, joined, size, scratch).gather();
        Level ofBlocks = ofPieces.contract(joined, Members.renumber(joined, joined.length(), scratch), scratch);
        Members.relabel(joined, ofBlocks.breadthFirstPlaces(scratch));
        Members.relabel(pieces, joined);
        blocks.copy(0, pieces, 0, pieces.length());
    }
}
