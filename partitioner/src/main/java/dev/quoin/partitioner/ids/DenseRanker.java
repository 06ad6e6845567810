package dev.quoin.partitioner.ids;

import dev.quoin.memory.spill.Spool;

import dev.quoin.memory.Bitmask;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;

/** Ranks ids that are their own tokens: a bit marks each, and its rank is the number of marks before it. */
public final class DenseRanker {
    private static final int BATCH = 1024;

private DenseRanker() {}

/** The memory that ranking takes, for ids below {@code bound}. */
public static long bytes(long bound) {
return Bitmask.bytes(bound) + bound / Long.SIZE * IntArray.BYTES;
}

    /** The ids live in {@code keep}; the map from tokens needs {@code scratch} and {@code present}. */
    public static Ranking rank(Bitmask present, Region keep, Region scratch) {
        IntArray before = scratch.ints(present.wordCount());
        long count = 0;
        for (long word = 0; word < present.wordCount(); word++) {
            before.set(word, Ids.checkCount(count));
            count += Long.bitCount(present.word(word));
        }
        Spool values = new Spool(Ids.checkCount(count) * LongArray.BYTES, keep);
LongArray batch = scratch.longs(BATCH);
for (long rank = 0, id = -1; rank < count; rank += BATCH) {
    int size = (int) Math.min(BATCH, count - rank);
    for (int i = 0; i < size; i++) {
        id = present.next(id + 1);
        batch.set(i, id);
    }
    values.write(rank * LongArray.BYTES, batch.slice(0, size).segment());
}
        return new Ranking(
                new IntegerIds(new LongArray(values.finish(count * LongArray.BYTES))),
                token -> before.get(token >>> 6) + Long.bitCount(present.word(token >>> 6) & ((1L << token) - 1)));
    }
}
