package dev.quoin.core.query;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;

/**
 * Holds the labels of a search with several criteria. A <em>label</em> stands for one path to a vertex. It has the
 * path's cost, its number of edges, the {@linkplain EdgeOrder key} of its last edge, and the label before it. Labels
 * can be linked into lists.
 */
final class PathLabels {
    static final int NONE = 0;

    private static final int VERTEX = 0;
    private static final int HOPS = 1;
    private static final int PREVIOUS = 2;
    private static final int NEXT = 3;
    private static final int DROPPED = 4;
    private static final int FIELDS = 5;

    private final ArrayGrower grower;
    private IntArray fields = ArrayGrower.NO_INTS;
    private DoubleArray costs = ArrayGrower.NO_DOUBLES;
    private LongArray keys = ArrayGrower.NO_LONGS;
    private int count;

    PathLabels(ArrayGrower grower) {
        this.grower = grower;
    }

    /** Adds two costs. A sum that overflows stays finite, so that it is not taken for the lack of a path. */
    static double sum(double cost, double more) {
        return cost + more < Double.MAX_VALUE ? cost + more : Double.MAX_VALUE;
    }

    int count() {
        return count;
    }

    /** Forgets all but the first {@code kept} labels. */
    void truncate(int kept) {
        count = kept;
    }

    int add(int vertex, double cost, int hops, long key, int previous) {
        int label = Math.incrementExact(count);
        fields = grower.fit(fields, (label + 1L) * FIELDS);
        costs = grower.fit(costs, label + 1L);
        keys = grower.fit(keys, label + 1L);
        count = label;
        set(label, VERTEX, vertex);
        set(label, HOPS, hops);
        set(label, PREVIOUS, previous);
        set(label, NEXT, NONE);
        set(label, DROPPED, 0);
        costs.set(label, cost);
        keys.set(label, key);
        return label;
    }

    int vertex(int label) {
        return get(label, VERTEX);
    }

    double cost(int label) {
        return costs.get(label);
    }

    int hops(int label) {
        return get(label, HOPS);
    }

    long key(int label) {
        return keys.get(label);
    }

    int previous(int label) {
        return get(label, PREVIOUS);
    }

    int next(int label) {
        return get(label, NEXT);
    }

    void link(int label, int next) {
        set(label, NEXT, next);
    }

    /** Marks a label as one that a later label has made needless. */
    void drop(int label) {
        set(label, DROPPED, 1);
    }

    boolean isDropped(int label) {
        return get(label, DROPPED) != 0;
    }

    private int get(int label, int field) {
        return fields.get((long) label * FIELDS + field);
    }

    private void set(int label, int field, int value) {
        fields.set((long) label * FIELDS + field, value);
    }
}
