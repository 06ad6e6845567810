package dev.quoin.vectorized;

/**
 * A batch of rows that are cut into groups of consecutive arcs. A kernel copies a whole vector for each group, and the
 * next group overwrites what was too much. So no loop ends at a point that depends on a degree. Not thread-safe.
 */
public final class ArcGroups {
    /** The most arcs in a group. */
    public static final int WIDTH = 16;

    /** The first arc of each group. */
    public final long[] firstArcs;

    /** The number of arcs in the groups before each one. */
    public final int[] places;

    /** The distance of each group's source. */
    public final double[] distances;

    public int count;
    public int arcs;

    public ArcGroups(int capacity) {
        firstArcs = new long[capacity];
        places = new int[capacity];
        distances = new double[capacity];
    }
}
