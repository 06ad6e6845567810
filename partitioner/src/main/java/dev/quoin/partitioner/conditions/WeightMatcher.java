package dev.quoin.partitioner.conditions;

import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.vectorized.ColumnKernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests the weights for ranges. A weight of NaN, which only a faulty row has, passes no test. */
final class WeightMatcher implements RowMatcher {
    private static final long INFINITY = RawValues.ofReal(Double.POSITIVE_INFINITY);

    private final RawRanges ofDoubles;
    private final RawRanges ofFloats;
    private final ColumnKernels kernels;

    /** The second ranges apply to weights in single precision. */
    WeightMatcher(RawRanges ofDoubles, RawRanges ofFloats, ColumnKernels kernels) {
        this.ofDoubles = ofDoubles;
        this.ofFloats = ofFloats;
        this.kernels = kernels;
    }

    @Override
    public long mask(List<Column> columns, @Nullable RealArray weights, long from, int count) {
        if (weights == null) {
            return passes(1) ? -1L >>> -count : 0;
        }
        RawRanges ranges = weights.width() == Double.BYTES ? ofDoubles : ofFloats;
        long bits = 0;
        if (ranges.lows.length > RawRanges.MAX_SCANNED) {
            for (int i = 0; i < count; i++) {
                bits |= (passes(weights.get(from + i)) ? 1L : 0L) << i;
            }
            return bits;
        }
        for (int range = 0; range < ranges.lows.length; range++) {
            bits |= kernels.realsBetween(weights, from, count, weight(ranges.lows[range]), weight(ranges.highs[range]));
        }
        return bits;
    }

    @Override
    public boolean test(ValueRow row, double weight) {
        return passes(weight);
    }

    @Override
    public @Nullable ColumnLimit limit() {
        ColumnLimit first = ofDoubles.limit(ColumnLimit.WEIGHT);
        ColumnLimit second = ofFloats.limit(ColumnLimit.WEIGHT);
        return first == null || second == null ? null : first.looser(second);
    }

    private boolean passes(double weight) {
        return !Double.isNaN(weight)
                && ((double) (float) weight == weight ? ofFloats : ofDoubles).contains(RawValues.ofReal(weight));
    }

    private static double weight(long raw) {
        return RawValues.real(Math.clamp(raw, -INFINITY, INFINITY));
    }
}
