package dev.quoin.vectorized;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Implements {@link VertexKernels} with the Vector API. Runs as a {@linkplain ClassCopies copy} for each width. */
@NotInlined
final class SimdVertexKernels implements VertexKernels {
    private static final VectorShape SHAPE =
            VectorShape.forBitSize(KernelVariant.of(MethodHandles.lookup()).bits());
    private static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    @Override
    public int wedgeBits(IntArray entries, long from, int count, int shift, int[] bits) {
        int listed = 0;
        int done = 0;
        if (count > INTS.length()) {
            bits[listed++] = entries.get(from + done++) >>> shift;
            // Each entry is compared with the one before it, through a second load that starts one place earlier.
            for (; done + INTS.length() <= count; done += INTS.length()) {
                long offset = (from + done) * IntArray.BYTES;
                IntVector these = IntVector.fromMemorySegment(INTS, entries.segment(), offset, ORDER)
                        .lanewise(VectorOperators.LSHR, shift);
                IntVector previous = IntVector.fromMemorySegment(
                                INTS, entries.segment(), offset - IntArray.BYTES, ORDER)
                        .lanewise(VectorOperators.LSHR, shift);
                VectorMask<Integer> fresh = these.compare(VectorOperators.NE, previous);
                these.compress(fresh).intoArray(bits, listed);
                listed += fresh.trueCount();
            }
        }
        return ScalarVertexKernels.wedgeBitsTail(entries, from + done, from + count, shift, bits, listed);
    }

    @Override
    public void addScaled(DoubleArray values, long from, double factor, double[] sums) {
        int whole = DOUBLES.loopBound(sums.length);
        for (int i = 0; i < whole; i += DOUBLES.length()) {
            // This avoids a fused multiply-add, which would round differently from the scalar twin.
            DoubleVector.fromMemorySegment(DOUBLES, values.segment(), (from + i) * DoubleArray.BYTES, ORDER)
                    .mul(factor)
                    .add(DoubleVector.fromArray(DOUBLES, sums, i))
                    .intoArray(sums, i);
        }
        ScalarVertexKernels.addScaledTail(values, from, factor, sums, whole);
    }

    @Override
    public int intersect(int[] own, int length, int[] other, int otherLength, int[] tallies, int amount) {
        int found = 0;
        // Compares one CPU vector of own with eight values of other, all against all. Then the list whose last compared
        // value is lower advances, or both do on a tie.
        for (int i = 0, j = 0; i < length && j < otherLength; ) {
            IntVector block = IntVector.fromArray(INTS, own, i);
            VectorMask<Integer> hits = block.eq(other[j])
                    .or(block.eq(other[j + 1]))
                    .or(block.eq(other[j + 2]).or(block.eq(other[j + 3])))
                    .or(block.eq(other[j + 4])
                            .or(block.eq(other[j + 5]))
                            .or(block.eq(other[j + 6]).or(block.eq(other[j + 7]))));
            IntVector.fromArray(INTS, tallies, i).add(amount, hits).intoArray(tallies, i);
            found += hits.trueCount();
            int gap = own[i + INTS.length() - 1] - other[j + 7];
            i += ((gap - 1) >> 31) & INTS.length();
            j += (~gap >> 31) & 8;
        }
        return found;
    }
}
