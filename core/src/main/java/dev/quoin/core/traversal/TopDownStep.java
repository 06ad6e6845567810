package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.NeighbourPrefix;
import java.util.Arrays;

/**
 * Runs one worker's part of a top-down (push) step from a small frontier. Workers {@link #collect} at the same time,
 * since that only reads, and then {@link #append} one after the other. Not thread-safe.
 */
final class TopDownStep {
    /**
     * The order in which vertices are found depends on this size, so the workers' ranges must start at its multiples.
     */
    static final int BATCH = RowBatch.CAPACITY;

    /** A longer list is dropped after its step, so that the workers' lists together stay small. */
    private static final int MAX_KEPT = 1 << 16;

    private static final int ROWS_PER_MASK = Long.SIZE / NeighbourPrefix.COUNT;

    /** The number of edges read since the last {@link #collect} began. */
    long edges;

    private final NeighbourPrefix prefix;

    private final int[] batch = new int[BATCH];
    private final long[] pairs = new long[2 * BATCH];

    private final RowBatch longRows;

    /** The neighbours that were unvisited when they were collected. There may be duplicates. */
    private int[] found = {};

    private int foundCount;

    TopDownStep(NeighbourPrefix prefix) {
        this.prefix = prefix;
        longRows = new RowBatch(prefix.rows());
    }

    /** Collects the unvisited neighbours of a range of {@code frontier}. */
    void collect(IntArray frontier, int first, int end, LongArray seen) {
        edges = 0;
        foundCount = 0;
        for (int from = first; from < end; from += BATCH) {
            int count = Math.min(BATCH, end - from);
            frontier.read(from, batch, 0, count);
            int longer = stage(count) < 0 ? listLongRows(count) : 0;
            long laterArcs = longRows.find(longer, NeighbourPrefix.COUNT);
            reserve(foundCount + (long) NeighbourPrefix.COUNT * count + laterArcs + 1);
            collectFromPrefixes(count, seen);
            CancellationCheck.checkBefore(laterArcs);
            collectFromLongRows(longer, seen);
            edges += laterArcs;
        }
    }

    /**
     * Marks the collected vertices that are still unvisited, appends them to the list of {@code next}, and returns its
     * new size.
     */
    int append(LongArray seen, VertexSubset next, int size) {
        return append(seen, next.reserve(size + foundCount + 1L), size);
    }

    @NotInlined
    private int append(LongArray seen, IntArray list, int size) {
        long tail = size;
        for (int i = 0; i < foundCount; i++) {
            tail = visit(found[i], seen, list, tail);
        }
        found = found.length > MAX_KEPT ? new int[0] : found;
        return (int) tail;
    }

    private void reserve(long entries) {
        if (entries > found.length) {
            found = Arrays.copyOf(found, Math.toIntExact(2 * entries));
        }
    }

    @NotInlined
    private void collectFromPrefixes(int count, LongArray seen) {
        for (int i = 0; i < count; i += ROWS_PER_MASK) {
            keep(i, unseenPrefix(i, Math.min(count, i + ROWS_PER_MASK), seen));
        }
    }

    private int listLongRows(int count) {
        int listed = 0;
        for (int i = 0; i < count; i++) {
            longRows.vertices[listed] = batch[i];
            listed += (int) (pairs[2 * i + 1] >>> 63);
        }
        return listed;
    }

    @NotInlined
    private void collectFromLongRows(int count, LongArray seen) {
        IntArray columns = prefix.rows().columns();
        int[] into = found;
        int tail = foundCount;
        // One flat loop serves all rows, since most are too short to repay the start of a loop.
        long arc = longRows.starts[0];
        long end = longRows.ends[0];
        for (int row = 0; row < count; ) {
            int target = columns.get(arc);
            into[tail] = target;
            tail += (int) unseen(seen, target);
            if (++arc == end) {
                row++;
                arc = longRows.starts[row & (BATCH - 1)];
                end = longRows.ends[row & (BATCH - 1)];
            }
        }
        foundCount = tail;
    }

    /**
     * * Copies a batch's prefixes in a tight loop, so that cache misses overlap. Returns a negative number if any row
     * is longer.
     */
    @NotInlined
    private long stage(int count) {
        long longer = 0;
        for (int i = 0; i < count; i++) {
            pairs[2 * i] = prefix.firstPair(batch[i]);
            pairs[2 * i + 1] = prefix.secondPair(batch[i]);
            longer |= pairs[2 * i + 1];
        }
        return longer;
    }

    /**
     * Returns four bits per vertex of the batch, set for unvisited neighbours. A branch on each would be unpredictable.
     */
    private long unseenPrefix(int from, int to, LongArray seen) {
        long bits = 0;
        int real = 0;
        for (int i = to - 1; i >= from; i--) {
            int a = NeighbourPrefix.earlier(pairs[2 * i]);
            int b = NeighbourPrefix.later(pairs[2 * i]);
            int c = NeighbourPrefix.earlier(pairs[2 * i + 1]);
            int d = NeighbourPrefix.later(pairs[2 * i + 1]);
            bits = (bits << NeighbourPrefix.COUNT)
                    | unseen(seen, a)
                    | (unseen(seen, b) << 1)
                    | (unseen(seen, c) << 2)
                    | (unseen(seen, d) << 3);
            real += Math.min(1, a ^ batch[i])
                    + Math.min(1, b ^ batch[i])
                    + Math.min(1, c ^ batch[i])
                    + Math.min(1, d ^ batch[i]);
        }
        edges += real;
        return bits;
    }

    private void keep(int from, long unseen) {
        int count = foundCount;
        for (long bits = unseen; bits != 0; bits &= bits - 1) {
            int slot = NeighbourPrefix.COUNT * from + Long.numberOfTrailingZeros(bits);
            int vertex = (int) (pairs[slot >>> 1] >>> (Integer.SIZE * (slot & 1)));
            found[count++] = vertex ^ (vertex >> 31);
        }
        foundCount = count;
    }

    private static long unseen(LongArray seen, int vertex) {
        return (~seen.get(Integer.toUnsignedLong(vertex) >>> 6) >>> vertex) & 1;
    }

    /** Appends a vertex if it is new, without a branch, and returns the end of the list. */
    private static long visit(int vertex, LongArray seen, IntArray list, long tail) {
        long index = Integer.toUnsignedLong(vertex) >>> 6;
        long word = seen.get(index);
        seen.set(index, word | (1L << vertex));
        list.set(tail, vertex);
        return tail + ((~word >>> vertex) & 1);
    }
}
