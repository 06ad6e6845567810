package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.NeighbourPrefix;

/**
 * Runs one worker's part of a bottom-up (pull) step of a breadth-first search. An unvisited vertex tries its first
 * in-neighbour, then the next three, and only then the rest of its row. Not thread-safe.
 */
final class BottomUpStep {
    private static final int BATCH = 256;

    private final Adjacency rows;
    private final NeighbourPrefix prefix;

    /**
     * The vertices with no frontier vertex among their first four in-neighbours, batched so that their cache misses
     * overlap.
     */
    private final int[] pending = new int[BATCH + Long.SIZE];

    private final long[] starts = new long[pending.length];
    private final int[] firsts = new int[pending.length];
    private long longRows;

    BottomUpStep(NeighbourPrefix in) {
        rows = in.rows();
        prefix = in;
    }

    /**
     * Marks in {@code found} the unvisited vertices that have an in-neighbour in the frontier, for a range of bitmap
     * words. Returns the number of edges read.
     */
    @NotInlined
    long search(long fromWord, long toWord, LongArray frontier, LongArray seen, LongArray found) {
        long visited = 0;
        int count = 0;
        for (long word = fromWord; word < toWord; word++) {
            long left = ~seen.get(word) & VertexSubset.validBits(word, rows.rows());
            long hits = checkFirstNeighbour(word, left, frontier);
            visited += Long.bitCount(left) + (NeighbourPrefix.COUNT - 1L) * Long.bitCount(left & ~hits);
            hits |= checkRestOfPrefix(word, left & ~hits, frontier);
            found.set(word, hits);
            for (long bits = longRows & ~hits; bits != 0; bits &= bits - 1) {
                pending[count++] = (int) (word << 6) + Long.numberOfTrailingZeros(bits);
            }
            if (count >= BATCH) {
                visited += checkLongRows(count, frontier, found);
                count = 0;
            }
        }
        return visited + checkLongRows(count, frontier, found);
    }

    private long checkFirstNeighbour(long word, long candidates, LongArray frontier) {
        long first = word << 6;
        long hits = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            long bit = Long.numberOfTrailingZeros(bits);
            hits |= isActive(frontier, NeighbourPrefix.earlier(prefix.firstPair(first + bit))) << bit;
        }
        return hits;
    }

    private long checkRestOfPrefix(long word, long candidates, LongArray frontier) {
        long first = word << 6;
        long hits = 0;
        long longer = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            long bit = Long.numberOfTrailingZeros(bits);
            long pair = prefix.secondPair(first + bit);
            hits |= (isActive(frontier, NeighbourPrefix.later(prefix.firstPair(first + bit)))
                            | isActive(frontier, NeighbourPrefix.earlier(pair))
                            | isActive(frontier, NeighbourPrefix.later(pair)))
                    << bit;
            longer |= (pair >>> 63) << bit;
        }
        longRows = longer;
        return hits;
    }

    @NotInlined
    private long checkLongRows(int count, LongArray frontier, LongArray found) {
        IntArray columns = rows.columns();
        for (int i = 0; i < count; i++) {
            starts[i] = rows.start(pending[i]) + NeighbourPrefix.COUNT;
        }
        for (int i = 0; i < count; i++) {
            firsts[i] = columns.get(starts[i]);
        }
        long visited = 0;
        for (int i = 0; i < count; i++) {
            long end = rows.end(pending[i]);
            CancellationCheck.checkBefore(end - starts[i]);
            long hit = isActive(frontier, firsts[i]);
            long arc = starts[i] + 1;
            // Four at a time, since each branch here is likely to be mispredicted.
            for (; hit == 0 && arc + 4 <= end; arc += 4) {
                hit = isActive(frontier, columns.get(arc))
                        | isActive(frontier, columns.get(arc + 1))
                        | isActive(frontier, columns.get(arc + 2))
                        | isActive(frontier, columns.get(arc + 3));
            }
            for (; hit == 0 && arc < end; arc++) {
                hit = isActive(frontier, columns.get(arc));
            }
            found.set(pending[i] >>> 6, found.get(pending[i] >>> 6) | (hit << pending[i]));
            visited += arc - starts[i];
        }
        return visited;
    }

    private static long isActive(LongArray frontier, int vertex) {
        return (frontier.get(Integer.toUnsignedLong(vertex) >>> 6) >>> vertex) & 1;
    }
}
