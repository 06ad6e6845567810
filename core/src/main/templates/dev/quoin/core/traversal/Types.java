package dev.quoin.core.traversal;

import dev.quoin.memory.$Type$Array;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * An off-heap array of {@code $type$} that a {@link Traversal} or a {@link Workspace} has allocated, initially all
 * zero. Every access is checked. It must not be used after the run, which on all but the smallest graphs fails. It is
 * as thread-safe as a Java array.
 */
public final class $Type$s {
    private static final ValueLayout.Of$Type$ ELEMENT = ValueLayout.JAVA_$TYPE$_UNALIGNED;

    private final MemorySegment segment;

    $Type$s($Type$Array array) {
        segment = array.segment();
    }

    /** Returns the number of elements. */
    public long length() {
        return segment.byteSize() / $Box$.BYTES;
    }

    /** Reads an element. */
    public $type$ get(long index) {
        return segment.get(ELEMENT, index * $Box$.BYTES);
    }

    /** Writes an element. */
    public void set(long index, $type$ value) {
        segment.set(ELEMENT, index * $Box$.BYTES, value);
    }

    /** Adds to an element atomically. */
    public void addAtomically(long index, $type$ amount) {
        $Type$Array array = array();
        for (boolean done = amount == 0; !done; ) {
            $type$ before = array.getOpaque(index);
            done = array.compareAndSet(index, before, before + amount);
        }
    }

    /** Sets the elements from {@code from} up to {@code to}. */
    public void fill(long from, long to, $type$ value) {
        array().fill(from, to, value);
    }

    /** Lowers an element to {@code value} atomically, unless it is lower already. */
    public void lowerAtomically(long index, $type$ value) {
        $Type$Array array = array();
        for ($type$ before; value < (before = array.getOpaque(index)); ) {
            boolean _ = array.compareAndSet(index, before, value);
        }
    }

    /** Copies the first {@code count} values to the elements from {@code to} on. */
    public void write(long to, $type$[] values, int count) {
        array().write(to, values, 0, count);
    }

    /** Copies {@code count} elements from {@code from} on to the start of an array. */
    public void read(long from, $type$[] into, int count) {
        array().read(from, into, 0, count);
    }

    /** Returns a view of the elements from {@code from} up to {@code to}. */
    public $Type$s slice(long from, long to) {
        return new $Type$s(array().slice(from, to - from));
    }

    /** Returns the underlying memory, for copying in bulk or for the Vector API. */
    public MemorySegment segment() {
        return segment;
    }

    $Type$Array array() {
        return new $Type$Array(segment);
    }
}
