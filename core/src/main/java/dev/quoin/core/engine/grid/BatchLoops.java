package dev.quoin.core.engine.grid;

/** Loops over the first {@code count} elements of heap arrays, which the JIT turns into SIMD instructions. */
final class BatchLoops {
    private BatchLoops() {}

    static void scale(float[] values, float factor, int count) {
        for (int i = 0; i < count; i++) {
            values[i] *= factor;
        }
    }

    static void addScaled(float[] sums, float[] values, float factor, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * values[i];
        }
    }

    /** Sets the values whose out-degree is 0 to 0. */
    static void zeroSinks(float[] values, int[] outDegrees, int count) {
        for (int i = 0; i < count; i++) {
            values[i] *= (float) Math.min(1, outDegrees[i]);
        }
    }

    /** Replaces each value by its product with {@code factors}, less {@code subtrahends}. */
    static void multiplyAndSubtract(float[] values, float[] factors, float[] subtrahends, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = values[i] * factors[i] - subtrahends[i];
        }
    }
}
