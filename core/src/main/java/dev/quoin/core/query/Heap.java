package dev.quoin.core.query;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;

/** A four-way heap of vertices, whose root has the least key. Keys must not be negative. */
final class Heap {
    private static final int WAYS = 4;

    int size;

    private final Growth growth;

    /** The bits of the doubles, which sort as those do and compare faster.  */
    private LongArray keys = Growth.NO_LONGS;

    private IntArray vertices = Growth.NO_INTS;

    Heap(Growth growth) {
        this.growth = growth;
    }

    /** Makes room for so many more. */
    void reserve(long more) {
        keys = growth.fit(keys, size + more + WAYS);
        vertices = growth.fit(vertices, size + more);
    }

    /** Infinite if the heap is empty. */
    double leastKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(keys.get(0));
    }

    void push(double key, int vertex) {
        rise(size++, Double.doubleToRawLongBits(key), vertex);
    }

    /** Removes the root, and returns its vertex. */
    int pop() {
        LongArray heap = keys;
        int root = vertices.get(0);
        long last = --size;
        long key = heap.get(last);
        for (int i = 0; i < WAYS; i++) {
            heap.set(last + i, Long.MAX_VALUE);
        }
        // The hole sinks all the way, by arithmetic instead of branches, and the last entry then rises a little.
        long at = 0;
        for (long child = 1; child < last; child = WAYS * at + 1) {
            long a = heap.get(child);
            long b = heap.get(child + 1);
            long c = heap.get(child + 2);
            long d = heap.get(child + 3);
            long left = (b - a) >> 63;
            long right = (d - c) >> 63;
            long ofLeft = a + ((b - a) & left);
            long ofRight = c + ((d - c) & right);
            long side = (ofRight - ofLeft) >> 63;
            long least = child + (-left & ~side) + ((2 - right) & side);
            heap.set(at, ofLeft + ((ofRight - ofLeft) & side));
            vertices.set(at, vertices.get(least));
            at = least;
        }
        rise(at, key, vertices.get(last));
        return root;
    }

    private void rise(long from, long key, int vertex) {
        long at = from;
        for (long parent = (at - 1) >> 2; at > 0 && keys.get(parent) > key; at = parent, parent = (at - 1) >> 2) {
            keys.set(at, keys.get(parent));
            vertices.set(at, vertices.get(parent));
        }
        keys.set(at, key);
        vertices.set(at, vertex);
    }
}
