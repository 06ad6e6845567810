package dev.quoin.vectorized;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;

/**
 * The kernels that need no fold operator: scaled sums, list intersection, and the frontier transformation of "A New
 * Frontier for Pull-Based Graph Processing" (Grossman and Kozyrakis, 2019), known as Wedge.
 */
public interface VertexKernels {

    /** Adds {@code factor * values[from + i]} to each {@code sums[i]}. */
    void addScaled(DoubleArray values, long from, double factor, double[] sums);

    /**
     * Intersects two strictly ascending lists, and returns the number of common values. Adds {@code amount} to
     * {@code tallies[i]} for each common value {@code own[i]}. Past its length, each array must have
     * {@link Kernels#LANES} sentinels that do not descend and do not occur in the other array.
     */
    int intersect(int[] own, int length, int[] other, int otherLength, int[] tallies, int amount);

    /**
     * Turns {@code count} ascending entries of an edge index into bits of the Wedge frontier, where a bit stands for
     * {@code 1 << shift} edge vectors. Lists each bit once, and returns how many there are.
     */
    int wedgeBits(IntArray entries, long from, int count, int shift, int[] bits);
}
