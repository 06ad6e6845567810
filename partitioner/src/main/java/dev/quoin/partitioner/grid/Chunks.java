package dev.quoin.partitioner.grid;

/** The vertices, cut into chunks of {@code 1 << shift}. The grid has a row and a column for each chunk. */
public record Chunks(int vertices, int shift) {
    /** A vertex's number within its chunk takes at most 16 bits. */
    public static final int MAX_SHIFT = 16;
    /** Rows are numbered in 24 bits. */
    public static final int MAX_COUNT = 1 << 24;

    private static final int MIN_SHIFT = 10;
    /** Enough columns to keep the workers of a common machine busy. */
    private static final int FEWEST = 32;

    public Chunks {
        if (vertices < 0 || shift < 0 || shift > MAX_SHIFT || vertices >> shift >= MAX_COUNT) {
            throw new IllegalArgumentException(vertices + " vertices cannot be cut into chunks of 2^" + shift);
        }
    }

    /**
     * The largest chunks whose values stay in the second-level cache: 64 K vertices take 256 to 512 KB. Smaller graphs get
     * smaller chunks. The machine is not asked, so that a store is the same wherever it is made.
     */
    public static Chunks of(int vertices) {
        return new Chunks(vertices, Math.clamp(bitsFor(vertices / FEWEST + 1L) - 1, MIN_SHIFT, MAX_SHIFT));
    }

    /** GridGraph's P. */
    public int count() {
        return (int) ((vertices + (1L << shift) - 1) >> shift);
    }

    /** The size of the largest chunk. */
    public int size() {
        return Math.min(vertices, 1 << shift);
    }

    /** The first vertex of a chunk, or past the last chunk the number of vertices. */
    public int start(int chunk) {
        return (int) Math.min(vertices, (long) chunk << shift);
    }

    /** The bits of the largest number below {@code count}. */
    static int bitsFor(long count) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, count) - 1);
    }
}
