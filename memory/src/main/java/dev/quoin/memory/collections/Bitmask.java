package dev.quoin.memory.collections;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * An off-heap bit set with long indices. A large one has a summary, itself a bitmask, with one bit for each nonzero
 * word. Finding or clearing the set bits therefore takes time in proportion to their number, not to the size.
 *
 * <p>Any number of threads may use the atomic methods at once. No other method may run while another thread writes.
 */
public final class Bitmask {
    private static final int WORDS_WITHOUT_SUMMARY = 16;

    private final long size;
    private final long wordCount;
    private final LongArray words;
    private final @Nullable Bitmask summary;

    public Bitmask(long size, Region region) {
        this.size = size;
        this.wordCount = Math.ceilDiv(size, Long.SIZE);
        this.words = region.longs(wordCount);
        this.summary = wordCount > WORDS_WITHOUT_SUMMARY ? new Bitmask(wordCount, region) : null;
    }

    /** Returns an upper bound on the bytes that a bitmask of {@code size} bits takes. */
    public static long bytes(long size) {
        return size / Byte.SIZE + size / 500 + 512;
    }

    public long size() {
        return size;
    }

    public long wordCount() {
        return wordCount;
    }

    /** Returns bits {@code 64 * index} to {@code 64 * index + 63}, with the first as the least significant. */
    public long word(long index) {
        return words.get(index);
    }

    public boolean get(long bit) {
        return (words.get(bit >>> 6) & (1L << bit)) != 0;
    }

    public void set(long bit) {
        or(bit >>> 6, 1L << bit);
    }

    public void setAtomic(long bit) {
        orAtomic(bit >>> 6, 1L << bit);
    }

    /**
     * Sets the first {@code count} listed bits, atomically if {@code shared}. Consecutive entries in one word share a
     * write.
     */
    public void setAll(int[] bits, int count, boolean shared) {
        for (int i = 0; i < count; ) {
            int index = bits[i] >>> 6;
            long word = 0;
            for (; i < count && bits[i] >>> 6 == index; i++) {
                word |= 1L << bits[i];
            }
            if (shared) {
                orAtomic(index, word);
            } else {
                or(index, word);
            }
        }
    }

    /** Sets {@code bits}, which must not be zero, in word {@code index}. */
    public void or(long index, long bits) {
        long before = words.get(index);
        words.set(index, before | bits);
        if (before == 0 && summary != null) {
            summary.set(index);
        }
    }

    public void orAtomic(long index, long bits) {
        long before;
        do {
            before = words.getOpaque(index);
            if ((before & bits) == bits) {
                return;
            }
        } while (!words.compareAndSet(index, before, before | bits));
        if (before == 0 && summary != null) {
            summary.setAtomic(index);
        }
    }

    /** Returns the first set bit at or after {@code from}, or {@link #size()} if there is none. */
    public long next(long from) {
        if (from >= size) {
            return size;
        }
        long rest = words.get(from >>> 6) >>> from;
        if (rest != 0) {
            return from + Long.numberOfTrailingZeros(rest);
        }
        long index = nextWord((from >>> 6) + 1);
        return index == wordCount ? size : index * Long.SIZE + Long.numberOfTrailingZeros(words.get(index));
    }

    /**
     * Returns the index of the first nonzero word at or after {@code from}, or {@link #wordCount()} if there is none.
     */
    public long nextWord(long from) {
        if (summary != null) {
            return summary.next(from);
        }
        for (long index = from; index < wordCount; index++) {
            if (words.get(index) != 0) {
                return index;
            }
        }
        return wordCount;
    }

    /** Returns the number of set bits from {@code from} up to, but not including, {@code to}. */
    public long count(long from, long to) {
        long count = 0;
        for (long index = nextWord(from >>> 6);
                index < wordCount && index * Long.SIZE < to;
                index = nextWord(index + 1)) {
            long bits = words.get(index) & (index == from >>> 6 ? -1L << from : -1L);
            count += Long.bitCount(index == to >>> 6 ? bits & ((1L << to) - 1) : bits);
        }
        return count;
    }

    public void clear() {
        for (long index = nextWord(0); index < wordCount; index = nextWord(index + 1)) {
            words.set(index, 0);
        }
        if (summary != null) {
            summary.clear();
        }
    }
}
