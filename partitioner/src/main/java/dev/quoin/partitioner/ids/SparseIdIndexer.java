package dev.quoin.partitioner.ids;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.PairSort;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Indexes ids that are their own tokens with a hash table, where they lie too far apart for a {@link DenseIdIndexer}.
 * Threads look their ids up together, and add the missing ones one thread at a time.
 */
public final class SparseIdIndexer {
    private static final int MAX_INITIAL_SLOTS = 1 << 18;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** The table and the sort of its ids may take this share of the budget. */
    private static final double BUDGET_SHARE = 0.5;

    /** Varies between processes, so that no input makes the ids collide every time. */
    private final long multiplier =
            GOLDEN_RATIO ^ (2 * (ThreadLocalRandom.current().nextLong() >>> 16));

    private final Region scratch;
    private final ReadWriteLock growing = new ReentrantReadWriteLock();
    private Region memory;

    /**
     * Open addressing, at most half full. A slot is 0, or holds an id plus one in its low half and later the id's index
     * in the high.
     */
    private LongArray slots;

    private long count;
    private volatile boolean full;

    /** Creates an indexer for the ids of about so many edges, which lives as long as {@code scratch}. */
    public SparseIdIndexer(long edges, Region scratch) {
        this.scratch = scratch;
        memory = scratch.child();
        slots = memory.longs(0);
        grow(Long.highestOneBit(Math.clamp(edges / 4, 16, MAX_INITIAL_SLOTS)));
    }

    /** Marks the first {@code size} ids as present. Threads may call this concurrently. */
    public void mark(int[] ids, int size) {
        int[] found = new int[size];
        growing.readLock().lock();
        try {
            if (full || lookUp(ids, size, found) >= 0) {
                return;
            }
        } finally {
            growing.readLock().unlock();
        }
        growing.writeLock().lock();
        try {
            while (!full && 2 * (count + size) > slots.length()) {
                grow(4 * slots.length());
            }
            for (int i = 0; i < size && !full; i++) {
                count += found[i] < 0 && insert(ids[i] + 1L) ? 1 : 0;
            }
        } finally {
            growing.writeLock().unlock();
        }
    }

    /**
     * Ends the marking and indexes the marked ids, which are allocated in {@code keep}. Returns null if they did not
     * fit the budget.
     */
    public @Nullable IdIndexing index(Region keep) {
        if (full) {
            memory.close();
            return null;
        }
        try (Region sorting = scratch.child()) {
            PairSort sorted = new PairSort(Ids.checkCount(count), sorting);
            for (long slot = 0, listed = 0; listed < count; slot++) {
                CancellationCheck.checkAt(slot);
                if (slots.get(slot) != 0) {
                    sorted.set(listed++, slots.get(slot) - 1, (int) slot);
                }
            }
            sorted.sort(0, count);
            LongArray ids = new LongArray(SpillableArray.zeros(count * LongArray.BYTES, keep));
            for (long index = 0; index < count; index++) {
                SpillableArray.step(index, keep);
                ids.set(index, sorted.key(index));
                slots.set(
                        Integer.toUnsignedLong(sorted.item(index)), (index << Integer.SIZE) | (sorted.key(index) + 1));
            }
            return new IdIndexing(new IntegerIds(ids, keep), (tokens, size) -> {
                int _ = lookUp(tokens, size, tokens);
            });
        }
    }

    /** Writes each id's index, or -1 if it is missing. Returns a negative number if any is. */
    @NotInlined
    private int lookUp(int[] ids, int size, int[] indices) {
        LongArray table = slots;
        long mask = table.length() - 1;
        int missing = 0;
        for (int i = 0; i < size; i++) {
            int key = ids[i] + 1;
            long slot = home(key, mask);
            long entry;
            do {
                entry = table.get(slot);
                slot = (slot + 1) & mask;
            } while ((int) entry != key && entry != 0);
            indices[i] = entry == 0 ? -1 : (int) (entry >>> Integer.SIZE);
            missing |= indices[i];
        }
        return missing;
    }

    /** Returns whether the entry was new. */
    private boolean insert(long entry) {
        long mask = slots.length() - 1;
        for (long slot = home((int) entry, mask); slots.get(slot) != entry; slot = (slot + 1) & mask) {
            if (slots.get(slot) == 0) {
                slots.set(slot, entry);
                return true;
            }
        }
        return false;
    }

    private long home(int key, long mask) {
        long mixed = key * multiplier;
        return (((mixed ^ (mixed >>> Integer.SIZE)) * GOLDEN_RATIO) >>> Integer.SIZE) & mask;
    }

    private void grow(long length) {
        long bytes = length * LongArray.BYTES + length / 2 * PairSort.BYTES_PER_PAIR;
        full = length > 1L << Integer.SIZE || scratch.budget().capToRemaining(bytes, BUDGET_SHARE) < bytes;
        if (full) {
            return;
        }
        try (Region _ = memory) {
            LongArray old = slots;
            memory = scratch.child();
            slots = memory.longs(length);
            for (long slot = 0; slot < old.length(); slot++) {
                CancellationCheck.checkAt(slot);
                boolean _ = old.get(slot) != 0 && insert(old.get(slot));
            }
        }
    }
}
