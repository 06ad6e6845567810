package dev.quoin.vectorized;

/**
 * What one {@linkplain ClassCopies copy} of the {@link WideKernels} is specialised for. A constant stride makes a pull
 * a third faster.
 */
record WideVariant(int widestBits, Operator operator, int cellBytes, boolean weighted, long stride) {
    private static final int MAX_VECTORS = 8;

    /** Returns the width of the vectors, which are no longer than a row. */
    int bits() {
        return (int) Math.min(widestBits, stride * Byte.SIZE);
    }

    /** Returns the number of vectors that a pull folds at once: a power of two that divides those of a row. */
    int vectors() {
        return (int) Math.min(MAX_VECTORS, Long.lowestOneBit(stride * Byte.SIZE / bits()));
    }
}
