package dev.quoin.core.version;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Heap;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.ColumnLimit;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges whose value in one column lies within a {@link ColumnLimit}, at a cost that follows their number. It
 * serves all versions on one base, and only their writer may use it.
 *
 * <p>It is a heap with an entry for each block of the base's arcs, and for each pair of vertices with added arcs. An
 * entry's key is never above the least key of its arcs. A search takes the blocks out of the heap, and
 * {@link #endBatch} puts them back: with new keys if the batch has taken effect, and otherwise as they were. Any other
 * removal leaves a key too low, which the next search corrects.
 */
public final class ExpiryIndex {
    private static final int BLOCK = Integer.SIZE;
    private static final long NO_KEY = Long.MAX_VALUE;
    private static final long HALF_OF_KEYS = 1L << 62;

    private final GraphLayouts base;
    private final Adjacency rows;
    private final @Nullable Column column;
    private final boolean upper;
    private final boolean reals;
    private final Region region;
    private final ParallelArcs arcs = new ParallelArcs();
    private final ValueRow values = new ValueRow();
    private final long[] keys = new long[BLOCK];

    /** An entry is the number of a block, or the complement of a place in {@link #pairs}. */
    private final Heap heap;

    /** For each block, the row of its first arc, and then a bit for each arc that is known to be removed. */
    private final IntArray blocks;

    /** The blocks that are out of the heap until the batch ends. */
    private final List<Taken> taken = new ArrayList<>();

    private LongArray pairs = new LongArray(MemorySegment.NULL);
    private int pairCount;
    private volatile ColumnLimit lastLimit;

    /** A block with its key as it was, and with its key and its removed arcs as they will be. */
    private static final class Taken {
        final int block;
        final long oldKey;
        long key;
        int removed;

        Taken(int block, long key) {
            this.block = block;
            oldKey = key;
        }
    }

    /** Takes what a search finds. */
    interface Visitor {
        /** Takes an arc of the base's out-rows, and returns whether it is gone once the batch has taken effect. */
        boolean visitStored(int source, int target, long arc);

        default void visitAdded(int source, int target) {}
    }

    /** Indexes the base's arcs, in one pass. */
    ExpiryIndex(GraphLayouts base, ColumnLimit limit) {
        this.base = base;
        lastLimit = limit;
        rows = base.rows().out().unchecked();
        column = limit.column() == ColumnLimit.WEIGHT
                ? null
                : base.data().columns().out().get(limit.column());
        upper = limit.upper();
        reals = column == null || column.type() == ValueType.REAL;
        region = base.cache().region().child();
        try {
            int count = Math.toIntExact(Math.ceilDiv(rows.arcs(), BLOCK));
            blocks = region.ints(2L * count);
            heap = new Heap(region);
            heap.reserve(count);
            for (int block = 0, row = count == 0 ? 0 : base.rows().out().rowOf(0); block < count; block++) {
                CancellationCheck.checkAt(block, BLOCK);
                row = rowOf((long) block * BLOCK, row);
                blocks.set(2L * block, row);
                push(readKeys(block, 0), block);
            }
        } catch (RuntimeException | Error e) {
            region.close();
            throw e;
        }
    }

    /**
     * Gives a version without patches the indexes that an earlier form of the same graph has, so that no batch has to
     * wait for them.
     */
    public static void prepareLike(GraphVersion earlier, GraphVersion clean) {
        try {
            earlier.expiryIndexes()
                    .forEach(index -> clean.expiryIndexes().add(new ExpiryIndex(clean.base(), index.lastLimit)));
        } catch (BudgetExceededException e) {
            // The next removal builds its index, once the old base is freed.
        }
    }

    /** Corrects the keys that the removals up to a version have left too low, for the same reason. */
    public static void catchUp(GraphVersion earlier, GraphVersion newest) {
        for (ExpiryIndex old : earlier.expiryIndexes()) {
            ExpiryIndex index = find(newest, old.lastLimit);
            if (index != null) {
                index.search(
                        old.lastLimit,
                        newest,
                        newest.patches(),
                        (source, target, arc) -> index.isRemoved(newest, source, target, arc));
                index.endBatch(true);
            }
        }
    }

    /** Returns the index that a version has for the column and the side of a limit, or null. */
    static @Nullable ExpiryIndex find(GraphVersion version, ColumnLimit limit) {
        for (ExpiryIndex index : version.expiryIndexes()) {
            if (index.lastLimit.isLike(limit)) {
                return index;
            }
        }
        return null;
    }

    /**
     * Indexes the added arcs of a pair, from {@code newest} up to the {@code older} ones, which are indexed already.
     */
    void added(PatchLog log, int source, int target, int newest, int older) {
        long key = leastKey(log, newest, older);
        if (key != NO_KEY) {
            pairs = pairCount < pairs.length() ? pairs : pairs.grown(Math.max(1024, 2L * pairCount), region);
            pairs.set(pairCount, pair(source, target));
            push(key, ~pairCount++);
        }
    }

    /**
     * Visits every edge within a limit, and perhaps some others.
     *
     * @param committed the newest version; {@code log} may also have changes of the batch after it
     */
    void search(ColumnLimit limit, GraphVersion committed, @Nullable PatchLog log, Visitor visitor) {
        lastLimit = limit;
        long bound = key(limit.raw());
        IntArrayList places = new IntArrayList();
        VertexPairs added = new VertexPairs();
        try {
            for (long key; (key = heap.leastWholeKey()) <= bound; CancellationCheck.checkAt(taken.size() + 1L, BLOCK)) {
                int entry = heap.pop();
                if (entry >= 0) {
                    taken.add(new Taken(entry, key));
                } else {
                    places.addInt(entry);
                }
            }
            for (int i = 0; i < taken.size(); CancellationCheck.checkAt(++i, BLOCK)) {
                searchBlock(taken.get(i), bound, visitor);
            }
            places.forEachInt(entry -> added.add(pairs.get(~entry)));
            added.sortDistinct();
            for (int i = 0; log != null && i < added.size(); CancellationCheck.checkAt(++i, BLOCK)) {
                long pair = added.get(i);
                long key = Math.min(
                        leastAddedKey(log, committed.number(), pair), leastAddedKey(log, committed.number() + 1, pair));
                pairs.set(~places.getInt(i), pair);
                push(key, places.getInt(i));
                if (key <= bound) {
                    visitor.visitAdded(VertexPairs.source(pair), VertexPairs.target(pair));
                }
            }
        } catch (RuntimeException | Error e) {
            if (!places.isEmpty()) {
                discard(committed);
            }
            throw e;
        }
    }

    /** Frees an index that lacks some entries. */
    void discard(GraphVersion version) {
        version.expiryIndexes().remove(this);
        region.close();
    }

    /** Puts back the blocks that the batch's searches took. It allocates nothing. */
    void endBatch(boolean tookEffect) {
        for (Taken each : taken) {
            long key = tookEffect ? each.key : each.oldKey;
            if (tookEffect) {
                blocks.set(2L * each.block + 1, blocks.get(2L * each.block + 1) | each.removed);
            }
            if (key != NO_KEY) {
                heap.pushWhole(key, each.block);
            }
        }
        taken.clear();
    }

    private void searchBlock(Taken block, long bound, Visitor visitor) {
        int row = blocks.get(2L * block.block);
        long _ = readKeys(block.block, block.removed);
        block.key = NO_KEY;
        for (int i = 0; i < BLOCK; i++) {
            if (keys[i] <= bound) {
                long arc = (long) block.block * BLOCK + i;
                row = rowOf(arc, row);
                base.rows().out().accessArcs(arc, arc + 1);
                if (visitor.visitStored(row, rows.columns().get(arc), arc)) {
                    block.removed |= 1 << i;
                    continue;
                }
            }
            block.key = Math.min(block.key, keys[i]);
        }
    }

    /** Returns the row of an arc, which is most often {@code first} or soon after it. */
    private int rowOf(long arc, int first) {
        for (int row = first; row < first + (long) BLOCK; row++) {
            if (arc < rows.end(row)) {
                return row;
            }
        }
        return rows.rowOf(arc);
    }

    private boolean isRemoved(GraphVersion version, int source, int target, long arc) {
        arcs.find(base.rows().out(), version.patches(), version.number(), PatchLog.key(source, false), target, null);
        return arc < arcs.rowStart + arcs.keptFrom || arc >= arcs.rowStart + arcs.keptTo;
    }

    /**
     * Fills {@link #keys} for a block, and returns the least of them. {@code removedNow} has a bit for each arc that
     * this batch removes.
     */
    private long readKeys(int block, int removedNow) {
        long first = (long) block * BLOCK;
        int count = (int) Math.min(BLOCK, rows.arcs() - first);
        if (column != null) {
            column.read(first, keys, count);
        } else {
            base.rows().out().accessArcs(first, first + count);
            Arrays.setAll(keys, i -> i < count ? RawValues.ofReal(rows.weight(first + i)) : 0);
        }
        long least = NO_KEY;
        for (int i = 0, gone = blocks.get(2L * block + 1) | removedNow; i < BLOCK; i++) {
            keys[i] = i >= count || (gone >>> i & 1) != 0 ? NO_KEY : key(keys[i]);
            least = Math.min(least, keys[i]);
        }
        return least;
    }

    private long leastAddedKey(PatchLog log, int version, long pair) {
        arcs.find(
                base.rows().out(),
                log,
                version,
                PatchLog.key(VertexPairs.source(pair), false),
                VertexPairs.target(pair),
                null);
        return leastKey(log, arcs.added, PatchLog.NONE);
    }

    private long leastKey(PatchLog log, int newest, int older) {
        long least = NO_KEY;
        for (int arc = newest; arc != older && arc != PatchLog.NONE; arc = log.cells.get(arc + PatchLog.NEXT)) {
            least = Math.min(
                    least,
                    key(
                            column == null
                                    ? RawValues.ofReal(log.weight(arc))
                                    : log.load(log.arcValues(arc), values).raw(lastLimit.column())));
        }
        return least;
    }

    /**
     * Maps a raw value to a key that is not negative, and that rises as values get farther from passing. Extreme values
     * may share one.
     */
    private long key(long raw) {
        if (raw == RawValues.MISSING) {
            return NO_KEY;
        }
        long signed = upper ? raw : -raw;
        return HALF_OF_KEYS + Math.clamp(reals ? signed >> 1 : signed, -HALF_OF_KEYS, HALF_OF_KEYS - 2);
    }

    private long pair(int source, int target) {
        return base.counts().directed() ? VertexPairs.of(source, target) : VertexPairs.unordered(source, target);
    }

    private void push(long key, int entry) {
        if (key != NO_KEY) {
            heap.reserve(1L + taken.size());
            heap.pushWhole(key, entry);
        }
    }
}
