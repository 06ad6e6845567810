package dev.quoin.partitioner.ids;

import dev.quoin.memory.Bitmask;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;

/** Ranks ids that are their own tokens: a bit marks each, and its rank is the number of marks before it. */
public final class DenseRanker {
    private DenseRanker() {}

    /** The ids live in {@code keep}; the map from tokens needs {@code scratch} and {@code present}. */
    public static Ranking rank(Bitmask present, Region keep, Region scratch) {
        IntArray before = scratch.ints(present.wordCount());
        long count = 0;
        for (long word = 0; word < present.wordCount(); word++) {
            before.set(word, Ids.checkCount(count));
            count += Long.bitCount(present.word(word));
        }
        LongArray values = keep.longs(Ids.checkCount(count));
        long rank = 0;
        for (long id = present.next(0); id < present.size(); id = present.next(id + 1)) {
            values.set(rank++, id);
        }
        return new Ranking(
                new IntegerIds(values),
                token -> before.get(token >>> 6) + Long.bitCount(present.word(token >>> 6) & ((1L << token) - 1)));
    }
}
