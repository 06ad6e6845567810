package dev.quoin.core.engine.fold;

import java.util.Arrays;

/**
 * Sums batches of terms. It keeps a partial sum for each position in a batch, so the JIT turns a loop that adds to them
 * into SIMD instructions, and the order of addition is the same on every CPU. Not thread-safe.
 */
final class PartialSums {
    private final double[] partials;
    private int used;

    PartialSums(int capacity) {
        partials = new double[capacity];
    }

    /** Returns the partial sums, to whose first {@code count} the caller adds a term each. */
    double[] forBatch(int count) {
        used = Math.max(used, count);
        return partials;
    }

    /** Returns the sum of all terms, and starts afresh. */
    double take() {
        // Two sums are kept, since each addition to one would wait for the last.
        double even = used % 2 == 0 ? 0 : partials[used - 1];
        double odd = 0;
        for (int i = 1; i < used; i += 2) {
            even += partials[i - 1];
            odd += partials[i];
        }
        Arrays.fill(partials, 0, used, 0);
        used = 0;
        return even + odd;
    }
}
