package dev.quoin.memory.files;

import dev.quoin.memory.Mappings;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * Verifies the checksums of a mapped file, which ends with a little-endian CRC32C for each piece of its body. A piece
 * is checked when it is first needed, so opening reads nothing. Thread-safe.
 */
public final class CheckedFile {
    private static final int COPY_BYTES = 1 << 14;
    private static final ValueLayout.OfInt CHECKSUM = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private final MemorySegment file;
    private final Shape shape;
    private final int pieceShift;
    private final Mappings mappings;
    private final Function<String, RuntimeException> corruptionError;
    /** A bit for each piece that has passed its check. A data race here only causes a piece to be checked twice. */
    private final int[] verified;
    /** The scratch space of the last check, which is kept so that a query allocates nothing. */
    private final AtomicReference<@Nullable Scratch> spare = new AtomicReference<>();

    /** The size of a file's body, and of the pieces that have a checksum each: {@code 1 << pieceShift} bytes. */
    public record Shape(long bodyBytes, int pieceShift) {
        long pieces() {
            return Math.ceilDiv(bodyBytes, 1L << pieceShift);
        }
    }

    private static final class Scratch {
        final CRC32C sum = new CRC32C();
        final byte[] copy = new byte[COPY_BYTES];
    }

    /**
     * {@code corruptionError} makes the exception to throw, now or on a later check, from a description of the fault.
     */
    public CheckedFile(
            MemorySegment file, Shape shape, Mappings mappings, Function<String, RuntimeException> corruptionError) {
        if (shape.bodyBytes < 0
                || shape.bodyBytes > file.byteSize()
                || file.byteSize() != shape.bodyBytes + shape.pieces() * Integer.BYTES) {
            throw corruptionError.apply(
                    "its size of " + file.byteSize() + " bytes is not the one that it was written with");
        }
        this.file = file;
        this.shape = shape;
        this.mappings = mappings;
        this.corruptionError = corruptionError;
        pieceShift = shape.pieceShift;
        verified = new int[Math.toIntExact(Math.ceilDiv(shape.pieces(), Integer.SIZE))];
    }

    /** Returns a range of the body, which is checked on first use. */
    public Section section(long offset, long bytes) {
        if (offset < 0 || bytes < 0 || bytes > shape.bodyBytes - offset) {
            throw corruptionError.apply("a section lies outside it");
        }
        return new Section(file.asSlice(offset, bytes), mappings, this, offset);
    }

    /** Checks the pieces that hold bytes {@code from} to {@code to}. */
    void check(long from, long to) {
        for (long piece = from >>> pieceShift; from < to && piece << pieceShift < to; piece++) {
            if ((verified[(int) (piece >>> 5)] & (1 << (int) piece)) == 0) {
                verify(piece);
            }
        }
    }

    /** Adds {@code bytes} to a checksum. */
    static void update(Checksum sum, MemorySegment bytes) {
        update(sum, bytes, 0, bytes.byteSize(), new byte[COPY_BYTES]);
    }

    private void verify(long piece) {
        long start = piece << pieceShift;
        long end = Math.min(shape.bodyBytes, start + (1L << pieceShift));
        long checksumAt = shape.bodyBytes + piece * Integer.BYTES;
        Scratch scratch = spare.getAndSet(null);
        scratch = scratch != null ? scratch : new Scratch();
        scratch.sum.reset();
        update(scratch.sum, file, start, end, scratch.copy);
        mappings.recordAccess(file, checksumAt);
        if ((int) scratch.sum.getValue() != file.get(CHECKSUM, checksumAt)) {
            throw corruptionError.apply("the checksum of bytes " + start + " to " + end + " is wrong");
        }
        spare.setRelease(scratch);
        verified[(int) (piece >>> 5)] |= 1 << (int) piece;
    }

    /**
     * Reads by way of a heap copy. If the file were truncated, a bus error inside the checksum routine would crash the
     * JVM.
     */
    private static void update(Checksum sum, MemorySegment bytes, long from, long to, byte[] copy) {
        for (long at = from; at < to; at += copy.length) {
            int count = (int) Math.min(copy.length, to - at);
            MemorySegment.copy(bytes, ValueLayout.JAVA_BYTE, at, copy, 0, count);
            sum.update(copy, 0, count);
        }
    }
}
