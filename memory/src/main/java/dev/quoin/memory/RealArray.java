package dev.quoin.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * An off-heap array that is read and written as doubles, and stored as doubles ({@code wide}) or floats. Edge weights
 * are stored as floats when that loses nothing. It is a view: the {@link Region} that made it owns the memory.
 */
public record RealArray(MemorySegment segment, boolean wide) {
    public static RealArray of(FloatArray floats) {
        return new RealArray(floats.segment(), false);
    }

    public static RealArray of(DoubleArray doubles) {
        return new RealArray(doubles.segment(), true);
    }

    public static long elementBytes(boolean wide) {
        return wide ? DoubleArray.BYTES : FloatArray.BYTES;
    }

    /** Whether a float holds {@code value} exactly. */
    public static boolean fitsFloat(double value) {
        return (double) (float) value == value;
    }

    public double get(long index) {
        return wide
                ? segment.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, index * DoubleArray.BYTES)
                : segment.get(ValueLayout.JAVA_FLOAT_UNALIGNED, index * FloatArray.BYTES);
    }

    public void set(long index, double value) {
        if (wide) {
            segment.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, index * DoubleArray.BYTES, value);
        } else {
            segment.set(ValueLayout.JAVA_FLOAT_UNALIGNED, index * FloatArray.BYTES, (float) value);
        }
    }

    /** Copies {@code count} elements, starting with element {@code from}, to {@code into[at]} and on. */
    public void read(long from, double[] into, int at, int count) {
        for (int i = 0; i < count; i++) {
            into[at + i] = get(from + i);
        }
    }
}
