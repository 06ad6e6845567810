package dev.quoin.partitioner.edges;

/** A batch of arcs on the heap. Handing arcs on in batches keeps each stage's loop tight and its calls few. */
public final class Arcs {
    public static final int CAPACITY = 1024;

    public final int[] rows = new int[CAPACITY];
    public final int[] columns = new int[CAPACITY];
    public final double[] weights = new double[CAPACITY];
    public int count;
}
