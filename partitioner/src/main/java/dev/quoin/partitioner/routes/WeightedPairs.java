package dev.quoin.partitioner.routes;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** An off-heap array of records with two ints and a weight. It is a view: the region that made it owns the memory. */
public record WeightedPairs(MemorySegment segment) {
    static final long BYTES = 16;

    public int first(long index) {
        return segment.get(ValueLayout.JAVA_INT_UNALIGNED, index * BYTES);
    }

    public int second(long index) {
        return segment.get(ValueLayout.JAVA_INT_UNALIGNED, index * BYTES + Integer.BYTES);
    }

    public double weight(long index) {
        return segment.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, index * BYTES + Long.BYTES);
    }

    void set(long index, int first, int second, double weight) {
        segment.set(ValueLayout.JAVA_INT_UNALIGNED, index * BYTES, first);
        segment.set(ValueLayout.JAVA_INT_UNALIGNED, index * BYTES + Integer.BYTES, second);
        segment.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, index * BYTES + Long.BYTES, weight);
    }
}
