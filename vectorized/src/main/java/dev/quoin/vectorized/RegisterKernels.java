package dev.quoin.vectorized;

import java.lang.foreign.MemorySegment;

/** Reads a row of unsigned bytes as the registers of a HyperLogLog counter. Every width rounds in the same way. */
public interface RegisterKernels {
    /** The bytes that are added at once. */
    int BLOCK = 16;

    /** The bias of a float's exponent. A register from this value on adds nothing. */
    int EXPONENT_BIAS = 127;

    /**
     * Returns the sum of 2^-r over the registers r. Each four bytes of a whole block go to one of four partial sums,
     * which are floats.
     */
    double inversePowerSum(MemorySegment row, long at, int count);

    /** Returns the number of registers that are 0. */
    int zeroCount(MemorySegment row, long at, int count);
}
