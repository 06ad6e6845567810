package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.rows.Adjacency;

/**
 * The in-edges or the out-edges of a {@link BlockLayout}, with the list of each block's neighbouring blocks.
 *
 * @param slots for each arc, the position of its neighbour's block within its own block's row of {@code neighbours}
 * @param neighbours a row for each block: the block itself, then the other blocks that its arcs lead to
 * @param maxNeighbours the length of the longest row of {@code neighbours}
 */
public record BlockEdges(Adjacency edges, IntArray slots, Adjacency neighbours, int maxNeighbours) {
    /** Lists each block's neighbours and fills {@code slots}. {@code starts} holds the first vertex of each block. */
    static BlockEdges of(Adjacency edges, IntArray slots, IntArray starts, Region region) {
        int blocks = (int) starts.length() - 1;
        LongArray offsets = region.longs(blocks + 1L);
        IntArray neighbours =
                new IntArray(SpillableArray.replacement((edges.arcs() + blocks) * IntArray.BYTES, region));
        long listed = 0;
        long most = 1;
        try (Region scratch = region.child()) {
            IntArray blockOf = scratch.ints(edges.rows());
            for (int block = 0; block < blocks; block++) {
                blockOf.fill(starts.get(block), starts.get(block + 1L), block);
            }
            // For each block, one more than its latest position in the neighbours array.
            LongArray listedBefore = scratch.longs(blocks);
            for (int block = 0; block < blocks; block++) {
                long first = listed;
                neighbours.set(listed++, block);
                listedBefore.set(block, listed);
                for (long arc = edges.start(starts.get(block)), end = edges.start(starts.get(block + 1L));
                        arc < end;
                        arc++) {
                    int other = blockOf.get(edges.columns().get(arc));
                    if (listedBefore.get(other) <= first) {
                        neighbours.set(listed++, other);
                        listedBefore.set(other, listed);
                    }
                    slots.set(arc, (int) (listedBefore.get(other) - 1 - first));
                }
                offsets.set(block + 1L, listed);
                region.mappings()
                        .touch((edges.offset(starts.get(block + 1L)) - edges.offset(starts.get(block)))
                                * 3
                                * IntArray.BYTES);
                most = Math.max(most, listed - first);
            }
        }
        IntArray used = new IntArray(region.trim(neighbours.segment(), listed * IntArray.BYTES));
        return new BlockEdges(edges, slots, new Adjacency(offsets, used, null), (int) most);
    }
}
