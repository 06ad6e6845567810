package dev.quoin.partitioner.rows;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Rows as pieces of a bitmap, which count their overlap with a whole bitmap 64 vertices at a time. A <em>window</em> is
 * 64 bits that start at any byte of the bitmap. Two windows take three longs: their two byte offsets, and a mask for
 * each. A row's last window may be empty.
 *
 * @param base the offset of the first long in {@code windows}, which is 0 unless these are a {@link #copy} of some rows
 */
public record BitRows(LongArray offsets, LongArray windows, long base) {
    private static final int LONGS_PER_PAIR = 3;

    /** The byte order in which bit {@code v} of a bitmap is bit {@code v % 8} of its byte {@code v / 8}. */
    private static final ValueLayout.OfLong BITS = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    /** Packs rows that ascend. Windows that do not fit the budget lie in a temporary file. */
    public static BitRows of(Adjacency rows, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(rows.rows() + 1L);
        rows.forRanges(workers, region.mappings(), (_, from, to) -> {
            for (long row = from; row < to; row++) {
                offsets.set(row + 1, pack(rows, row, 0, null));
            }
        });
        offsets.accumulate();
        long bytes = offsets.get(rows.rows()) * LongArray.BYTES;
        SpillableArray windows = SpillableArray.ofSize(bytes, region);
        rows.forRanges(
                workers,
                region.mappings(),
                (_, from, to) ->
                        windows.fill(offsets.get(from) * LongArray.BYTES, offsets.get(to) * LongArray.BYTES, piece -> {
                            LongArray into = new LongArray(piece);
                            for (long row = from, place = 0; row < to; row++) {
                                place = pack(rows, row, place, into);
                            }
                        }));
        return new BitRows(offsets, new LongArray(windows.finish(bytes)), 0);
    }

    /** Returns the end of the rows from {@code first} on that fit into {@code bytes}. There is at least one. */
    public int endOfRowsWithin(int first, long bytes) {
        long tooMany =
                offsets.lowerBound(first + 1L, offsets.length(), offsets.get(first) + bytes / LongArray.BYTES + 1);
        return (int) Math.max(first + 1L, tooMany - 1);
    }

    /**
     * Copies the rows from {@code first} up to {@code end} to the start of {@code buffer}. Only those may be read in
     * the result.
     */
    public BitRows copy(int first, int end, MemorySegment buffer, Mappings mappings) {
        long start = offsets.get(first);
        mappings.copy(
                windows.segment(), start * LongArray.BYTES, buffer, 0, (offsets.get(end) - start) * LongArray.BYTES);
        return new BitRows(offsets, new LongArray(buffer), start);
    }

    /** Returns an empty bitmap, with room for a window that starts at its last vertex. */
    public static MemorySegment bitmap(int vertices, Region region) {
        return region.bytes((vertices / Long.SIZE + 2L) * Long.BYTES);
    }

    /**
     * Sets the bits of an ascending row in an empty bitmap if {@code bit} is 1, and clears them again if it is 0. A
     * loop sets no bit.
     */
    public static void mark(Adjacency rows, int row, long bit, MemorySegment bitmap) {
        long word = 0;
        long lastOffset = 0;
        for (long arc = rows.start(row), end = rows.end(row); arc != end; arc++) {
            int vertex = rows.columns().get(arc);
            long offset = (Integer.toUnsignedLong(vertex) >>> 6) * Long.BYTES;
            // The word stays in a register, since reading it back would wait for the last store.
            word = (word & ~((lastOffset - offset) >> 63)) | ((bit & (-(vertex ^ row) >>> 31)) << vertex);
            bitmap.set(BITS, offset, word);
            lastOffset = offset;
        }
    }

    /** Returns how many vertices of a row are set in a bitmap. */
    public int countIn(MemorySegment bitmap, long row) {
        int count = 0;

        for (long at = offsets.get(row) - base, end = offsets.get(row + 1) - base; at != end; at += LONGS_PER_PAIR) {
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
        long lowest = -Long.SIZE;
        long mask = 0;
        for (long arc = rows.start(row), end = rows.end(row); arc != end; arc++) {
            int vertex = rows.columns().get(arc);
            boolean opens = vertex >= lowest + Long.SIZE;
            window += opens ? 1 : 0;
            lowest = opens ? vertex & -Byte.SIZE : lowest;
            mask = (opens ? 0 : mask) | (1L << (vertex - lowest));
            if (into != null) {
                long pair = first + (window >> 1) * LONGS_PER_PAIR;
                into.set(pair, into.get(pair) | ((lowest / Byte.SIZE) << (Integer.SIZE * (window & 1))));
                into.set(pair + 1 + (window & 1), mask);
            }
        }
        return first + ((window + 2) >> 1) * LONGS_PER_PAIR;
    }
}
