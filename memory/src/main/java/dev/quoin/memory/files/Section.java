package dev.quoin.memory.files;

import dev.quoin.memory.Budget;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * A range of bytes in memory or in a mapped file. Bytes of a {@link CheckedFile} are checked before their first use.
 * Thread-safe.
 */
public final class Section {
    public static final Section EMPTY = new Section(MemorySegment.NULL, new Mappings(Budget.of(1)), null, 0);

    private static final long STEP = 1 << 20;
    private static final long READ_AHEAD = 8 * STEP;
    private static final long BYTES_PER_TASK = 2 * READ_AHEAD;

    private final MemorySegment bytes;
    private final Mappings mappings;
    private final @Nullable CheckedFile file;
    private final long offset;
    private final boolean mapped;
    private volatile boolean checked;

    /** Receives a section one piece at a time. */
    public interface PieceConsumer<E extends Exception> {
        void accept(MemorySegment piece) throws E;
    }

    Section(MemorySegment bytes, Mappings mappings, @Nullable CheckedFile file, long offset) {
        this.bytes = bytes;
        this.mappings = mappings;
        this.file = file;
        this.offset = offset;
        mapped = file != null || mappings.isFile(bytes);
        checked = file == null;
    }

    /** Returns a section over bytes of {@code region} that have no checksums. */
    public static Section of(MemorySegment bytes, Region region) {
        return new Section(bytes, region.mappings(), null, 0);
    }

    /** Returns a section over a small array on the heap. */
    public static Section of(byte[] bytes) {
        return new Section(MemorySegment.ofArray(bytes), EMPTY.mappings, null, 0);
    }

    public long size() {
        return bytes.byteSize();
    }

    /** Returns whether the bytes lie in a file. If not, {@link #access} does nothing. */
    public boolean isMapped() {
        return mapped;
    }

    /** Returns the size if the bytes lie in a file, and otherwise 0. */
    public long mappedSize() {
        return mapped ? size() : 0;
    }

    /** Returns the size if the bytes lie in a temporary file, and otherwise 0. */
    public long spilledSize() {
        return file == null ? mappedSize() : 0;
    }

    /** Returns all bytes, after checking their checksums. */
    public MemorySegment whole() {
        if (!checked) {
            forEachPiece(_ -> {});
            checked = true;
        }
        return bytes;
    }

    /** As {@link #whole()}, with the workers sharing the check. */
    public MemorySegment whole(WorkerPool workers) {
        if (!checked) {
            Phase.run(
                    "checking the store",
                    () -> workers.runRanges(size(), BYTES_PER_TASK, (_, from, to) -> forEachPiece(from, to, _ -> {})));
            checked = true;
        }
        return bytes;
    }

    /**
     * Returns all bytes unchecked. The caller may read only the ranges that it has passed to {@link #check} or
     * {@link #access}.
     */
    public MemorySegment unchecked() {
        return bytes;
    }

    public void check(long from, long to) {
        if (!checked && file != null) {
            Objects.checkFromToIndex(from, to, size());
            file.check(offset + from, offset + to);
        }
    }

    /** Prepares a random access to a range: checks it, and counts its pages against the budget. */
    public void access(long from, long to) {
        if (mapped) {
            mappings.recordAccess(bytes, from, to);
            check(from, to);
        }
    }

    /**
     * Passes each checked piece to {@code action} in order. If the budget is tight, only a few pieces stay resident.
     */
    public <E extends Exception> void forEachPiece(PieceConsumer<E> action) throws E {
        forEachPiece(0, size(), action);
    }

    /** Checks and copies a range as part of a sequential pass. */
    void read(long from, byte[] into, int at, int count) {
        if (mapped) {
            mappings.readAhead(bytes, from, from + READ_AHEAD);
        }
        check(from, from + count);
        MemorySegment.copy(bytes, ValueLayout.JAVA_BYTE, from, into, at, count);
        mappings.touch(mapped ? count : 0);
    }

    /** Adds all bytes to a checksum. */
    public void addTo(Checksum sum) {
        forEachPiece(piece -> CheckedFile.update(sum, piece));
    }

    private <E extends Exception> void forEachPiece(long start, long end, PieceConsumer<E> action) throws E {
        for (long from = start, ahead = start + STEP; from < end; from += STEP) {
            long to = Math.min(end, from + STEP);
            if (ahead < end) {
                mappings.readAhead(bytes, ahead, Math.min(end, from + READ_AHEAD));
                ahead = from + READ_AHEAD;
            }
            CancellationCheck.check();
            check(from, to);
            action.accept(bytes.asSlice(from, to - from));
            mappings.touch(to - from);
        }
    }
}
