package dev.quoin.vectorized;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** Implements {@link EdgeKernels} with the Vector API. Runs as a {@linkplain ClassCopies copy} for each width. */
final class SimdEdgeKernels implements EdgeKernels {
    private static final int BITS = KernelVariant.of(MethodHandles.lookup()).bits();
    private static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));
    private static final VectorSpecies<Integer> TARGETS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(Math.min(BITS, ArcGroups.WIDTH * Integer.SIZE)));

    /** This species and the next have as many lanes as {@link #DOUBLES}. */
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(BITS / 2));

    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(BITS / 2));
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    @Override
    @NotInlined
    public void stage(ArcGroups groups, IntArray columns, @Nullable RealArray weights, int[] targets, double[] offers) {
        // The vectors of a later group could reach beyond the arrays.
        long lastSafeArc = columns.length() - 2 * ArcGroups.WIDTH;
        long[] firstArcs = groups.firstArcs;
        int[] places = groups.places;
        double[] distances = groups.distances;
        MemorySegment targetBytes = columns.segment();
        MemorySegment weightBytes = weights == null ? targetBytes : weights.segment();
        int width = weights == null ? 0 : weights.width();
        for (int group = 0, count = groups.count; group < count; group++) {
            long arc = firstArcs[group];
            if (arc > lastSafeArc) {
                ScalarEdgeKernels.stageGroup(groups, group, columns, weights, targets, offers);
                continue;
            }
            int place = places[group];
            double distance = distances[group];
            for (int i = 0; i < ArcGroups.WIDTH; i += TARGETS.length()) {
                IntVector.fromMemorySegment(TARGETS, targetBytes, (arc + i) * IntArray.BYTES, ORDER)
                        .intoArray(targets, place + i);
            }
            for (int i = 0; i < ArcGroups.WIDTH; i += DOUBLES.length()) {
                if (width == Float.BYTES) {
                    ((DoubleVector) FloatVector.fromMemorySegment(FLOATS, weightBytes, (arc + i) * Float.BYTES, ORDER)
                                    .convertShape(VectorOperators.F2D, DOUBLES, 0))
                            .add(distance)
                            .intoArray(offers, place + i);
                } else if (width == Double.BYTES) {
                    DoubleVector.fromMemorySegment(DOUBLES, weightBytes, (arc + i) * Double.BYTES, ORDER)
                            .add(distance)
                            .intoArray(offers, place + i);
                } else if (width == Byte.BYTES) {
                    ((DoubleVector) ByteVector.fromMemorySegment(ByteVector.SPECIES_64, weightBytes, arc + i, ORDER)
                                    .convertShape(VectorOperators.ZERO_EXTEND_B2I, INTS, 0)
                                    .convertShape(VectorOperators.I2D, DOUBLES, 0))
                            .add(distance)
                            .intoArray(offers, place + i);
                } else {
                    DoubleVector.broadcast(DOUBLES, distance + 1).intoArray(offers, place + i);
                }
            }
        }
    }

    @Override
    public long shorter(double[] offers, double[] distances, int from) {
        long bits = 0;
        for (int i = 0; i < Long.SIZE; i += DOUBLES.length()) {
            bits |= DoubleVector.fromArray(DOUBLES, offers, from + i)
                            .lt(DoubleVector.fromArray(DOUBLES, distances, from + i))
                            .toLong()
                    << i;
        }
        return bits;
    }
}
