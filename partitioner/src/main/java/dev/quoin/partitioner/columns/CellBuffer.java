package dev.quoin.partitioner.columns;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.workers.CancellationCheck;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The values that one thread has read for one column, kept with their spelling until the column's type is known.
 * Missing values are left out. Not thread-safe.
 *
 * <p>A value starts with a byte that holds its kind and the length of its raw form, which follows without its leading
 * zero bytes. The row and the spelling come next only if that byte is negative. So a small number in the row after the
 * last one takes two bytes.
 */
final class CellBuffer {
    private static final int CHUNK_BYTES = 2048;
    private static final int LONGEST_HEADER = Byte.BYTES + Long.BYTES + Long.BYTES + Character.BYTES;
    private static final int KIND_BITS = 3;
    private static final Kind[] KINDS = Kind.values();
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

    /** What a value can be besides text. */
    enum Kind {
        INTEGER,
        REAL,
        TIME,
        /** A word such as NA, which is a missing value unless the column holds text. */
        PLACEHOLDER,
        /** A missing value that replaces an earlier one. */
        CLEARED,
        TEXT;

        @SuppressWarnings("EnumOrdinal") // The code lives no longer than the buffer.
        final byte code = (byte) ordinal();

        static Kind of(ValueType type) {
            return switch (type) {
                case INTEGER -> INTEGER;
                case REAL -> REAL;
                case TIME -> TIME;
                case TEXT -> TEXT;
            };
        }
    }

    /** Receives a value. Its spelling is empty if the raw value gives it. */
    interface Visitor {
        void visit(long row, Kind kind, long raw, byte[] text, int from, int to);
    }

    /** Has seen the integers and times, which spares a column of either one pass over its values. */
    final ColumnEncoding.Chooser wholeNumbers = new ColumnEncoding.Chooser(ValueType.INTEGER);

    /** The number of values, and of those that the input declares as strings. */
    long values;

    long strings;

    private final PagedBuffer chunks;
    private byte[] pending = new byte[CHUNK_BYTES];
    private int filled;

    /** The row after the one that was last written or read. */
    private long nextRow;

    /** A bit for each kind that was added. */
    private int kinds;

    CellBuffer(PagePool pages) {
        chunks = new PagedBuffer(pages);
    }

    boolean has(Kind kind) {
        return (kinds & (1 << kind.code)) != 0;
    }

    void add(long row, Kind kind, long raw, byte[] text, int from, int to) {
        int bytes = LONGEST_HEADER + to - from;
        if (pending.length - filled < bytes) {
            flush();
            pending = pending.length < bytes ? new byte[bytes] : pending;
        }
        // The sign moves to the lowest bit, so that small negative numbers are short too.
        long zigzag = (raw << 1) ^ (raw >> 63);
        int rawBytes = Long.BYTES - Long.numberOfLeadingZeros(zigzag) / Byte.SIZE;
        boolean isShort = row == nextRow && from == to;
        pending[filled] = (byte) ((isShort ? 0 : Byte.MIN_VALUE) | (rawBytes << KIND_BITS) | kind.code);
        LONGS.set(pending, filled + 1, zigzag);
        filled += 1 + rawBytes;
        if (!isShort) {
            addRowAndSpelling(row, text, from, to);
        }
        if (kind != Kind.REAL) {
            wholeNumbers.add(raw);
        }
        nextRow = row + 1;
        values += kind == Kind.CLEARED ? 0 : 1;
        kinds |= 1 << kind.code;
    }

    /**
     * Ends the writing, and visits the values in order. With {@code last}, their memory is freed on the way. The
     * visitor may write to arrays of {@code region} that lie in files.
     */
    void forEach(long firstRow, boolean last, Region region, Visitor visitor) {
        flush();
        nextRow = 0;
        for (PagedBuffer.Reader reader = chunks.read(last); reader.left() > 0; ) {
            CancellationCheck.check();
            int visited = visitPending(reader.readText(pending), firstRow, visitor);
            region.mappings().touch(visited * 2L * Long.BYTES);
        }
    }

    private void addRowAndSpelling(long row, byte[] text, int from, int to) {
        LONGS.set(pending, filled, row);
        CHARS.set(pending, filled + Long.BYTES, (char) (to - from));
        filled += Long.BYTES + Character.BYTES;
        System.arraycopy(text, from, pending, filled, to - from);
        filled += to - from;
    }

    /** Visits the values in the first bytes of {@link #pending}, and returns their number. */
    private int visitPending(int end, long firstRow, Visitor visitor) {
        byte[] chunk = pending;
        long row = nextRow;
        int visited = 0;
        for (int at = 0; at < end; row++, visited++) {
            int head = chunk[at];
            int rawBytes = (head & Byte.MAX_VALUE) >>> KIND_BITS;
            long zigzag =
                    rawBytes == 0 ? 0 : (long) LONGS.get(chunk, at + 1) & (-1L >>> (Long.SIZE - Byte.SIZE * rawBytes));
            int from = at + 1 + rawBytes;
            at = from;
            if (head < 0) {
                row = (long) LONGS.get(chunk, from);
                from += Long.BYTES + Character.BYTES;
                at = from + (char) CHARS.get(chunk, from - Character.BYTES);
            }
            Kind kind = KINDS[head & ((1 << KIND_BITS) - 1)];
            visitor.visit(firstRow + row, kind, (zigzag >>> 1) ^ -(zigzag & 1), chunk, from, at);
        }
        nextRow = row;
        return visited;
    }

    private void flush() {
        if (filled > 0) {
            chunks.writeText(pending, filled);
            filled = 0;
        }
    }
}
