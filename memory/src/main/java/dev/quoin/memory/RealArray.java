package dev.quoin.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/**
 * An off-heap array that is read and written as doubles, and stored as doubles, floats or unsigned bytes. Edge weights
 * are stored in the narrowest of these that loses nothing. It is a view: the {@link Region} that made it owns the
 * memory.
 *
 * @param width the size of an element in bytes
 */
public record RealArray(MemorySegment segment, int width) {
    private static final ValueLayout.OfLong EIGHT_BYTES =
            ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = LOW_BITS << 7;

    /** A table lookup is faster than converting an int to a double. */
    private static final double[] BYTE_TO_DOUBLE = new double[1 << Byte.SIZE];

    static {
        for (int value = 0; value < BYTE_TO_DOUBLE.length; value++) {
            BYTE_TO_DOUBLE[value] = value;
        }
    }

    public static RealArray of(FloatArray floats) {
        return new RealArray(floats.segment(), Float.BYTES);
    }

    public static RealArray of(DoubleArray doubles) {
        return new RealArray(doubles.segment(), Double.BYTES);
    }

    /** Returns the smallest element width, in bytes, that holds {@code value} exactly. */
    public static int widthOf(double value) {
        return ((int) value & 0xFF) == value
                ? Byte.BYTES
                : (double) (float) value == value ? Float.BYTES : Double.BYTES;
    }

    public double get(long index) {
        if (width == Byte.BYTES) {
            return BYTE_TO_DOUBLE[Byte.toUnsignedInt(segment.get(ValueLayout.JAVA_BYTE, index))];
        }
        return width == Float.BYTES
                ? segment.get(ValueLayout.JAVA_FLOAT_UNALIGNED, index * FloatArray.BYTES)
                : segment.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, index * DoubleArray.BYTES);
    }

    public void set(long index, double value) {
        if (width == Byte.BYTES) {
            segment.set(ValueLayout.JAVA_BYTE, index, (byte) (int) value);
        } else if (width == Float.BYTES) {
            segment.set(ValueLayout.JAVA_FLOAT_UNALIGNED, index * FloatArray.BYTES, (float) value);
        } else {
            segment.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, index * DoubleArray.BYTES, value);
        }
    }

    /** Copies {@code count} elements, starting at index {@code from}, to {@code into}, starting at index {@code at}. */
    public void read(long from, double[] into, int at, int count) {
        if (width == Double.BYTES) {
            new DoubleArray(segment).read(from, into, at, count);
        } else if (width == Float.BYTES) {
            FloatArray floats = new FloatArray(segment).slice(from, count);
            for (int i = 0; i < count; i++) {
                into[at + i] = floats.get(i);
            }
        } else {
            MemorySegment bytes = segment.asSlice(from, count);
            for (int i = 0; i < count; i++) {
                into[at + i] = BYTE_TO_DOUBLE[Byte.toUnsignedInt(bytes.get(ValueLayout.JAVA_BYTE, i))];
            }
        }
    }

    /**
     * Returns a mask whose bit i is set if element {@code from + i} is below {@code bound}. The count is from 1 to 64.
     */
    public long below(long from, int count, double bound) {
        long bits = 0;
        if (width == Byte.BYTES && bound > 0 && bound <= 0xFF && from + count + Long.BYTES <= segment.byteSize()) {
            long bounds = (long) Math.ceil(bound) * LOW_BITS;
            for (int i = 0; i < count; i += Long.BYTES) {
                bits |= bytesBelow(segment.get(EIGHT_BYTES, from + i), bounds) << i;
            }
            return bits & (-1L >>> -count);
        }
        for (int i = 0; i < count; i++) {
            bits |= (get(from + i) < bound ? 1L : 0L) << i;
        }
        return bits;
    }

    /**
     * Compares eight bytes at once (SWAR). Each result is a subtraction's borrow; the product packs them into one byte.
     */
    private static long bytesBelow(long bytes, long bounds) {
        long lowBitsAtLeast = (bytes | HIGH_BITS) - (bounds & ~HIGH_BITS);
        long borrows = ((~bytes & bounds) | ~((bytes ^ bounds) | lowBitsAtLeast)) & HIGH_BITS;
        return (borrows * 0x0002040810204081L) >>> 56;
    }

    /** Copies {@code values[at]} and on to {@code count} elements, starting with element {@code to}. */
    public void write(long to, double[] values, int at, int count) {
        for (int i = 0; i < count; i++) {
            set(to + i, values[at + i]);
        }
    }
}
