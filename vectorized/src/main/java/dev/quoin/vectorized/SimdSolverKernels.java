package dev.quoin.vectorized;

import dev.quoin.memory.FloatArray;
import dev.quoin.memory.NotInlined;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Implements {@link SolverKernels} with the Vector API. Runs as a {@linkplain ClassCopies copy} for each width. */
@NotInlined
final class SimdSolverKernels implements SolverKernels {
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(
            float.class,
            VectorShape.forBitSize(KernelVariant.of(MethodHandles.lookup()).bits()));
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    @Override
    public void divide(float[] dividends, int count, FloatArray divisors, FloatArray quotients, long first) {
        MemorySegment source = divisors.segment();
        MemorySegment target = quotients.segment();
        int whole = FLOATS.loopBound(count);
        for (int i = 0; i < whole; i += FLOATS.length()) {
            long offset = (first + i) * FloatArray.BYTES;
            FloatVector.fromArray(FLOATS, dividends, i)
                    .div(FloatVector.fromMemorySegment(FLOATS, source, offset, ORDER))
                    .intoMemorySegment(target, offset, ORDER);
        }
        ScalarSolverKernels.divideTail(dividends, whole, count, divisors, quotients, first);
    }

    @Override
    public void combine(FloatArray[] terms, float[] weights, float[] gains, FloatArray total, long from, long to) {
        long whole = from + FLOATS.loopBound(to - from);
        for (long i = from; i < whole; i += FLOATS.length()) {
            long offset = i * FloatArray.BYTES;
            FloatVector combined = FloatVector.zero(FLOATS);
            FloatVector gained = FloatVector.fromMemorySegment(FLOATS, total.segment(), offset, ORDER);
            for (int term = terms.length - 1; term >= 0; term--) {
                FloatVector values = FloatVector.fromMemorySegment(FLOATS, terms[term].segment(), offset, ORDER);
                combined = combined.add(values.mul(weights[term]));
                gained = gained.add(values.mul(gains[term]));
            }
            combined.intoMemorySegment(terms[0].segment(), offset, ORDER);
            gained.intoMemorySegment(total.segment(), offset, ORDER);
        }
        ScalarSolverKernels.combineTail(terms, weights, gains, total, whole, to);
    }
}
