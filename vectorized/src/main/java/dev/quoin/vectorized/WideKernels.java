package dev.quoin.vectorized;

import java.lang.foreign.MemorySegment;

/**
 * Works on <em>wide values</em>, which are rows of cells: unsigned bytes, floats or doubles. An instance serves one
 * type of cell, one operator and one stride. Positions and lengths are in bytes. Each cell is computed alone and
 * rounded after each operation, and sums over cells have a fixed order, so the results do not depend on the vector
 * width. Bytes saturate at 0 and 255.
 */
public interface WideKernels {
    /** The size of the narrowest vector. */
    int MIN_STRIDE = 16;

    /**
     * Returns the distance between rows of {@code bytes} each at which {@link #pull} can read them: 16, 32 or a
     * multiple of 64.
     */
    static long strideFor(long bytes) {
        return bytes <= MIN_STRIDE ? MIN_STRIDE : bytes <= 2 * MIN_STRIDE ? 2 * MIN_STRIDE : (bytes + 63) & -64;
    }

    Operator operator();

    /** Returns the bytes from one row to the next in the arrays that {@link #pull} works on. */
    long stride();

    double identity();

    /**
     * Folds the rows that the sources of the lanes {@code from} to {@code to} sent into the rows of their targets. A
     * lane is folded in order, and then into its target. Weighted kernels first multiply a row by its arc's weight if
     * they sum, and otherwise add the weight.
     *
     * @param from the first lane of a slice, or the first loose lane
     * @param firstSlot the position in {@code slots} of the row of the column's first target
     * @param oneSlot whether all lanes are folded into that first row
     */
    void pull(SliceRun run, int from, int to, MemorySegment sent, MemorySegment slots, long firstSlot, boolean oneSlot);

    void fill(MemorySegment row, long at, long bytes, double value);

    /** Folds a row into another, and returns whether a cell of that changed. */
    boolean fold(MemorySegment row, long at, MemorySegment other, long otherAt, long bytes);

    /**
     * Sets a row to another, or to itself, times a factor. The factor is first rounded to a float if the cells are
     * floats.
     */
    void setScaled(MemorySegment row, long at, MemorySegment other, long otherAt, long bytes, double factor);

    /** As {@link #setScaled}, but adds the products to the row. */
    void addScaled(MemorySegment row, long at, MemorySegment other, long otherAt, long bytes, double factor);

    /** Divides a row by a number, which is first rounded as a factor is. */
    void divide(MemorySegment row, long at, long bytes, double divisor);

    /**
     * Returns the sum of the cells' squares, or else of their absolute values. The cells of each whole 16 bytes of
     * floats or doubles go to partial sums of their own type, which are then added in order, and the other cells after
     * them.
     */
    double sum(MemorySegment row, long at, long bytes, boolean squares);
}
