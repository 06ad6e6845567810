package dev.quoin.core.version;

import dev.quoin.partitioner.ids.Dictionary;
import dev.quoin.partitioner.ids.WholeNumbers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A hash table of the ids that were added since the base graph, numbered in order of addition. It is on the heap, since
 * compaction keeps it small. One thread appends while any number read, each only the ids of its own version.
 */
final class AddedIds {
    /** An estimate of the heap that an id takes besides its bytes. */
    private static final int OVERHEAD = 48;

    private final byte[][] ids;
    private volatile long heapBytes;

    /** An open-addressing table. A slot holds an id's number plus one, or 0 if it is empty. */
    private final AtomicIntegerArray slots;

    AddedIds(int capacity) {
        ids = new byte[capacity][];
        slots = new AtomicIntegerArray(4 * Integer.highestOneBit(capacity));
    }

    long heapBytes() {
        return heapBytes;
    }

    byte[] get(int number) {
        return ids[number];
    }

    long integer(int number) {
        return WholeNumbers.parse(ids[number], 0, ids[number].length);
    }

    /** Returns the number of an id if it is among the first {@code count}, and otherwise -1. */
    int find(byte[] utf8, int length, int count) {
        int mask = slots.length() - 1;
        for (int slot = hash(utf8, length) & mask, stored; (stored = slots.get(slot)) != 0; slot = (slot + 1) & mask) {
            if (stored <= count && Arrays.equals(ids[stored - 1], 0, ids[stored - 1].length, utf8, 0, length)) {
                return stored - 1;
            }
        }
        return -1;
    }

    /**
     * Returns this table, or a larger copy of its first {@code count} ids if {@code more} further ones would not fit.
     */
    AddedIds withRoom(int count, int more) {
        if (count + more <= ids.length) {
            return this;
        }
        AddedIds larger = new AddedIds(2 * (count + more));
        larger.append(0, Arrays.asList(ids).subList(0, count));
        return larger;
    }

    /** Appends ids after the first {@code count}. There must be room for them, and then nothing is allocated. */
    void append(int count, List<byte[]> more) {
        for (int i = 0; i < more.size(); i++) {
            put(count + i, more.get(i));
        }
    }

    private void put(int number, byte[] id) {
        int mask = slots.length() - 1;
        int slot = hash(id, id.length) & mask;
        while (slots.get(slot) != 0) {
            slot = (slot + 1) & mask;
        }
        ids[number] = id;
        heapBytes = heapBytes() + id.length + OVERHEAD;
        slots.set(slot, number + 1);
    }

    private static int hash(byte[] utf8, int length) {
        return (int) Dictionary.hash(utf8, 0, length);
    }
}
