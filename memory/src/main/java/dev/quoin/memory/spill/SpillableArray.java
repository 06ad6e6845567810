package dev.quoin.memory.spill;

import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.jspecify.annotations.Nullable;

/**
 * An array that is written in pieces and then read as one segment. It lies in memory if that leaves half the budget free,
 * and otherwise in a mapped temporary file. Threads may write different pieces at once.
 */
public final class SpillableArray {
    private static final double MEMORY_SHARE = 0.5;
    private static final double REPLACEMENT_SHARE = 0.85;
    private static final int ZERO_BUFFER_BYTES = 1 << 18;

    private final Region region;
    private final MemorySegment memory;
    private final @Nullable ScratchFile file;

    /** Holds up to {@code capacity} bytes, for as long as {@code region} lives. */
    public SpillableArray(long capacity, Region region) {
        this.region = region;
        boolean fits = capacity == 0 || region.budget().hasRoom(capacity, MEMORY_SHARE);
        memory = fits ? region.bytes(capacity) : MemorySegment.NULL;
        file = fits ? null : new ScratchFile(region);
    }

    /** Returns zeroed bytes, in memory or in a file by the rule above. Report accesses to the region's {@link Mappings}. */
    public static MemorySegment zeros(long count, Region region) {
        return count == 0 || region.budget().hasRoom(count, MEMORY_SHARE)
                ? region.bytes(count)
                : zerosOnDisk(count, region);
    }

    /** As {@link #zeros}, for data that replaces as much and so may take most of the budget for a while. */
    public static MemorySegment replacement(long count, Region region) {
        return count == 0 || region.budget().hasRoom(count, REPLACEMENT_SHARE)
                ? region.bytes(count)
                : zerosOnDisk(count, region);
    }

    /** Returns a copy, allocated as by {@link #replacement}. */
    public static MemorySegment copyOf(MemorySegment bytes, Region region) {
        MemorySegment copy = replacement(bytes.byteSize(), region);
        region.mappings().copy(bytes, 0, copy, 0, bytes.byteSize());
        return copy;
    }

    /** Returns zeroed bytes in a mapped temporary file. */
    public static MemorySegment zerosOnDisk(long count, Region region) {
        // The zeros are written, not left as a sparse file, so a full disk is an error here and not a bus error later.
        ScratchFile file = new ScratchFile(region);
        MemorySegment zeros = MemorySegment.ofArray(new byte[(int) Math.min(count, ZERO_BUFFER_BYTES)]);
        for (long at = 0; at < count; at += ZERO_BUFFER_BYTES) {
            file.write(at, zeros.asSlice(0, Math.min(ZERO_BUFFER_BYTES, count - at)));
        }
        return file.map(count, region);
    }

    /** Counts a step of a sequential pass over arrays that may lie in files. At intervals it checks for cancellation, and releases pages. */
    public static void step(long step, Region region) {
        if (step % (1 << 14) == 0) {
            CancellationCheck.check();
            region.mappings().touch(1 << 18);
        }
    }

    /** Writes {@code piece} at byte offset {@code position}. */
    public void write(long position, MemorySegment piece) {
        if (file == null) {
            MemorySegment.copy(piece, 0, memory, position, piece.byteSize());
        } else {
            // Of the arrays on the heap, a file takes only those of bytes.
            file.write(
                    position, piece.isNative() ? piece : MemorySegment.ofArray(piece.toArray(ValueLayout.JAVA_BYTE)));
        }
    }

    /** Ends the writing, and returns the first {@code count} bytes. Exactly those bytes must have been written. */
    public MemorySegment finish(long count) {
        return file == null ? region.trim(memory, count) : file.map(count, region);
    }
}
