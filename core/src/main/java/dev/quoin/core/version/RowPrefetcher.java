package dev.quoin.core.version;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.InOutRows;
import java.lang.foreign.ValueLayout;

/**
 * Brings into the cache what changing some pairs of vertices will read. One change waits for a dozen loads in turn.
 * Here the searches of many pairs take each step together, so that the processor overlaps their loads. Only the log's
 * writer may use it.
 */
final class RowPrefetcher {
    /** The number of pairs that are taken together. */
    static final int PAIRS = 32;

    /** With fewer rows than this, too few loads overlap to repay the searches. */
    private static final int MIN_ROWS = 8;

    private final InOutRows base;
    private final PatchLog log;
    private final boolean directed;

    /** For each row its key, the neighbour that is sought, and the state of the search. */
    private final long[] keys = new long[2 * PAIRS];

    private final int[] neighbours = new int[2 * PAIRS];
    private final long[] starts = new long[2 * PAIRS];
    private final long[] probes = new long[PAIRS];
    private final int[] places = new int[2 * PAIRS];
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
        // The rows of a store may only be read after their checks.
        if (rows >= MIN_ROWS
                && base.out().mappedBytes() + base.in().mappedBytes() == 0
                && base.out().unchecked().arcs() > 0) {
            searchBase(base.out().unchecked(), 0);
            searchBase(base.in().unchecked(), 1);
            if (log.cells.bytes() > 0) {
                searchPatches(log.cells);
            }
        }
        rows = 0;
    }

    /** Searches every other row, from the {@code first} on. */
    private void searchBase(Adjacency side, int first) {
        int longest = 0;
        for (int i = first; i < rows; i += 2) {
            long vertex = Math.min(keys[i] >>> 1, side.rows());
            starts[i] = Math.min(side.offset(vertex), side.arcs() - 1);
            lengths[i] = (int) (side.offset(Math.min(vertex + 1, side.rows())) - side.offset(vertex));
            places[i] = 0;
            longest |= lengths[i];
        }
        IntArray columns = side.columns();
        for (; longest > 3; longest >>>= 1) {
            for (int i = first; i < rows; i += 2) {
                probes[i >> 1] = starts[i] + places[i] + (lengths[i] >>> 1);
            }
            gather(columns, probes, rows / 2, found);
            for (int i = first; i < rows; i += 2) {
                int half = lengths[i] >>> 1;
                places[i] += half & ((found[i >> 1] - neighbours[i] - 1) >> 31);
                lengths[i] -= half;
            }
        }
        long sum = 0;
        RealArray weights = side.weights();
        for (int i = first; weights != null && i < rows; i += 2) {
            sum += weights.segment().get(ValueLayout.JAVA_BYTE, (starts[i] + places[i]) * weights.width());
        }
        sink += sum;
    }

    private void searchPatches(CellArena cells) {
        for (int i = 0; i < rows; i++) {
            next[i] = log.patchCell(keys[i]);
        }
        cells.gather(next, 0, rows, nodes);
        cells.gather(nodes, PatchLog.DEGREES, rows, next);
        cells.gather(next, PatchLog.DEGREE, rows, found);
        for (int i = 0; i < rows; i++) {
            next[i] = nodes[i] == PatchLog.NONE ? PatchLog.NONE : log.headCell(nodes[i], places[i]);
        }
        cells.gather(next, 0, rows, nodes);
        cells.gather(nodes, PatchLog.HEIGHT, rows, found);
        int active = 0;
        for (int i = 0; i < rows; i++) {
            levels[active] = found[i] - 1;
            nodes[active] = nodes[i];
            neighbours[active] = neighbours[i];
            active += Integer.signum(nodes[i]);
        }
        while (active > 0) {
            for (int i = 0; i < active; i++) {
                next[i] = cells.get(nodes[i] + PatchLog.LINKS + levels[i]);
            }
            cells.gather(next, PatchLog.NEIGHBOUR, active, found);
            active = step(active);
        }
    }

    /** Moves each search to its next node or down a level, without a branch. Returns how many go on. */
    private int step(int active) {
        int left = 0;
        for (int i = 0; i < active; i++) {
            int advances = (-next[i] & (found[i] - neighbours[i])) >> 31;
            nodes[left] = (next[i] & advances) | (nodes[i] & ~advances);
            levels[left] = levels[i] + ~advances;
            neighbours[left] = neighbours[i];
            left += ~levels[left] >>> 31;
        }
        return left;
    }

    @NotInlined
    private static void gather(IntArray array, long[] positions, int count, int[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = array.get(positions[i]);
        }
    }
}
