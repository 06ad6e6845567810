package dev.quoin.partitioner.sort;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.partitioner.edges.WeightStorage;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Distributes one worker's arcs among the buckets made by {@link ArcBucket#divide}. Records are staged in a few cache
 * lines per bucket, so a bucket's buffer is locked once for many records. Not thread-safe.
 */
final class BucketScatter {
    private static final int MIN_STAGE_BYTES = 64;
    private static final int MAX_STAGE_BYTES = 4032;

    /** The stages of one worker take at most this much, so that they stay in its cache. */
    private static final long CACHE_BYTES = 960 << 10;

    private static final double BUDGET_SHARE = 1.0 / 16;
    /** The heap that the stages of all workers may take together. */
    private static final long HEAP_BYTES = 16 << 20;
    /**
     * The size of the widest record. A key is always written as eight bytes, and what follows overwrites the unused
     * ones.
     */
    private static final int MAX_RECORD_BYTES = 2 * Long.BYTES;

    private final List<ArcBucket> buckets;
    private final ArcBucket shape;
    private final boolean byWeight;
    private final int stageBytes;
    private final byte[] stages;
    private final MemorySegment stagesAsSegment;
    private final int[] filled;
    /** The stage at which staging stopped, or -1. */
    private int fullStage;

    BucketScatter(List<ArcBucket> buckets, int workers, Region region) {
        this.buckets = buckets;
        shape = buckets.getFirst();
        byWeight = shape.weighting() != WeightStorage.NONE && shape.weightBits() < Long.SIZE;
        long count = (long) buckets.size() * workers;
        stageBytes = (int) Math.max(
                MIN_STAGE_BYTES,
                region.budget()
                                .capToRemaining(
                                        Math.min(Math.min(HEAP_BYTES, workers * CACHE_BYTES), count * MAX_STAGE_BYTES),
                                        BUDGET_SHARE)
                        / count);
        region.reserve((long) buckets.size() * stageBytes);
        stages = new byte[buckets.size() * stageBytes];
        stagesAsSegment = MemorySegment.ofArray(stages);
        filled = new int[buckets.size()];
    }

    void add(ArcKeys batch) {
        for (int next = stage(batch, 0); fullStage >= 0; next = stage(batch, next)) {
            flush(fullStage);
        }
    }

    /**
     * Stages arcs from {@code from} on until a stage is full, and returns the next arc. Without calls, it compiles
     * quickly.
     */
    private int stage(ArcKeys batch, int from) {
        int mask = filled.length - 1;
        int shift = byWeight ? shape.weightBits() : shape.keyBits() + 1;
        int keyBytes = shape.keyBytes();
        int weightBytes = shape.weighting().bytes();
        for (int i = from; i < batch.count; i++) {
            long key = batch.keys[i];
            int digit = (int) ((byWeight ? ArcKeys.order(batch.weights[i]) : key) >>> shift) & mask;
            int fill = filled[digit];
            int at = digit * stageBytes + fill;
            ArcBucket.LONG.set(stages, at, key);
            if (weightBytes == Byte.BYTES) {
                stages[at + keyBytes] = (byte) (int) batch.weights[i];
            } else if (weightBytes == Float.BYTES) {
                ArcBucket.FLOAT.set(stages, at + keyBytes, (float) batch.weights[i]);
            } else if (weightBytes == Double.BYTES) {
                ArcBucket.DOUBLE.set(stages, at + keyBytes, batch.weights[i]);
            }
            fill += keyBytes + weightBytes;
            filled[digit] = fill;
            if (fill > stageBytes - MAX_RECORD_BYTES) {
                fullStage = digit;
                return i + 1;
            }
        }
        fullStage = -1;
        return batch.count;
    }

    void flush() {
        for (int digit = 0; digit < filled.length; digit++) {
            flush(digit);
        }
    }

    private void flush(int digit) {
        PagedBuffer buffer = buckets.get(digit).buffer();
        synchronized (buffer) {
            buffer.write(stagesAsSegment, (long) digit * stageBytes, filled[digit]);
        }
        filled[digit] = 0;
    }
}
