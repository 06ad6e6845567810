package dev.quoin.formats.read;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.IntCounts;
import dev.quoin.partitioner.edges.EdgeWriter;

/**
 * An off-heap set of id tokens. If it outgrows its share of the memory budget or is given a temporary token, it gives
 * up and reports every token as present. One thread at a time may add; after the last addition, any thread may read.
 */
public final class TokenSet {
    private static final double BUDGET_SHARE = 0.125;

    private final Region owner;
    private Region memory;

    /** A table of {@link IntCounts} in which each token is counted once. */
    private LongArray slots;

    private long size;
    private boolean gaveUp;

    public TokenSet(Region owner) {
        this.owner = owner;
        memory = owner.child();
        slots = memory.longs(64);
    }

    public void add(int token) {
        boolean full = 2 * size >= slots.length();
        long grown = 2 * slots.segment().byteSize();
        gaveUp |= EdgeWriter.isTemporary(token) || (full && owner.budget().capToLimit(grown, BUDGET_SHARE) < grown);
        if (gaveUp) {
            return;
        }
        if (full) {
            grow();
        }
        size += contains(token) ? 0 : IntCounts.increment(slots, slots.length() - 1, token);
    }

    public boolean contains(int token) {
        return gaveUp || slots.get(IntCounts.find(slots, slots.length() - 1, token)) != 0;
    }

    public boolean gaveUp() {
        return gaveUp;
    }

    private void grow() {
        Region larger = owner.child();
        LongArray grown = larger.longs(2 * slots.length());
        for (long slot = 0; slot < slots.length(); slot++) {
            if (slots.get(slot) != 0) {
                int _ = IntCounts.increment(grown, grown.length() - 1, IntCounts.key(slots.get(slot)));
            }
        }
        memory.close();
        memory = larger;
        slots = grown;
    }
}
