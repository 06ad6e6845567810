package dev.quoin.partitioner.rows;

import dev.quoin.partitioner.sort.KeyFormat;

/**
 * Divides the vertices into chunks of {@code 1 << shift}. Schedules count in chunks, and no column of the grid spans
 * two.
 */
public record Chunks(int vertices, int shift) {
    /** A vertex's offset within its chunk takes at most 16 bits. */
    public static final int MAX_SHIFT = 16;
    /** Stores of versions 1 and 2 number the chunks with 24 bits. */
    public static final int MAX_COUNT = 1 << 24;

    private static final int MIN_SHIFT = 10;
    private static final int MAX_CHOSEN_ROW_BITS = 12;
    /** Enough columns to keep the workers of a common machine busy. */
    private static final int MIN_COLUMNS = 32;

    public Chunks {
        if (vertices < 0 || shift < 0 || shift > MAX_SHIFT || vertices >> shift >= MAX_COUNT) {
            throw new IllegalArgumentException(vertices + " vertices cannot be cut into chunks of 2^" + shift);
        }
    }

    /**
     * Returns the largest chunks whose values fit the L2 cache: 64 K vertices take 256 to 512 KB. Smaller graphs get
     * smaller chunks. The actual cache size is ignored, so that a store is the same on every machine.
     */
    public static Chunks of(int vertices) {
        return new Chunks(
                vertices, Math.clamp(KeyFormat.bitsFor(vertices / MIN_COLUMNS + 1L) - 1, MIN_SHIFT, MAX_SHIFT));
    }

    /** Returns the chunks for another number of vertices. A chunk size that the user chose is kept. */
    public Chunks resized(int others) {
        return hasDefaultSize() ? of(others) : new Chunks(others, shift);
    }

    /** Returns the number of chunks, which GridGraph calls P. */
    public int count() {
        return (int) ((vertices + (1L << shift) - 1) >> shift);
    }

    /** Returns the size of the largest chunk. */
    public int size() {
        return Math.min(vertices, 1 << shift);
    }

    /** Returns the first index of {@code chunk}, or the number of vertices for a chunk past the last. */
    public int start(int chunk) {
        return (int) Math.min(vertices, (long) chunk << shift);
    }

    /**
     * Returns the size of a chunk of sources, as a power of two. By default it is the largest, since the arcs of a
     * target are then cut least often. A size that the user chose holds for the sources too, unless the grid would get
     * too many rows.
     */
    public int sourceShift() {
        return hasDefaultSize()
                ? MAX_SHIFT
                : Math.clamp(KeyFormat.bitsFor(vertices) - MAX_CHOSEN_ROW_BITS, shift, MAX_SHIFT);
    }

    /** Returns the number of chunks of sources, each of which is a row of the grid. */
    public int rows() {
        return (int) Math.ceilDiv(vertices, 1L << sourceShift());
    }

    private boolean hasDefaultSize() {
        return shift == of(vertices).shift;
    }
}
