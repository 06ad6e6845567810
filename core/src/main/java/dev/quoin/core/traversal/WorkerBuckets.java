package dev.quoin.core.traversal;

import dev.quoin.memory.HugePages;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;

/**
 * Holds one worker's entries in a {@link BucketQueue}. Each bucket is a chain of chunks from a growing pool. Not
 * thread-safe.
 */
final class WorkerBuckets {
    static final int CHUNK = 256;
    static final int NONE = 0;

    /**
     * The place after each bucket's last entry, or {@link #NONE}. A chunk's first slot holds the end of the previous
     * chunk.
     */
    private final long[] ends;

    private final Region region;
    private LongArray pool;
    private long firstUnused = CHUNK;
    private long freeList = NONE;

    WorkerBuckets(int count, long expected, Region region) {
        this.region = region;
        ends = new long[count];
        pool = region.longs((expected / CHUNK + 16) * CHUNK);
    }

    /** Returns the place of the first entry in the chunk that ends at {@code end}. */
    static long start(long end) {
        return ((end - 1) & -CHUNK) + 1;
    }

    /** Returns the memory of the chunks that exist now. It stays readable when the pool grows. */
    LongArray pool() {
        return pool;
    }

    /** Returns whether a bucket has exactly one chunk. */
    boolean hasOneChunk(int bucket) {
        return ends[bucket] != NONE && pool.get(start(ends[bucket]) - 1) == NONE;
    }

    void add(int bucket, long entry) {
        long end = ends[bucket];
        if ((end & (CHUNK - 1)) == 0) {
            end = addChunk(end);
        }
        pool.set(end, entry);
        ends[bucket] = end + 1;
    }

    void addAll(int[] buckets, long[] entries, int count) {
        for (int done = 0; (done = addWhileChunksHaveRoom(buckets, entries, done, count)) < count; done++) {
            add(buckets[done], entries[done]);
        }
    }

    /**
     * Removes a bucket's last chunk, and returns its end, or {@link #NONE}. Its entries stay until it is
     * {@linkplain #free freed}.
     */
    long detach(int bucket) {
        long end = ends[bucket];
        if (end != NONE) {
            ends[bucket] = pool.get(start(end) - 1);
        }
        return end;
    }

    void free(long end) {
        pool.set(start(end) - 1, freeList);
        freeList = start(end) - 1;
    }

    /**
     * Moves the entries of a bucket's last chunk to {@code into}, and returns how many they are. The bucket must have
     * some.
     */
    int take(int bucket, long[] into) {
        long end = detach(bucket);
        int count = (int) (end - start(end));
        pool.read(start(end), into, 0, count);
        free(end);
        return count;
    }

    /**
     * Returns the first entry that needs a new chunk. Without a call in the loop, the JIT checks the pool's state only
     * once.
     */
    private int addWhileChunksHaveRoom(int[] buckets, long[] entries, int from, int to) {
        for (int i = from; i < to; i++) {
            long end = ends[buckets[i]];
            if ((end & (CHUNK - 1)) == 0) {
                return i;
            }
            pool.set(end, entries[i]);
            ends[buckets[i]] = end + 1;
        }
        return to;
    }

    private long addChunk(long previous) {
        long chunk = freeList;
        if (chunk != NONE) {
            freeList = pool.get(chunk);
        } else {
            if (firstUnused == pool.length()) {
                pool = pool.grown(HugePages.grownLength(2 * pool.length(), LongArray.BYTES), region);
            }
            chunk = firstUnused;
            firstUnused += CHUNK;
        }
        pool.set(chunk, previous);
        return chunk + 1;
    }
}
