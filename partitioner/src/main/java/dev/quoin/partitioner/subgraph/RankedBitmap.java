package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bit for each of some items, and the copying of the chosen ones. All are chosen at first. Once {@link #rank} or
 * {@link #count} has been used, the choice must not change. What does not fit the budget lies in temporary files.
 */
final class RankedBitmap {
    /** A multiple of 64, so that no two tasks share a word. */
    static final int ITEMS_PER_TASK = 1 << 16;

    /** Returns a bit for each of 1 to 64 items. */
    interface Masks {
        long of(long from, int count);
    }

    private final long size;
    private final LongArray words;
    private final WorkerPool workers;
    private final Region scratch;

    /** The number of chosen items before each word. */
    private @Nullable LongArray ranks;

    RankedBitmap(long size, WorkerPool workers, Region scratch) {
        this.size = size;
        this.workers = workers;
        this.scratch = scratch;
        words = new LongArray(SpillableArray.zeros((size / Long.SIZE + 1) * LongArray.BYTES, scratch));
        words.fill(0, size / Long.SIZE, -1L);
        words.set(size / Long.SIZE, (1L << size) - 1);
    }

    boolean has(long item) {
        return (words.get(item >>> 6) & (1L << item)) != 0;
    }

    void remove(long item) {
        words.set(item >>> 6, words.get(item >>> 6) & ~(1L << item));
    }

    /** Returns the first chosen item from {@code from} up to {@code to}, or else {@code to}. */
    long next(long from, long to) {
        for (long item = from; item < to; item = (item | 63) + 1) {
            long rest = words.get(item >>> 6) >>> item;
            if (rest != 0) {
                return Math.min(to, item + Long.numberOfTrailingZeros(rest));
            }
        }
        return to;
    }

    /**
     * Keeps the items whose bits {@code masks} sets. It is called from all workers, for the words that have a chosen
     * item.
     */
    void retain(Masks masks) {
        forRanges((_, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                long word = words.get(first >>> 6);
                if (word != 0) {
                    words.set(first >>> 6, word & masks.of(first, (int) Math.min(Long.SIZE, to - first)));
                }
            }
        });
    }

    /** Keeps the chosen items that pass a test, which all workers call. */
    void retainEach(LongPredicate test) {
        forRanges((_, from, to) -> {
            for (long item = next(from, to); item < to; item = next(item + 1, to)) {
                if (!test.test(item)) {
                    remove(item);
                }
            }
        });
    }

    /** Runs a task on ranges of items that share no word. */
    void forRanges(WorkerPool.RangeTask task) {
        workers.runRanges(size, ITEMS_PER_TASK, (worker, from, to) -> {
            task.run(worker, from, to);
            scratch.mappings().touch((to - from) * 2 * Long.BYTES);
        });
    }

    long count() {
        if (ranks == null) {
            LongArray before =
                    new LongArray(SpillableArray.zeros(words.segment().byteSize(), scratch));
            for (long word = 1; word < words.length(); word++) {
                before.set(word, before.get(word - 1) + Long.bitCount(words.get(word - 1)));
            }
            ranks = before;
        }
        return rank(size);
    }

    /** Returns the number of chosen items before one. Call {@link #count} first. */
    long rank(long item) {
        return Objects.requireNonNull(ranks).get(item >>> 6)
                + Long.bitCount(words.get(item >>> 6) & ((1L << item) - 1));
    }

    /** Returns the chosen elements of an array, in {@code region}. */
    MemorySegment select(MemorySegment values, int width, Region region) {
        MemorySegment chosen = SpillableArray.zeros(count() * width, region);
        forRanges((_, from, to) -> {
            if (rank(to) - rank(from) == to - from) {
                MemorySegment.copy(values, from * width, chosen, rank(from) * width, (to - from) * width);
                return;
            }
            switch (width) {
                case Byte.BYTES -> copyBytes(values, chosen, from, to);
                case Integer.BYTES -> copyInts(new IntArray(values), new IntArray(chosen), from, to);
                default -> copy(new UnsignedArray(values, width), new UnsignedArray(chosen, width), from, to);
            }
        });
        return chosen;
    }

    /**
     * Returns the chosen rows of columns. {@code likeColumns} are the same columns in another direction, whose
     * dictionaries they share, or empty.
     */
    List<Column> select(List<Column> columns, List<Column> likeColumns, Region region) {
        return IntStream.range(0, columns.size())
                .mapToObj(place -> {
                    Column column = columns.get(place);
                    return column.withCodes(
                            select(
                                    column.codes().whole(workers),
                                    column.encoding().width(),
                                    region),
                            likeColumns.isEmpty()
                                    ? column.copyOfDictionary(region)
                                    : likeColumns.get(place).dictionary(),
                            region);
                })
                .toList();
    }

    /** Replaces each element of {@code items} by its {@link #rank}. */
    void renumber(IntArray items) {
        workers.runRanges(count() == size ? 0 : items.length(), ITEMS_PER_TASK, (_, from, to) -> {
            for (long place = from; place < to; place++) {
                items.set(place, (int) rank(items.get(place)));
            }
            scratch.mappings().touch((to - from) * IntArray.BYTES);
        });
    }

    private void copyBytes(MemorySegment values, MemorySegment into, long from, long to) {
        for (long first = from, place = rank(from); first < to; first += Long.SIZE) {
            for (long bits = words.get(first >>> 6); bits != 0; bits &= bits - 1) {
                into.set(
                        ValueLayout.JAVA_BYTE,
                        place++,
                        values.get(ValueLayout.JAVA_BYTE, first + Long.numberOfTrailingZeros(bits)));
            }
        }
    }

    private void copyInts(IntArray values, IntArray into, long from, long to) {
        for (long first = from, place = rank(from); first < to; first += Long.SIZE) {
            for (long bits = words.get(first >>> 6); bits != 0; bits &= bits - 1) {
                into.set(place++, values.get(first + Long.numberOfTrailingZeros(bits)));
            }
        }
    }

    private void copy(UnsignedArray values, UnsignedArray into, long from, long to) {
        for (long item = next(from, to), place = rank(from); item < to; item = next(item + 1, to)) {
            into.set(place++, values.get(item));
        }
    }
}
