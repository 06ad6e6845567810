package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.workers.CancellationCheck;

/**
 * Orders the vertices of a road-like graph in compact tiles, each grown by a breadth-first search. With ids that run
 * along the rows of a map, every vertex of a search's frontier is on a different page; with tiles, the frontier covers
 * few pages.
 */
final class TileOrdering {
    /** The number of vertices in a tile. Each tile starts at a multiple of this. */
    private static final int SIZE = 1024;

    private final Adjacency rows;
    private final IntArray taken;
    private final IntArray indices;
    private final Mappings mappings;
    private final boolean mapped;

    /**
     * {@code rows} are numbered by index. {@code taken} is zeroed scratch space, and {@code indices} receives the
     * order.
     */
    TileOrdering(Adjacency rows, IntArray taken, IntArray indices, Mappings mappings) {
        this.rows = rows;
        this.taken = taken;
        this.indices = indices;
        this.mappings = mappings;
        mapped = mappings.exceedBudget();
    }

    /**
     * Lists the indices tile by tile. If a search ends before its tile is full, the next search continues that tile.
     */
    void list() {
        int vertices = rows.rows();
        for (int seed = 0, listed = 0; listed < vertices; seed++) {
            CancellationCheck.checkAt(seed);
            if (take(seed, listed)) {
                listed = grow(listed, listed + Math.min(SIZE - listed % SIZE, vertices - listed));
            }
        }
    }

    /**
     * Searches from the vertex at {@code start} in the list until the list reaches {@code limit}, and returns its
     * length.
     */
    private int grow(int start, int limit) {
        int tail = start + 1;
        for (int head = start; head < tail && tail < limit; head++) {
            int index = indices.get(head);
            long arc = rows.start(index);
            if (mapped) {
                mappings.recordAccess(rows.offsets().segment(), index * LongArray.BYTES);
                mappings.recordAccess(rows.columns().segment(), arc * IntArray.BYTES);
            }
            for (long end = rows.end(index); arc < end && tail < limit; arc++) {
                tail += take(rows.columns().get(arc), tail) ? 1 : 0;
            }
        }
        return tail;
    }

    /** Lists a vertex at {@code position} unless it is listed already, and returns whether it did. */
    private boolean take(int index, int position) {
        if (mapped) {
            mappings.recordAccess(taken.segment(), index * IntArray.BYTES);
            mappings.recordAccess(indices.segment(), position * IntArray.BYTES);
        }
        if (taken.get(index) != 0) {
            return false;
        }
        taken.set(index, 1);
        indices.set(position, index);
        return true;
    }
}
