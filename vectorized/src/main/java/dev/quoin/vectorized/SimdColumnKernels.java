package dev.quoin.vectorized;

import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Implements {@link ColumnKernels} with the Vector API. Runs as a {@linkplain ClassCopies copy} for each width. */
@NotInlined
final class SimdColumnKernels implements ColumnKernels {
    private static final VectorShape SHAPE =
            VectorShape.forBitSize(KernelVariant.of(MethodHandles.lookup()).bits());
    private static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, SHAPE);
    private static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    /** Takes the last elements of an array, where a whole vector would reach past the end. */
    private static final ScalarColumnKernels TAIL = new ScalarColumnKernels();

    @Override
    public long codesBetween(MemorySegment codes, int width, long from, int count, long low, long high) {
        if ((from + Long.SIZE) * width > codes.byteSize()) {
            return TAIL.codesBetween(codes, width, from, count, low, high);
        }
        long bits = switch (width) {
            case Byte.BYTES -> bytes(codes, from, count, (byte) low, (byte) (high - low));
            case Short.BYTES -> shorts(codes, from, count, (short) low, (short) (high - low));
            case Integer.BYTES -> ints(codes, from, count, (int) low, (int) (high - low));
            default -> longs(codes, from, count, low, high - low);
        };
        return bits & (-1L >>> -count);
    }

    @Override
    public long realsBetween(RealArray reals, long from, int count, double low, double high) {
        if (reals.width() == Byte.BYTES) {
            long first = (long) Math.max(0, Math.ceil(low));
            long last = (long) Math.min(0xFF, Math.floor(high));
            return first > last ? 0 : codesBetween(reals.segment(), Byte.BYTES, from, count, first, last);
        }
        if ((from + Long.SIZE) * reals.width() > reals.segment().byteSize()) {
            return TAIL.realsBetween(reals, from, count, low, high);
        }
        float first = (float) low;
        float last = (float) high;
        long bits = reals.width() == Double.BYTES
                ? doubles(reals.segment(), from, count, low, high)
                : floats(
                        reals.segment(),
                        from,
                        count,
                        first < low ? Math.nextUp(first) : first,
                        last > high ? Math.nextDown(last) : last);
        return bits & (-1L >>> -count);
    }

    private static long bytes(MemorySegment values, long from, int count, byte low, byte span) {
        long bits = 0;
        for (int i = 0; i < count; i += BYTES.length()) {
            ByteVector lanes = ByteVector.fromMemorySegment(BYTES, values, (from + i) * Byte.BYTES, ORDER);
            bits |= lanes.sub(low).compare(VectorOperators.ULE, span).toLong() << i;
        }
        return bits;
    }

    private static long shorts(MemorySegment values, long from, int count, short low, short span) {
        long bits = 0;
        for (int i = 0; i < count; i += SHORTS.length()) {
            ShortVector lanes = ShortVector.fromMemorySegment(SHORTS, values, (from + i) * Short.BYTES, ORDER);
            bits |= lanes.sub(low).compare(VectorOperators.ULE, span).toLong() << i;
        }
        return bits;
    }

    private static long ints(MemorySegment values, long from, int count, int low, int span) {
        long bits = 0;
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector lanes = IntVector.fromMemorySegment(INTS, values, (from + i) * Integer.BYTES, ORDER);
            bits |= lanes.sub(low).compare(VectorOperators.ULE, span).toLong() << i;
        }
        return bits;
    }

    private static long longs(MemorySegment values, long from, int count, long low, long span) {
        long bits = 0;
        for (int i = 0; i < count; i += LONGS.length()) {
            LongVector lanes = LongVector.fromMemorySegment(LONGS, values, (from + i) * Long.BYTES, ORDER);
            bits |= lanes.sub(low).compare(VectorOperators.ULE, span).toLong() << i;
        }
        return bits;
    }

    private static long floats(MemorySegment values, long from, int count, float low, float high) {
        long bits = 0;
        for (int i = 0; i < count; i += FLOATS.length()) {
            FloatVector lanes = FloatVector.fromMemorySegment(FLOATS, values, (from + i) * Float.BYTES, ORDER);
            bits |= lanes.compare(VectorOperators.GE, low)
                            .and(lanes.compare(VectorOperators.LE, high))
                            .toLong()
                    << i;
        }
        return bits;
    }

    private static long doubles(MemorySegment values, long from, int count, double low, double high) {
        long bits = 0;
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector lanes = DoubleVector.fromMemorySegment(DOUBLES, values, (from + i) * Double.BYTES, ORDER);
            bits |= lanes.compare(VectorOperators.GE, low)
                            .and(lanes.compare(VectorOperators.LE, high))
                            .toLong()
                    << i;
        }
        return bits;
    }
}
