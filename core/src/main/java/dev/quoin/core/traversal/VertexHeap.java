package dev.quoin.core.traversal;

import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Heap;
import java.util.NoSuchElementException;

/** A priority queue of vertices by their keys. A vertex may be in it several times. Not thread-safe. */
public final class VertexHeap {
    private static final long INFINITY_BITS = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /**
     * A heap takes no negative key, so those have one of their own, in which each is {@linkplain #mirrored mirrored}.
     */
    private final Heap negative;

    private final Heap others;

    VertexHeap(Region scratch) {
        negative = new Heap(scratch);
        others = new Heap(scratch);
    }

    /** Returns whether the queue has no entry. */
    public boolean isEmpty() {
        return others.size == 0 && negative.size == 0;
    }

    /** Adds an entry. The key may be any number but NaN. */
    public void add(int vertex, double key) {
        if (key >= 0) {
            others.reserve(1);
            others.push(Math.abs(key), vertex);
        } else if (key < 0) {
            negative.reserve(1);
            negative.push(mirrored(-key), vertex);
        } else {
            throw new IllegalArgumentException("a key cannot be NaN");
        }
    }

    /** Returns the least key, or infinity if the queue is empty. */
    public double leastKey() {
        return negative.size == 0 ? others.leastKey() : -mirrored(negative.leastKey());
    }

    /** Removes the entry with the least key, and returns its vertex. */
    public int removeLeast() {
        if (isEmpty()) {
            throw new NoSuchElementException("the heap is empty");
        }
        return (negative.size == 0 ? others : negative).pop();
    }

    /** Reverses the order of the doubles from 0 to infinity, exactly. */
    private static double mirrored(double magnitude) {
        return Double.longBitsToDouble(INFINITY_BITS - Double.doubleToRawLongBits(magnitude));
    }
}
