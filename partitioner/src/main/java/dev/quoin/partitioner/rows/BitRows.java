package dev.quoin.partitioner.rows;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Rows as pieces of a bitmap, which count their overlap with a whole bitmap 64 vertices at a time. A <em>window</em> is 64 bits that start
 * at any byte of the bitmap. Two windows take three longs: their two byte offsets, and a mask for each. A row's last window may be empty.
 */
public record BitRows(LongArray offsets, LongArray windows) {
    private static final int LONGS_PER_PAIR = 3;

    /** The byte order in which bit {@code v} of a bitmap is bit {@code v % 8} of its byte {@code v / 8}. */
    private static final ValueLayout.OfLong BITS = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    /** Packs rows that ascend. */
    public static BitRows of(Adjacency rows, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(rows.rows() + 1L);
        workers.runRanges(rows.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            for (long row = from; row < to; row++) {
                offsets.set(row + 1, pack(rows, row, 0, null));
            }
        });
        offsets.accumulate();
        LongArray windows = region.longs(offsets.get(rows.rows()));
        workers.runRanges(rows.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            for (long row = from; row < to; row++) {
                long _ = pack(rows, row, offsets.get(row), windows);
            }
        });
        return new BitRows(offsets, windows);
    }

    /** Returns an empty bitmap, with room for a window that starts at its last vertex. */
    public static MemorySegment bitmap(int vertices, Region region) {
        return region.bytes((vertices / Long.SIZE + 2L) * Long.BYTES);
    }

    /** Sets the bits of an ascending row in an empty bitmap if {@code bit} is 1, and clears them again if it is 0. */
    public static void mark(Adjacency rows, int row, long bit, MemorySegment bitmap) {
        long word = 0;
        long lastOffset = 0;
        for (long arc = rows.start(row), end = rows.end(row); arc != end; arc++) {
            int vertex = rows.columns().get(arc);
            long offset = (Integer.toUnsignedLong(vertex) >>> 6) * Long.BYTES;
            // The word stays in a register, since reading it back would wait for the last store.
            word = (word & ~((lastOffset - offset) >> 63)) | (bit << vertex);
            bitmap.set(BITS, offset, word);
            lastOffset = offset;
        }
    }

    /** Returns how many vertices of a row are set in a bitmap. */
    public int countIn(MemorySegment bitmap, long row) {
        int count = 0;

        for (long at = offsets.get(row), end = offsets.get(row + 1); at != end; at += LONGS_PER_PAIR) {
            long bytes = windows.get(at);
            count += Long.bitCount(bitmap.get(BITS, bytes & 0xFFFF_FFFFL) & windows.get(at + 1))
                    + Long.bitCount(bitmap.get(BITS, bytes >>> Integer.SIZE) & windows.get(at + 2));
        }
        return count;
    }

    /** Writes a row's windows from {@code first} on, unless {@code into} is null, and returns where they end. */
    @NotInlined
    private static long pack(Adjacency rows, long row, long first, @Nullable LongArray into) {
        long window = -1;
        long base = -Long.SIZE;
        long mask = 0;
        for (long arc = rows.start(row), end = rows.end(row); arc != end; arc++) {
            int vertex = rows.columns().get(arc);
            boolean opens = vertex >= base + Long.SIZE;
            window += opens ? 1 : 0;
            base = opens ? vertex & -Byte.SIZE : base;
            mask = (opens ? 0 : mask) | (1L << (vertex - base));
            if (into != null) {
                long pair = first + (window >> 1) * LONGS_PER_PAIR;
                into.set(pair, into.get(pair) | ((base / Byte.SIZE) << (Integer.SIZE * (window & 1))));
                into.set(pair + 1 + (window & 1), mask);
            }
        }
        return first + ((window + 2) >> 1) * LONGS_PER_PAIR;
    }
}
