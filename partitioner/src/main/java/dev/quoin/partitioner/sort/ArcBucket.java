package dev.quoin.partitioner.sort;

import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.edges.WeightStorage;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * A radix-sort bucket: a buffer of arcs that share their leading bits, taking the key's bits first and then the
 * weight's. Only the bytes of a key that can differ are stored.
 *
 * @param base the bits that all keys share
 * @param keyBits how many low bits of the key may differ, not counting the mirror bit
 * @param weightBits how many low bits of the {@linkplain ArcKeys#order weight} may differ
 */
record ArcBucket(long base, int keyBits, int weightBits, WeightStorage weighting, PagedBuffer buffer) {
    static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle FLOAT = MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle DOUBLE = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    /** Returns an empty bucket that accepts any arc. */
    static ArcBucket root(KeyFormat format, WeightStorage weighting, PagePool pages) {
        return new ArcBucket(
                0, format.bits(), weighting == WeightStorage.NONE ? 0 : Long.SIZE, weighting, new PagedBuffer(pages));
    }

    int keyBytes() {
        return keyBits / Byte.SIZE + 1;
    }

    int recordBytes() {
        return keyBytes() + weighting.bytes();
    }

    long size() {
        return buffer.size() / recordBytes();
    }

    /**
     * Returns empty buckets that divide this one by its next {@code bits} bits, or by fewer if the key or the weight
     * ends.
     */
    List<ArcBucket> divide(int bits, PagePool pages) {
        int ofKey = Math.min(bits, keyBits);
        int ofWeight = keyBits > 0 ? 0 : Math.min(bits, weightBits);
        return LongStream.range(0, 1L << (ofKey + ofWeight))
                .mapToObj(digit -> new ArcBucket(
                        ofKey == 0 ? base : base | (digit << (keyBits - ofKey + 1)),
                        keyBits - ofKey,
                        weightBits - ofWeight,
                        weighting,
                        new PagedBuffer(pages)))
                .toList();
    }

    /** Passes the arcs to {@code sink}, reusing {@code batch}, and consumes the buffer. */
    void drain(ArcKeys batch, Consumer<ArcKeys> sink) {
        int width = recordBytes();
        byte[] bytes = new byte[(int) Math.min(size(), ArcKeys.CAPACITY) * width + Long.BYTES];
        for (PagedBuffer.Reader reader = buffer.read(true); reader.left() > 0; ) {
            CancellationCheck.check();
            int count = (int) Math.min(ArcKeys.CAPACITY, reader.left() / width);
            reader.read(MemorySegment.ofArray(bytes), (long) count * width);
            decode(bytes, count, batch);
            sink.accept(batch);
        }
    }

    private void decode(byte[] records, int count, ArcKeys batch) {
        int width = recordBytes();
        long mask = -1L >>> (Long.SIZE - 1 - keyBits);
        for (int i = 0, at = 0; i < count; i++, at += width) {
            batch.keys[i] = base | ((long) LONG.get(records, at) & mask);
        }
        for (int i = 0, at = keyBytes(); weighting != WeightStorage.NONE && i < count; i++, at += width) {
            batch.weights[i] = weighting == WeightStorage.BYTE
                    ? Byte.toUnsignedInt(records[at])
                    : weighting == WeightStorage.FLOAT
                            ? (float) FLOAT.get(records, at)
                            : (double) DOUBLE.get(records, at);
        }
        batch.count = count;
    }
}
