package dev.quoin.vectorized;

import java.lang.foreign.MemorySegment;

/**
 * Tells the JIT that a segment is off the heap. Without that it relies on a profile in the JDK's own code, which a busy
 * JIT may not have yet.
 */
final class OffHeap {
    /** The class of all off-heap segments. A kernel casts its segments to it. */
    static final Class<? extends MemorySegment> CLASS = MemorySegment.NULL.getClass();

    private OffHeap() {}
}
