package dev.quoin.partitioner.ids;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Indexes ids that are their own tokens with a bitmap: an id's index is the number of set bits before its own. */
public final class DenseIdIndexer {
    private static final int BATCH = 1024;
    private static final int SHIFT = 5;
    private static final int WORDS_PER_LOOKUP = 128;

    /** Up to this bound the bitmap is on the heap, where loops are fast even before the JIT has optimised them. */
    private static final long MAX_HEAP_BOUND = 1 << 23;

    private final Region marking;
    private final boolean small;
    private final Table table;
    private final PerWorker<int[]> unmarked;
    /**
     * A word per 32 ids: their bits in the low half, the count of earlier ids in the high. A lookup costs one cache
     * miss.
     */
    private final LongArray words;

    /** A bit for each id. */
    private interface Table {
        /** Lists the ids whose bit is not set, and returns their number. Another thread may be setting bits. */
        int findUnmarked(int[] ids, int count, int[] into);

        void mark(int[] ids, int count);

        int word(long position);
    }

    private static final class HeapTable implements Table {
        private final int[] bits;

        HeapTable(int words) {
            bits = new int[words];
        }

        @Override
        public int findUnmarked(int[] ids, int count, int[] into) {
            for (int i = 0; i < count; i++) {
                into[i] = bits[ids[i] >>> SHIFT];
            }
            return keepUnmarked(ids, count, into);
        }

        @Override
        public void mark(int[] ids, int count) {
            for (int i = 0; i < count; i++) {
                bits[ids[i] >>> SHIFT] |= 1 << ids[i];
            }
        }

        @Override
        public int word(long position) {
            return bits[(int) position];
        }
    }

    private record OffHeapTable(IntArray bits) implements Table {
        @Override
        @NotInlined
        public int findUnmarked(int[] ids, int count, int[] into) {
            for (int i = 0; i < count; i++) {
                into[i] = bits.get(Integer.toUnsignedLong(ids[i]) >>> SHIFT);
            }
            return keepUnmarked(ids, count, into);
        }

        @Override
        public void mark(int[] ids, int count) {
            for (int i = 0; i < count; i++) {
                bits.set(ids[i] >>> SHIFT, bits.get(ids[i] >>> SHIFT) | (1 << ids[i]));
            }
        }

        @Override
        public int word(long position) {
            return bits.get(position);
        }
    }

    /** Creates an indexer for ids less than {@code bound}, which lives as long as {@code scratch}. */
    public DenseIdIndexer(long bound, WorkerPool workers, Region scratch) {
        small = bound <= MAX_HEAP_BOUND;
        words = scratch.longs(Math.ceilDiv(bound, Integer.SIZE));
        marking = scratch.child();
        table = small ? new HeapTable((int) words.length()) : new OffHeapTable(marking.ints(words.length()));
        unmarked = new PerWorker<>(workers, () -> new int[BATCH]);
    }

    /** Returns the least memory that indexing ids less than {@code bound} takes. */
    public static long bytes(long bound) {
        return Math.ceilDiv(bound, Integer.SIZE) * (LongArray.BYTES + IntArray.BYTES);
    }

    /**
     * Marks up to 1,024 ids as present. Threads may call this concurrently: most ids are marked already, and only the
     * others take the lock.
     */
    public void mark(int worker, int[] ids, int count) {
        int[] fresh = unmarked.get(worker);
        int found = table.findUnmarked(ids, count, fresh);
        if (found > 0) {
            synchronized (table) {
                table.mark(fresh, found);
            }
        }
    }

    /** Ends the marking and indexes the marked ids, which are allocated in {@code keep}. */
    public IdIndexing index(Region keep) {
        long count = 0;
        for (long index = 0; index < words.length(); index++) {
            long marks = Integer.toUnsignedLong(table.word(index));
            words.set(index, (count << Integer.SIZE) | marks);
            count += Long.bitCount(marks);
        }
        marking.close();
        IntegerIds ids = list(Ids.checkCount(count), keep);
        int least = count == 0 ? 0 : (int) ids.get(0);
        if (count == 0 || ids.get(ids.count() - 1) - least == count - 1) {
            // The ids have no gaps.
            return new IdIndexing(ids, (tokens, size) -> {
                for (int i = 0; least != 0 && i < size; i++) {
                    tokens[i] -= least;
                }
            });
        }
        if (!small) {
            return new IdIndexing(ids, this::replace);
        }
        long[] onHeap = words.segment().toArray(ValueLayout.JAVA_LONG);
        return new IdIndexing(ids, (tokens, size) -> {
            for (int i = 0; i < size; i++) {
                tokens[i] = indexOf(tokens[i], onHeap[tokens[i] >>> SHIFT]);
            }
        });
    }

    /** Replaces the word of the bitmap for each id by the ids that it lacks, and returns their number. */
    private static int keepUnmarked(int[] ids, int count, int[] words) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int missing = (~words[i] >>> ids[i]) & 1;
            words[kept] = ids[i];
            kept += missing;
        }
        return kept;
    }

    private void replace(int[] ids, int count) {
        long[] found = new long[WORDS_PER_LOOKUP];
        for (int from = 0; from < count; from += found.length) {
            int size = Math.min(found.length, count - from);
            lookUp(ids, from, size, found);
            for (int i = 0; i < size; i++) {
                ids[from + i] = indexOf(ids[from + i], found[i]);
            }
        }
    }

    /** Only loads, so that many cache misses are in flight. */
    @NotInlined
    private void lookUp(int[] ids, int from, int count, long[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = words.get(Integer.toUnsignedLong(ids[from + i]) >>> SHIFT);
        }
    }

    private static int indexOf(int id, long word) {
        return (int) (word >>> Integer.SIZE) + Integer.bitCount((int) word & ((1 << id) - 1));
    }

    private IntegerIds list(int count, Region keep) {
        SpillableArray values = new SpillableArray(count * LongArray.BYTES, keep);
        long[] ids = new long[BATCH + Integer.SIZE];

        for (long index = 0, written = 0; written < count; ) {
            int size = 0;
            for (; size < BATCH && index < words.length(); index++) {
                for (int marks = (int) words.get(index); marks != 0; marks &= marks - 1) {
                    ids[size++] = (index << SHIFT) + Integer.numberOfTrailingZeros(marks);
                }
            }
            values.write(written * LongArray.BYTES, MemorySegment.ofArray(ids).asSlice(0, size * LongArray.BYTES));
            written += size;
        }
        return new IntegerIds(new LongArray(values.finish(count * LongArray.BYTES)), keep);
    }
}
