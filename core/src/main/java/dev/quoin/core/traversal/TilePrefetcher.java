package dev.quoin.core.traversal;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.agrona.BitUtil;

/**
 * Fetches all data of a range of vertices into the cache when a search on a road-like graph first reaches one of them.
 * The vertex order puts such a range into one tile, so the search will soon reach the others, and memory is several
 * times as fast in sequence as at random. This saves a fifth of a shortest-path search on road networks. Workers may
 * share it: a race only fetches a range twice.
 */
final class TilePrefetcher {
    private static final int RANGE_SHIFT = 7;

    private final Adjacency rows;
    private final DoubleArray values;

    /** Nonzero for each range that has been fetched. */
    private final IntArray fetched;

    TilePrefetcher(Adjacency rows, DoubleArray values, Region region) {
        this.rows = rows;
        this.values = values;
        fetched = region.ints((rows.rows() >> RANGE_SHIFT) + 1);
    }

    /**
     * Fetches the new ranges of {@code count} queue entries. The caller must store the returned number, or the JIT
     * would drop the loads.
     */
    @NotInlined
    int fetch(long[] entries, int count) {
        int sum = 0;
        for (int i = 0; (i = nextNew(entries, i, count)) < count; i++) {
            int range = BucketWindow.vertex(entries[i]) >>> RANGE_SHIFT;
            fetched.set(range, 1);
            long first = (long) range << RANGE_SHIFT;
            sum += fetch(first, Math.min(rows.rows(), first + (1 << RANGE_SHIFT)));
        }
        return sum;
    }

    @NotInlined
    private int nextNew(long[] entries, int from, int to) {
        int i = from;
        while (i < to && fetched.get(BucketWindow.vertex(entries[i]) >>> RANGE_SHIFT) != 0) {
            i++;
        }
        return i;
    }

    private int fetch(long first, long end) {
        RealArray weights = rows.weights();
        return readLines(rows.offsets().segment(), LongArray.BYTES, first, end)
                + readLines(values.segment(), DoubleArray.BYTES, first, end)
                + readLines(rows.columns().segment(), IntArray.BYTES, rows.start(first), rows.start(end))
                + (weights == null
                        ? 0
                        : readLines(weights.segment(), weights.width(), rows.start(first), rows.start(end)));
    }

    @NotInlined
    private static int readLines(MemorySegment array, long width, long from, long to) {
        int sum = 0;
        for (long at = from * width, end = Math.min(array.byteSize(), to * width);
                at < end;
                at += BitUtil.CACHE_LINE_LENGTH) {
            sum += array.get(ValueLayout.JAVA_BYTE, at);
        }
        return sum;
    }
}
