package dev.quoin.core.traversal;

import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Heap;
import java.util.NoSuchElementException;

/** A priority queue of vertices whose keys are not negative. A vertex may be in it several times. Not thread-safe. */
public final class VertexHeap {
    private final Heap heap;

    VertexHeap(Region scratch) {
        heap = new Heap(scratch);
    }

    /** Returns whether the queue has no entry. */
    public boolean isEmpty() {
        return heap.size == 0;
    }

    /** Adds an entry. */
    public void add(int vertex, double key) {
        heap.reserve(1);
        heap.push(key, vertex);
    }

    /** Returns the least key, or infinity if the queue is empty. */
    public double leastKey() {
        return heap.leastKey();
    }

    /** Removes the entry with the least key, and returns its vertex. */
    public int removeLeast() {
        if (isEmpty()) {
            throw new NoSuchElementException("the heap is empty");
        }
        return heap.pop();
    }
}
