package dev.quoin.vectorized;

import dev.quoin.memory.RealArray;
import java.lang.foreign.MemorySegment;

/**
 * The kernels that compare a column with a range. Each tests 1 to 64 elements, and returns a bit for each, the first
 * one lowest.
 */
public interface ColumnKernels {
    /** Tests unsigned integers of {@code width} bytes. Both bounds are inclusive, fit that width, and are in order. */
    long codesBetween(MemorySegment codes, int width, long from, int count, long low, long high);

    /** Tests weights. Both bounds are inclusive. */
    long realsBetween(RealArray reals, long from, int count, double low, double high);
}
