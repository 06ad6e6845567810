package dev.quoin.partitioner.edges;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import org.jspecify.annotations.Nullable;

/** How weights are stored: in the narrowest form that holds all of them exactly. */
public enum Weighting {
    /** Every weight is 1. */
    NONE(0),
    FLOAT(Float.BYTES),
    DOUBLE(Double.BYTES);

    private final int bytes;

    Weighting(int bytes) {
        this.bytes = bytes;
    }

    public static Weighting of(@Nullable RealArray weights) {
        return weights == null ? NONE : weights.wide() ? DOUBLE : FLOAT;
    }

    /** The narrowest form for the first {@code count} weights. */
    public static Weighting needed(double[] weights, int count) {
        boolean ones = true;
        for (int i = 0; i < count; i++) {
            if (!RealArray.fitsFloat(weights[i])) {
                return DOUBLE;
            }
            ones &= weights[i] == 1;
        }
        return ones ? NONE : FLOAT;
    }

    public int bytes() {
        return bytes;
    }

    public Weighting widest(Weighting other) {
        return bytes >= other.bytes ? this : other;
    }

    public @Nullable RealArray allocate(long length, Region region) {
        return this == NONE ? null : region.reals(length, this == DOUBLE);
    }

    /** Refuses what cannot be a weight. */
    public static void check(double weight) {
        if (!Double.isFinite(weight)) {
            throw new IllegalArgumentException("a weight must be finite, not " + weight);
        }
    }
}
