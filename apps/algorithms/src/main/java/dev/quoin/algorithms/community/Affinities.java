package dev.quoin.algorithms.community;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.layout.Adjacency;

/** One worker's sums of the weight from some nodes to each group. Clearing costs in step with the groups that were met. */
final class Affinities {
    private final DoubleArray weights;
    private final IntArray met;
    private int count;

    Affinities(int groups, Region region) {
        weights = region.doubles(groups);
        met = region.ints(groups + 1L);
    }

    void add(Network network, int node, IntArray groups) {
        Adjacency rows = network.rows();
        int listed = count;
        for (long arc = rows.start(node), end = network.ends().get(node); arc < end; arc++) {
            int other = rows.columns().get(arc);
            if (other != node) {
                listed = add(groups.get(other), rows.weight(arc), listed);
            }
        }
        count = listed;
    }

    /** As {@link #add}, for the neighbours in the node's own community. */
    void addWithin(Network network, int node, IntArray communities, IntArray groups) {
        Adjacency rows = network.rows();
        int own = communities.get(node);
        int listed = count;
        for (long arc = rows.start(node), end = network.ends().get(node); arc < end; arc++) {
            int other = rows.columns().get(arc);
            if (other != node && communities.get(other) == own) {
                listed = add(groups.get(other), rows.weight(arc), listed);
            }
        }
        count = listed;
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
