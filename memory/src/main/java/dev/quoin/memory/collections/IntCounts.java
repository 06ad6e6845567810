package dev.quoin.memory.collections;

import dev.quoin.memory.LongArray;

/**
 * A hash table from int keys to positive counts, with linear probing. The caller owns the slots and keeps at least one
 * free. A slot holds a key in its high half and the count in its low half, or zero if it is free. The table uses the
 * first {@code mask + 1} slots, and that number must be a power of two.
 */
public final class IntCounts {
    private IntCounts() {}

    /** Returns the slot that holds {@code key}, or the free slot where it belongs. */
    public static long find(LongArray slots, long mask, int key) {
        long slot = ((key * 0x9E3779B97F4A7C15L) >>> 31) & mask;
        for (long entry; (entry = slots.get(slot)) != 0 && key(entry) != key; ) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Increments the count of {@code key}, and returns the new count. */
    public static int increment(LongArray slots, long mask, int key) {
        long slot = find(slots, mask, key);
        int count = (int) slots.get(slot) + 1;
        slots.set(slot, ((long) key << Integer.SIZE) | count);
        return count;
    }

    /** Returns the key of an occupied slot's entry. */
    public static int key(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }
}
