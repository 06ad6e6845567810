package dev.quoin.memory.collections;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;

/**
 * Sorts off-heap pairs of a signed 64-bit key and a 32-bit item by key, with a stable LSD radix sort. It skips the pass
 * for any byte that is the same in all keys. Threads may work on ranges that do not overlap.
 */
public final class PairSort {
    public static final long BYTES_PER_PAIR = 2 * (LongArray.BYTES + IntArray.BYTES);

    private static final int INSERTION_LIMIT = 48;

    private final LongArray keys;
    private final IntArray items;
    private final LongArray spareKeys;
    private final IntArray spareItems;

    public PairSort(long capacity, Region region) {
        keys = region.longs(capacity);
        items = region.ints(capacity);
        spareKeys = region.longs(capacity);
        spareItems = region.ints(capacity);
    }

    public long key(long index) {
        return keys.get(index);
    }

    public int item(long index) {
        return items.get(index);
    }

    public void set(long index, long key, int item) {
        keys.set(index, key);
        items.set(index, item);
    }

    public void sort(long from, long to) {
        if (to - from <= INSERTION_LIMIT) {
            insertionSort(from, to);
            return;
        }
        long differing = 0;
        for (long i = from; i < to; i++) {
            differing |= keys.get(i) ^ keys.get(from);
        }
        boolean inSpare = false;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            if ((differing >>> shift & 0xFF) != 0) {
                distribute(inSpare, from, to, shift);
                inSpare = !inSpare;
            }
        }
        if (inSpare) {
            keys.copy(from, spareKeys, from, to - from);
            items.copy(from, spareItems, from, to - from);
        }
    }

    private void distribute(boolean fromSpare, long from, long to, int shift) {
        LongArray sourceKeys = fromSpare ? spareKeys : keys;
        IntArray sourceItems = fromSpare ? spareItems : items;
        LongArray targetKeys = fromSpare ? keys : spareKeys;
        IntArray targetItems = fromSpare ? items : spareItems;
        long[] places = new long[256];
        for (long i = from; i < to; i++) {
            CancellationCheck.checkAt(i);
            places[digit(sourceKeys.get(i), shift)]++;
        }
        long next = from;
        for (int digit = 0; digit < places.length; digit++) {
            long count = places[digit];
            places[digit] = next;
            next += count;
        }
        for (long i = from; i < to; i++) {
            CancellationCheck.checkAt(i);
            long key = sourceKeys.get(i);
            long place = places[digit(key, shift)]++;
            targetKeys.set(place, key);
            targetItems.set(place, sourceItems.get(i));
        }
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & 0xFF;
    }

    private void insertionSort(long from, long to) {
        for (long i = from + 1; i < to; i++) {
            long key = keys.get(i);
            int item = items.get(i);
            long at = i;
            for (; at > from && keys.get(at - 1) > key; at--) {
                set(at, keys.get(at - 1), items.get(at - 1));
            }
            set(at, key, item);
        }
    }
}
