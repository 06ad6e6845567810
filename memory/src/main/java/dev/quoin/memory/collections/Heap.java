package dev.quoin.memory.collections;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import java.lang.foreign.MemorySegment;

/**
 * A 4-ary min-heap of vertices with keys that are all doubles or all whole numbers. Keys must not be negative. Not
 * thread-safe.
 */
public final class Heap {
    private static final int ARITY = 4;

    /** Grows a segment: returns one of at least {@code bytes} bytes that starts with the contents of {@code memory}. */
    public interface Allocator {
        MemorySegment grow(MemorySegment memory, long bytes);
    }

    /** The number of entries. Setting it to zero empties the heap. */
    public int size;

    private final Allocator allocator;

    /** The keys' raw bits, which sort in the same order as the doubles and compare faster. */
    private LongArray keys = new LongArray(MemorySegment.NULL);

    private IntArray vertices = new IntArray(MemorySegment.NULL);

    public Heap(Allocator allocator) {
        this.allocator = allocator;
    }

    /** Creates a heap that grows within {@code region}, where its outgrown arrays stay until that is closed. */
    public Heap(Region region) {
        this((memory, bytes) -> region.bytes(Math.max(2 * bytes, 1 << 12)).copyFrom(memory));
    }

    /** Ensures capacity for {@code more} additional entries. */
    public void reserve(long more) {
        if (size + more + ARITY > keys.length()) {
            LongArray longer = new LongArray(allocator.grow(keys.segment(), (size + more + ARITY) * LongArray.BYTES));
            vertices = new IntArray(allocator.grow(vertices.segment(), longer.length() * IntArray.BYTES));
            keys = longer;
        }
    }

    /** Returns the smallest key, or infinity if the heap is empty. */
    public double leastKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(keys.get(0));
    }

    public void push(double key, int vertex) {
        pushWhole(Double.doubleToRawLongBits(key), vertex);
    }

    /** As {@link #leastKey}, for a heap of whole keys. It is {@link Long#MAX_VALUE} if the heap is empty. */
    public long leastWholeKey() {
        return size == 0 ? Long.MAX_VALUE : keys.get(0);
    }

    public void pushWhole(long key, int vertex) {
        siftUp(size++, key, vertex);
    }

    /** Removes the root, and returns its vertex. */
    public int pop() {
        LongArray heap = keys;
        int root = vertices.get(0);
        long last = --size;
        long key = heap.get(last);
        for (int i = 0; i < ARITY; i++) {
            heap.set(last + i, Long.MAX_VALUE);
        }
        // Bottom-up deletion: the hole at the root moves down to a leaf, with branch-free choice of the smallest child.
        // The last entry then sifts up from there, usually only a short way.
        long at = 0;
        for (long child = 1; child < last; child = ARITY * at + 1) {
            long a = heap.get(child);
            long b = heap.get(child + 1);
            long c = heap.get(child + 2);
            long d = heap.get(child + 3);
            long left = (b - a) >> 63;
            long right = (d - c) >> 63;
            long leftMin = a + ((b - a) & left);
            long rightMin = c + ((d - c) & right);
            long side = (rightMin - leftMin) >> 63;
            long least = child + (-left & ~side) + ((2 - right) & side);
            heap.set(at, leftMin + ((rightMin - leftMin) & side));
            vertices.set(at, vertices.get(least));
            at = least;
        }
        siftUp(at, key, vertices.get(last));
        return root;
    }

    private void siftUp(long from, long key, int vertex) {
        long at = from;
        for (long parent = (at - 1) >> 2; at > 0 && keys.get(parent) > key; at = parent, parent = (at - 1) >> 2) {
            keys.set(at, keys.get(parent));
            vertices.set(at, vertices.get(parent));
        }
        keys.set(at, key);
        vertices.set(at, vertex);
    }
}
