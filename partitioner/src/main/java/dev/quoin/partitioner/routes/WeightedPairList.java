package dev.quoin.partitioner.routes;

import dev.quoin.memory.Region;

/** {@link WeightedPairs} that grow at their end. Not thread-safe. */
final class WeightedPairList {
    /** A reference to a segment must fit an int. */
    private static final int MAX_SIZE = 1 << 30;

    /** Replaced whenever the list grows. */
    WeightedPairs items;

    int size;

    private final Region owner;
    private Region memory;

    WeightedPairList(long capacity, Region owner) {
        this.owner = owner;
        memory = owner.child();
        items = new WeightedPairs(memory.bytes(capacity * WeightedPairs.BYTES));
    }

    /** Adds {@code count} items, and returns the index of the first. */
    int extend(int count) {
        if (count > MAX_SIZE - size) {
            throw new IllegalArgumentException(
                    "the graph is too large for a route index, which holds at most " + MAX_SIZE + " arcs");
        }
        long bytes = ((long) size + count) * WeightedPairs.BYTES;
        if (bytes > items.segment().byteSize()) {
            Region larger = owner.child();
            items = new WeightedPairs(larger.bytes(bytes + bytes / 2).copyFrom(items.segment()));
            memory.close();
            memory = larger;
        }
        size += count;
        return size - count;
    }

    int add(int first, int second, double weight) {
        int index = extend(1);
        items.set(index, first, second, weight);
        return index;
    }
}
