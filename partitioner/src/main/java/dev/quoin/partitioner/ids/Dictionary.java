package dev.quoin.partitioner.ids;

import dev.quoin.memory.Region;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Maps each id to an int token. An id that is written as a plain number from 0 to 2^31 - 1 is its own token and costs
 * no look-up. Every other id is kept as it was written, under a negative token. Since nothing is lost either way,
 * whether the ids are integers or text can be decided after the last one.
 *
 * <p>The dictionary stays within a share of the budget, and rejects ids that do not fit. Any number of threads may
 * request tokens concurrently.
 */
public final class Dictionary {
    /** The result for an id that did not fit. This value and the next few are never the token of a stored id. */
    public static final int FULL = Integer.MIN_VALUE;

    static final int SHARDS = 16;
    /** The share of the budget that a dictionary usually may take. */
    public static final double BUDGET_SHARE = 0.4;

    private static final int MAX_TOKEN_DIGITS = 10;

    private final TextTable[] shards = new TextTable[SHARDS];

    /**
     * Creates a dictionary that lives as long as {@code region}, and takes at most the fraction {@code share} of the
     * budget.
     */
    public Dictionary(Region region, double share) {
        Arrays.setAll(
                shards,
                _ -> new TextTable(
                        region, bytes -> region.budget().capToLimit(bytes * SHARDS, share) == bytes * SHARDS));
    }

    /**
     * Returns the token of the id with these bytes, or {@link #FULL}.
     *
     * @throws IllegalArgumentException if the id is empty or too long, or the graph has too many vertices
     */
    public int token(byte[] bytes, int from, int to) {
        if (to == from || to - from > Ids.MAX_ID_BYTES) {
            throw new IllegalArgumentException(
                    to == from
                            ? "an id is empty; fill it in or remove the row, or choose other columns with --source-column and --target-column"
                            : "an id is longer than " + Ids.MAX_ID_BYTES + " bytes");
        }
        long value = plainValue(bytes, from, to);
        return value >= 0 && value <= Integer.MAX_VALUE ? (int) value : intern(bytes, from, to);
    }

    /** Returns whether every id so far is its own token. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** Copies the id that a token stands for, and returns its length. */
    public int spell(int token, byte[] into) {
        if (token >= 0) {
            return WholeNumbers.spell(token, into);
        }
        synchronized (shards[~token % SHARDS]) {
            return read(token, 0, into.length, into);
        }
    }

    /** Returns whether every id so far is a whole number. */
    public boolean holdsOnlyWholeNumbers() {
        byte[] id = new byte[Ids.MAX_ID_BYTES];
        for (TextTable shard : shards) {
            for (int number = 0; number < shard.count(); number++) {
                if (!WholeNumbers.matches(id, 0, shard.read(number, 0, id.length, id))) {
                    return false;
                }
            }
        }
        return true;
    }

    long size() {
        long size = 0;
        for (TextTable shard : shards) {
            size += shard.count();
        }
        return size;
    }

    /** Returns an exclusive upper bound on {@code ~token} for all negative tokens. */
    long tokenBound() {
        long bound = 0;
        for (TextTable shard : shards) {
            bound = Math.max(bound, (long) shard.count() * SHARDS);
        }
        return bound;
    }

    /** Returns whether the negative {@code token} has been assigned to an id. */
    boolean holds(int token) {
        return ~token / SHARDS < shards[~token % SHARDS].count();
    }

    int length(int token) {
        return shards[~token % SHARDS].length(~token / SHARDS);
    }

    /** Copies up to {@code most} bytes of an id, from its byte {@code skip} on, and returns how many. */
    int read(int token, int skip, int most, byte[] into) {
        return shards[~token % SHARDS].read(~token / SHARDS, skip, most, into);
    }

    /** Returns a negative token for the id, even if the id could be its own token, or {@link #FULL}. */
    public int intern(byte[] bytes, int from, int to) {
        long hash = hash(bytes, from, to);
        int shard = shardOf(hash);
        synchronized (shards[shard]) {
            return token(shard, shards[shard].intern((int) hash, bytes, from, to));
        }
    }

    /**
     * As {@link #intern(byte[], int, int)}, for a batch. It takes each lock once, and the cache misses of its lookups
     * overlap.
     */
    public void intern(byte[] bytes, IdLookups batch) {
        batch.hash(bytes);
        // Threads that start at different shards seldom wait for each other.
        int first = ThreadLocalRandom.current().nextInt(SHARDS);
        for (int turn = 0; turn < SHARDS; turn++) {
            int shard = (first + turn) % SHARDS;
            synchronized (shards[shard]) {
                intern(shard, bytes, batch);
            }
        }
    }

    private void intern(int shard, byte[] bytes, IdLookups batch) {
        int[] listed = batch.ofShard[shard];
        int count = batch.shardCounts[shard];
        shards[shard].prefetch(batch.hashes, listed, count, batch.scratch);
        for (int i = 0; i < count; i++) {
            int id = listed[i];
            batch.tokens[id] =
                    token(shard, shards[shard].intern(batch.hashes[id], bytes, batch.starts[id], batch.ends[id]));
        }
    }

    static int shardOf(long hash) {
        return (int) (hash >>> 32) & (SHARDS - 1);
    }

    private static int token(int shard, int number) {
        if (number == TextTable.FULL) {
            return FULL;
        }
        // Shards fill evenly, so one shard's count estimates the total to well within a percent.
        Ids.checkCount((long) number * SHARDS * 99 / 100);
        return ~(number * SHARDS + shard);
    }

    /** Returns the value of up to ten digits without a leading zero, or -1. */
    private static long plainValue(byte[] bytes, int from, int to) {
        if (to - from > MAX_TOKEN_DIGITS || (bytes[from] == '0' && to - from > 1)) {
            return -1;
        }
        long value = 0;
        for (int i = from; i < to; i++) {
            if (bytes[i] < '0' || bytes[i] > '9') {
                return -1;
            }
            value = value * 10 + (bytes[i] - '0');
        }
        return value;
    }

    /** Hashes eight bytes at a time. Every bit of the result depends on every byte. */
    public static long hash(byte[] bytes, int from, int to) {
        long hash = (long) to - from;
        long last = 0;
        if (to - from >= Long.BYTES) {
            for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
                hash = mix(hash ^ (long) TextTable.WORDS.get(bytes, at));
            }
            last = (long) TextTable.WORDS.get(bytes, to - Long.BYTES);
        } else {
            for (int at = from; at < to; at++) {
                last = (last << Byte.SIZE) | (bytes[at] & 0xFF);
            }
        }
        return mix(mix(mix(hash) ^ last));
    }

    private static long mix(long value) {
        long product = value * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 32);
    }
}
