package dev.quoin.memory.spill;

import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An array that is written in pieces and then read as one segment. It lies in memory if that leaves half the budget
 * free, and otherwise in a mapped temporary file. Threads may write different pieces at once.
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
        this(capacity, fits(capacity, region), region);
    }

    /** As the other constructor, but the caller says whether the array {@code fits} in memory. */
    public SpillableArray(long capacity, boolean fits, Region region) {
        this.region = region;
        memory = fits ? region.bytes(capacity) : MemorySegment.NULL;
        file = fits ? null : new ScratchFile(region);
    }

    /** Returns whether an array of this size would lie in memory now. */
    public static boolean fits(long bytes, Region region) {
        return bytes == 0 || region.budget().hasSpare(bytes, MEMORY_SHARE);
    }

    /**
     * As {@link #fits}, for data that replaces as much or is soon freed, and so may take most of the budget for a
     * while.
     */
    public static boolean fitsBriefly(long bytes, Region region) {
        return bytes == 0 || region.budget().hasSpare(bytes, REPLACEMENT_SHARE);
    }

    /** As {@link #fits}, if {@code freed} bytes that are in use now will be freed once the array is written. */
    public static boolean fitsInPlaceOf(long bytes, long freed, Region region) {
        return fitsBriefly(bytes, region) && (bytes == 0 || region.budget().hasSpare(bytes - freed, MEMORY_SHARE));
    }

    /**
     * Returns an array of which all {@code bytes} will be written. If it lies in a file, a lack of space is found at
     * once.
     */
    public static SpillableArray ofSize(long bytes, Region region) {
        boolean fits = fits(bytes, region);
        TemporarySpace.require(fits ? 0 : bytes, region);
        return new SpillableArray(bytes, fits, region);
    }

    /**
     * Returns zeroed bytes, in memory or in a file by the rule above. Report accesses to the region's {@link Mappings}.
     */
    public static MemorySegment zeros(long count, Region region) {
        return fits(count, region) ? region.bytes(count) : zerosOnDisk(count, region);
    }

    /** As {@link #zeros}, by the rule of {@link #fitsBriefly}. */
    public static MemorySegment replacement(long count, Region region) {
        return fitsBriefly(count, region) ? region.bytes(count) : zerosOnDisk(count, region);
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
        TemporarySpace.require(count, region);
        ScratchFile file = new ScratchFile(region);
        MemorySegment zeros = MemorySegment.ofArray(new byte[(int) Math.min(count, ZERO_BUFFER_BYTES)]);
        for (long at = 0; at < count; at += ZERO_BUFFER_BYTES) {
            file.write(at, zeros.asSlice(0, Math.min(ZERO_BUFFER_BYTES, count - at)));
        }
        return file.map(count, region);
    }

    /**
     * Counts a step of a sequential pass over arrays that may lie in files. At intervals it checks for cancellation,
     * and releases pages.
     */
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

    /**
     * Has {@code filler} write the bytes from {@code from} up to {@code to}, which it gets as a zeroed segment. For a
     * file that is a buffer outside the budget, so the range should be short. This is much faster than writing through
     * a mapping.
     */
    public void fill(long from, long to, Consumer<MemorySegment> filler) {
        if (file == null) {
            filler.accept(memory.asSlice(from, to - from));
            return;
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment buffer = arena.allocate(to - from, Long.BYTES);
            filler.accept(buffer);
            file.write(from, buffer);
        }
    }

    /** Ends the writing, and returns the first {@code count} bytes. Exactly those bytes must have been written. */
    public MemorySegment finish(long count) {
        return file == null ? region.trim(memory, count) : file.map(count, region);
    }
}
