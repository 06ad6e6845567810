package dev.quoin.memory.files;

import dev.quoin.memory.Mappings;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * A mapped file that ends with a little-endian CRC32C for each megabyte of its body. A piece is checked when it is first
 * needed, so opening costs the same at any size. Thread-safe.
 */
public final class CheckedFile {
    public static final int PIECE = 1 << 20;

    private static final int COPY = 1 << 14;
    private static final ValueLayout.OfInt CHECKSUM = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private final MemorySegment file;
    private final long bodyBytes;
    private final Mappings mappings;
    private final Function<String, RuntimeException> damage;
    /** A race only has a piece checked twice. */
    private final boolean[] sound;

    /**
     * @param bodyBytes the size of the body, as the file or its reader has it
     * @param damage makes what is thrown, now or later, from a description of the fault
     */
    public CheckedFile(
            MemorySegment file, long bodyBytes, Mappings mappings, Function<String, RuntimeException> damage) {
        if (bodyBytes < 0
                || bodyBytes > file.byteSize()
                || file.byteSize() != bodyBytes + Math.ceilDiv(bodyBytes, PIECE) * Integer.BYTES) {
            throw damage.apply("its size of " + file.byteSize() + " bytes is not the one that it was written with");
        }
        this.file = file;
        this.bodyBytes = bodyBytes;
        this.mappings = mappings;
        this.damage = damage;
        sound = new boolean[(int) Math.ceilDiv(bodyBytes, PIECE)];
    }

    /** A range of the body. */
    public Section section(long offset, long bytes) {
        if (offset < 0 || bytes < 0 || bytes > bodyBytes - offset) {
            throw damage.apply("a section lies outside it");
        }
        return new Section(file.asSlice(offset, bytes), mappings, this, offset);
    }

    /** Checks the pieces that hold bytes {@code from} to {@code to}. */
    void check(long from, long to) {
        for (int piece = (int) (from / PIECE); from < to && (long) piece * PIECE < to; piece++) {
            if (!sound[piece]) {
                long start = (long) piece * PIECE;
                long end = Math.min(bodyBytes, start + PIECE);
                CRC32C sum = new CRC32C();
                update(sum, file.asSlice(start, end - start));
                if ((int) sum.getValue() != file.get(CHECKSUM, bodyBytes + (long) piece * Integer.BYTES)) {
                    throw damage.apply("the checksum of bytes " + start + " to " + end + " is wrong");
                }
                sound[piece] = true;
            }
        }
    }

    /** Goes through a copy: were the file cut short meanwhile, a bus error within the checksum would end the JVM. */
    static void update(Checksum sum, MemorySegment bytes) {
        byte[] copy = new byte[COPY];
        for (long at = 0; at < bytes.byteSize(); at += COPY) {
            int count = (int) Math.min(COPY, bytes.byteSize() - at);
            MemorySegment.copy(bytes, ValueLayout.JAVA_BYTE, at, copy, 0, count);
            sum.update(copy, 0, count);
        }
    }
}
