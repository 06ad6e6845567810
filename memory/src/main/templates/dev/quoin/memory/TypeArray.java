package dev.quoin.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;

/**
 * An off-heap array of {@code $type$} with long indices. It is a view: the {@link Region} that made it owns the memory.
 * Plain access is as thread-safe as that of a Java array.
 */
public record $Type$Array(MemorySegment segment) {
    public static final long BYTES = $Box$.BYTES;

    // Regions align their memory. The unaligned layout only saves the alignment check on each access.
    private static final ValueLayout.Of$Type$ ELEMENT = ValueLayout.JAVA_$TYPE$_UNALIGNED;
    private static final VarHandle ATOMIC = ValueLayout.JAVA_$TYPE$.varHandle();

    private static final int ELEMENTS_SET_SINGLY = 64;
    /** The source of a fill stays in the first-level cache. */
    private static final int MAX_COPIED_ELEMENTS = 2048;

    public long length() {
        return segment.byteSize() / BYTES;
    }

    public $type$ get(long index) {
        return segment.get(ELEMENT, index * BYTES);
    }

    public void set(long index, $type$ value) {
        segment.set(ELEMENT, index * BYTES, value);
    }

    /** Reads an element that other threads compare and set. The read is never torn or hoisted out of a loop. */
    public $type$ getOpaque(long index) {
        return ($type$) ATOMIC.getOpaque(segment, index * BYTES);
    }

    /** Reads an element. All writes made before the {@link #setVolatile} that stored it are then visible. */
    public $type$ getVolatile(long index) {
        return ($type$) ATOMIC.getVolatile(segment, index * BYTES);
    }

    public void setVolatile(long index, $type$ value) {
        ATOMIC.setVolatile(segment, index * BYTES, value);
    }

    /** As {@link #setVolatile}, but later reads may overtake it. */
    public void setRelease(long index, $type$ value) {
        ATOMIC.setRelease(segment, index * BYTES, value);
    }

    /** Sets the element atomically if it has the bits of {@code expected}. */
    public boolean compareAndSet(long index, $type$ expected, $type$ value) {
        return ATOMIC.compareAndSet(segment, index * BYTES, expected, value);
    }

    public void fill(long from, long to, $type$ value) {
        long filled = Math.min(to - from, ELEMENTS_SET_SINGLY);
        for (long i = 0; i < filled; i++) {
            set(from + i, value);
        }
        // Copying what is filled is as fast as the loop would be, and does not wait for the JIT.
        for (long count; filled < to - from; filled += count) {
            count = Math.min(Math.min(filled, MAX_COPIED_ELEMENTS), to - from - filled);
            copy(from + filled, this, from, count);
        }
    }

    /** Returns the first index in an ascending range whose element is at least {@code value}, or else {@code to}. */
    public long lowerBound(long from, long to, $type$ value) {
        long low = from;
        for (long high = to; low < high; ) {
            long middle = (low + high) >>> 1;
            if (get(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Replaces the elements by their inclusive prefix sums. */
    public void accumulate() {
        $type$ sum = 0;
        // A new JVM compiles a loop over the heap much sooner.
        $type$[] batch = new $type$[(int) Math.min(length(), MAX_COPIED_ELEMENTS)];
        for (long from = 0; from < length(); from += batch.length) {
            int count = (int) Math.min(batch.length, length() - from);
            read(from, batch, 0, count);
            for (int i = 0; i < count; i++) {
                sum += batch[i];
                batch[i] = sum;
            }
            write(from, batch, 0, count);
        }
    }

    /** Copies {@code count} elements, starting at index {@code from}, to {@code into}, starting at index {@code at}. */
    public void read(long from, $type$[] into, int at, int count) {
        MemorySegment.copy(segment, ELEMENT, from * BYTES, into, at, count);
    }

    /** Copies {@code count} values, starting at {@code values[at]}, into this array, starting at index {@code to}. */
    public void write(long to, $type$[] values, int at, int count) {
        MemorySegment.copy(values, at, segment, ELEMENT, to * BYTES, count);
    }

    /**
     * Copies {@code count} elements, starting at {@code source[from]}, into this array, starting at index {@code to}.
     */
    public void copy(long to, $Type$Array source, long from, long count) {
        MemorySegment.copy(source.segment, from * BYTES, segment, to * BYTES, count * BYTES);
    }

    /** Returns a longer copy in {@code region}. This array stays valid as long as its own region is open. */
    public $Type$Array grown(long length, Region region) {
        return new $Type$Array(region.bytes(Math.multiplyExact(length, BYTES)).copyFrom(segment));
    }

    /** Returns a view of {@code count} elements, starting at index {@code from}. */
    public $Type$Array slice(long from, long count) {
        return new $Type$Array(segment.asSlice(from * BYTES, count * BYTES));
    }
}
