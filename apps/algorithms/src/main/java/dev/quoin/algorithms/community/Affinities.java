package dev.quoin.algorithms.community;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.layout.Adjacency;

/** Sums of the weight from some nodes to each group. Clearing costs in step with the groups that were met. Whoever uses them holds their lock. */
final class Affinities {
    private static final int RUN = Long.SIZE;

    private final int[] staged = new int[RUN];
    private final DoubleArray weights;
    private final IntArray met;
    private int count;

    Affinities(int groups, Region region) {
        weights = region.doubles(groups);
        met = region.ints(groups + 1L);
    }

    static long bytes(int groups) {
        return (groups + 1L) * (DoubleArray.BYTES + IntArray.BYTES);
    }

    void add(Network network, int node, IntArray groups) {
        Adjacency rows = network.rows();
        for (long from = rows.start(node), end = network.ends().get(node); from < end; from += RUN) {
            int length = (int) Math.min(RUN, end - from);
            lookUp(rows.columns(), from, length, groups, node);
            tally(rows, from, length);
        }
    }

    /** As {@link #add}, for the neighbours in the node's own community. */
    void addWithin(Network network, int node, IntArray communities, IntArray groups) {
        Adjacency rows = network.rows();
        int own = communities.get(node);
        for (long from = rows.start(node), end = network.ends().get(node); from < end; from += RUN) {
            int length = (int) Math.min(RUN, end - from);
            lookUp(rows.columns(), from, length, communities, node);
            for (int i = 0; i < length; i++) {
                if (staged[i] == own) {
                    count = add(groups.get(rows.columns().get(from + i)), rows.weight(from + i), count);
                }
            }
        }
    }

    /** A loop of its own, so that its cache misses overlap. A loop's group is -1. */
    private void lookUp(IntArray columns, long from, int length, IntArray groups, int node) {
        for (int i = 0; i < length; i++) {
            int other = columns.get(from + i);
            staged[i] = other == node ? -1 : groups.get(Integer.toUnsignedLong(other));
        }
    }

    private void tally(Adjacency rows, long from, int length) {
        long fresh = 0;
        for (int i = 0; i < length; i++) {
            double weight = rows.weight(from + i);
            if (staged[i] >= 0 && weight != 0) {
                double before = weights.get(staged[i]);
                weights.set(staged[i], before + weight);
                fresh |= ((Double.doubleToRawLongBits(before) - 1) >>> 63) << i;
            }
        }
        for (; fresh != 0; fresh &= fresh - 1) {
            met.set(count++, staged[Long.numberOfTrailingZeros(fresh)]);
        }
    }

    int count() {
        return count;
    }

    int group(int index) {
        return met.get(index);
    }

    double weight(int group) {
        return weights.get(group);
    }

    void clear() {
        for (int i = 0; i < count; i++) {
            weights.set(met.get(i), 0);
        }
        count = 0;
    }

    /** Writes all but one group as a row, returns its end, and clears. */
    long drainTo(IntArray columns, DoubleArray rowWeights, long start, int except) {
        long end = start;
        for (int i = 0; i < count; i++) {
            if (met.get(i) != except) {
                columns.set(end, met.get(i));
                rowWeights.set(end++, weights.get(met.get(i)));
            }
        }
        clear();
        return end;
    }

    /** An edge that weighs nothing is no edge. */
    private int add(int group, double weight, int listed) {
        double before = weights.get(group);
        if (weight == 0) {
            return listed;
        }
        met.set(listed, group);
        weights.set(group, before + weight);
        return listed + (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
    }
}
