package dev.quoin.core.traversal;

import dev.quoin.partitioner.coarsen.SparseAccumulator;

/** Sums the weights of a {@link WeightedGraph}'s edges by the group that they lead to. Loops do not count. Not thread-safe. */
public final class GroupSums {
    final SparseAccumulator sums;

    GroupSums(SparseAccumulator sums) {
        this.sums = sums;
    }

    /** Adds the edges of a node. {@code groups} holds the group of each node, which is below the number of nodes. */
    public void add(WeightedGraph graph, int node, Ints groups) {
        sums.add(graph.graph, node, groups.array());
    }

    /** As {@link #add}, for the edges to the nodes that have the same element of {@code regions} as this one. */
    public void addWithin(WeightedGraph graph, int node, Ints regions, Ints groups) {
        sums.addWithin(graph.graph, node, regions.array(), groups.array());
    }

    /** Returns the number of groups whose sum is not zero. */
    public int count() {
        return sums.count();
    }

    /** Returns one of those groups. They are in the order of their first edges. */
    public int group(int place) {
        return sums.group(place);
    }

    /** Returns the sum of a group. */
    public double weight(int group) {
        return sums.weight(group);
    }

    /**
     * Sets all sums to zero, and returns the group whose sum less {@code factor} times its cost was highest. Returns -1 if that was nowhere
     * above {@code least}.
     */
    public int takeBest(Doubles costs, double factor, double least) {
        return sums.takeBest(costs.array(), factor, least);
    }

    /** Returns the sum of the group that {@link #takeBest} found. */
    public double bestWeight() {
        return sums.bestWeight();
    }

    /** Sets all sums to zero, in a time that depends only on {@link #count()}. */
    public void clear() {
        sums.clear();
    }
}
