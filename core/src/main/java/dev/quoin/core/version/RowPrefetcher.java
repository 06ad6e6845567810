package dev.quoin.core.version;

import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.memory.IntArray;

/**
 * Brings into the cache what changing some pairs of vertices will read. One change waits for a dozen loads in turn. Here the searches of
 * many pairs take each step together, so that the processor overlaps their loads. Only the log's writer may use it.
 */
final class RowPrefetcher {
    /** The number of pairs that are taken together. */
    static final int PAIRS = 32;

    /** With fewer rows than this, too few loads overlap to repay the searches. */
    private static final int MIN_ROWS = 8;

    private static final int ARCS_PER_LINE = 16;

    private final InOutRows base;
    private final PatchLog log;
    private final boolean directed;

    /** For each row its key, the neighbour that is sought, and the state of the search. */
    private final long[] keys = new long[2 * PAIRS];

    private final int[] neighbours = new int[2 * PAIRS];
    private final long[] arcs = new long[2 * PAIRS];
    private final int[] lengths = new int[2 * PAIRS];
    private final int[] nodes = new int[2 * PAIRS];
    private final int[] levels = new int[2 * PAIRS];
    private final int[] next = new int[2 * PAIRS];
    private final int[] found = new int[2 * PAIRS];
    private int rows;

    /** Takes what is read, so that the JIT keeps the loads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    RowPrefetcher(GraphLayouts base, PatchLog log) {
        this.base = base.rows();
        this.log = log;
        directed = base.counts().directed();
    }

    void add(int source, int target) {
        keys[rows] = PatchLog.key(source, false);
        neighbours[rows++] = target;
        keys[rows] = PatchLog.key(target, directed);
        neighbours[rows++] = source;
    }

    /** Reads for the pairs that were added, and forgets them. */
    void run() {
        if (rows >= MIN_ROWS) {
            // The rows of a store may only be read after their checks.
            if (base.out().mappedBytes() + base.in().mappedBytes() == 0) {
                searchBase(base.out().unchecked(), 0);
                searchBase(base.in().unchecked(), 1);
            }
            if (log.cells.bytes() > 0) {
                searchPatches(log.cells);
            }
        }
        rows = 0;
    }

    /** Searches every other row, from the {@code first} on. */
    private void searchBase(Adjacency side, int first) {
        if (side.arcs() == 0) {
            return;
        }
        int longest = 0;
        for (int i = first; i < rows; i += 2) {
            long vertex = Math.min(keys[i] >>> 1, side.rows() - 1);
            arcs[i] = Math.min(side.offset(vertex), side.arcs() - 1);
            lengths[i] = (int) side.degree(vertex);
            longest |= lengths[i];
        }
        IntArray columns = side.columns();
        for (; longest > ARCS_PER_LINE / 4; longest >>>= 1) {
            for (int i = first; i < rows; i += 2) {
                int half = lengths[i] >>> 1;
                arcs[i] += half & ((columns.get(arcs[i] + half) - neighbours[i]) >> 31);
                lengths[i] -= half;
            }
        }
        long sum = 0;
        for (int i = first; i < rows; i += 2) {
            sum += columns.get(arcs[i]) + (long) side.weight(arcs[i]);
        }
        sink += sum;
    }

    /** Cell 0 is no node, and may be read in the place of one. */
    private void searchPatches(CellArena cells) {
        int active = 0;
        for (int i = 0; i < rows; i++) {
            nodes[active] = log.patch(keys[i]);
            neighbours[active] = neighbours[i];
            active += Integer.signum(nodes[active]);
        }
        for (int i = 0; i < active; i++) {
            next[i] = cells.get(nodes[i] + PatchLog.DEGREES);
            nodes[i] = cells.get(nodes[i] + PatchLog.HEAD);
        }
        long sum = 0;
        for (int i = 0; i < active; i++) {
            sum += cells.get(next[i]);
            levels[i] = cells.get(nodes[i] + PatchLog.HEIGHT) - 1;
        }
        sink += sum;
        while (active > 0) {
            for (int i = 0; i < active; i++) {
                next[i] = cells.get(nodes[i] + PatchLog.LINKS + levels[i]);
                found[i] = cells.get(next[i] + PatchLog.NEIGHBOUR);
            }
            int left = 0;
            for (int i = 0; i < active; i++) {
                int advances = (-next[i] & (found[i] - neighbours[i])) >> 31;
                nodes[left] = (next[i] & advances) | (nodes[i] & ~advances);
                levels[left] = levels[i] + ~advances;
                neighbours[left] = neighbours[i];
                left += ~levels[left] >>> 31;
            }
            active = left;
        }
    }
}
