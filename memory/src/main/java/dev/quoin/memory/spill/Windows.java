package dev.quoin.memory.spill;

import dev.quoin.memory.Region;
import java.lang.foreign.MemorySegment;

/**
 * Keeps random accesses to a mapped array within the budget. The array is divided into windows, and the caller makes
 * one sequential pass over its other data for each, in which it touches only that window.
 */
public final class Windows {
    /** A window may always take this much, which is small beside the JVM's own memory. */
    private static final long MIN_BYTES = 16 << 20;

    /** One pass, which may touch the elements from {@code first} up to {@code end}. */
    public interface Pass {
        void run(long first, long end);
    }

    private Windows() {}

    /**
     * Runs a pass for each window of an array with elements of {@code width} bytes. An array that may stay resident is
     * one window.
     */
    public static void forEach(MemorySegment array, long width, Region region, Pass pass) {
        long length = array.byteSize() / width;
        boolean limited = region.mappings().isFile(array) && region.mappings().exceedBudget();
        long window = limited ? Math.max(MIN_BYTES, region.budget().remaining() / 2) / width : length;
        for (long first = 0; first < length; first += window) {
            pass.run(first, Math.min(length, first + window));
            region.mappings().releaseAll();
        }
    }
}
