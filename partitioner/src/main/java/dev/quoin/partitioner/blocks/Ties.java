package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.Watch;

/** How many edges lead from some nodes to each cluster. Clearing costs in step with the clusters that were met. */
final class Ties {
    private final IntArray strengths;
    private final IntArray met;
    private int count;

    Ties(int clusters, Region region) {
        strengths = region.ints(clusters);
        met = region.ints(clusters + 1L);
    }

    void add(Level level, int node, IntArray labels) {
        Watch.checkAt(node);
        IntArray columns = level.columns();
        IntArray arcStrengths = level.strengths();
        int listed = count;
        for (long arc = level.offsets().get(node), end = level.offsets().get(node + 1L); arc < end; arc++) {
            int other = columns.get(arc);
            if (other != node) {
                int cluster = labels.get(other);
                int before = strengths.get(cluster);
                met.set(listed, cluster);
                listed += before == 0 ? 1 : 0;
                strengths.set(cluster, (int) Math.min(
                        Integer.MAX_VALUE, (long) before + (arcStrengths == null ? 1 : arcStrengths.get(arc))));
            }
        }
        count = listed;
    }

    int count() {
        return count;
    }

    int cluster(int index) {
        return met.get(index);
    }

    int strength(int cluster) {
        return strengths.get(cluster);
    }

    void clear() {
        for (int i = 0; i < count; i++) {
            strengths.set(met.get(i), 0);
        }
        count = 0;
    }
}
