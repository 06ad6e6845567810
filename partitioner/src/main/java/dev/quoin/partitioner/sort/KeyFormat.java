package dev.quoin.partitioner.sort;

/**
 * How an arc becomes a sort key. From its high bits to its low ones, a key holds the high bits of the arc's column, its
 * row, and the low {@code shift} bits of its column. The lowest bit is left for {@link ArcKeys#MIRRORED}.
 *
 * @param vertexBits the bits of the largest vertex; if {@code shift} equals this, arcs sort by row and then by column
 */
public record KeyFormat(int vertexBits, int shift) {
    /** Returns the number of bits in the largest number below {@code count}. */
    public static int bitsFor(long count) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, count) - 1);
    }

    /** Returns the number of key bits that determine the order. */
    int bits() {
        return Math.max(1, 2 * vertexBits);
    }
}
