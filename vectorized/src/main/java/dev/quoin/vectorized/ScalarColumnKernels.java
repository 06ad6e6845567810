package dev.quoin.vectorized;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.UnsignedArray;
import java.lang.foreign.MemorySegment;

/** The scalar twin of {@link SimdColumnKernels}. */
final class ScalarColumnKernels implements ColumnKernels {
    @Override
    public long codesBetween(MemorySegment codes, int width, long from, int count, long low, long high) {
        UnsignedArray array = new UnsignedArray(codes, width);
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= (Long.compareUnsigned(array.get(from + i) - low, high - low) <= 0 ? 1L : 0L) << i;
        }
        return bits;
    }

    @Override
    public long realsBetween(RealArray reals, long from, int count, double low, double high) {
        return reals.below(from, count, Math.nextUp(high)) & ~reals.below(from, count, low);
    }
}
