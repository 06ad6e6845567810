package dev.quoin.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * An off-heap array of unsigned integers of 1, 2, 4 or 8 bytes. It is a view: the {@link Region} that made it owns the
 * memory.
 *
 * @param width the size of an element in bytes
 */
public record UnsignedArray(MemorySegment segment, int width) {
    /** Returns the smallest width that holds an unsigned value. */
    public static int widthOf(long value) {
        return value >>> Byte.SIZE == 0
                ? Byte.BYTES
                : value >>> Short.SIZE == 0 ? Short.BYTES : value >>> Integer.SIZE == 0 ? Integer.BYTES : Long.BYTES;
    }

    public long length() {
        return segment.byteSize() / width;
    }

    public long get(long index) {
        return switch (width) {
            case Byte.BYTES -> Byte.toUnsignedLong(segment.get(ValueLayout.JAVA_BYTE, index));
            case Short.BYTES ->
                Short.toUnsignedLong(segment.get(ValueLayout.JAVA_SHORT_UNALIGNED, index * Short.BYTES));
            case Integer.BYTES ->
                Integer.toUnsignedLong(segment.get(ValueLayout.JAVA_INT_UNALIGNED, index * Integer.BYTES));
            default -> segment.get(ValueLayout.JAVA_LONG_UNALIGNED, index * Long.BYTES);
        };
    }

    public void set(long index, long value) {
        switch (width) {
            case Byte.BYTES -> segment.set(ValueLayout.JAVA_BYTE, index, (byte) value);
            case Short.BYTES -> segment.set(ValueLayout.JAVA_SHORT_UNALIGNED, index * Short.BYTES, (short) value);
            case Integer.BYTES -> segment.set(ValueLayout.JAVA_INT_UNALIGNED, index * Integer.BYTES, (int) value);
            default -> segment.set(ValueLayout.JAVA_LONG_UNALIGNED, index * Long.BYTES, value);
        }
    }
}
