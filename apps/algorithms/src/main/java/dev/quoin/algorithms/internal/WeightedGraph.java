package dev.quoin.algorithms.internal;

import dev.quoin.core.builtin.TraversalAccess;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.coarsen.CoarseGraph;
import dev.quoin.partitioner.coarsen.ConnectedPieces;
import dev.quoin.partitioner.coarsen.Contraction;
import dev.quoin.partitioner.coarsen.SparseAccumulator;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * An undirected graph with weights on its edges and its nodes, for multilevel methods. Contracting it merges each group
 * of nodes into one node, adds up the weights, and drops the edges within a group. To save memory, a heavy sum may be
 * listed as several parallel edges. Immutable and thread-safe.
 */
public final class WeightedGraph {
    private final CoarseGraph graph;
    private final WorkerPool workers;
    private final long edgeCount;

    private WeightedGraph(CoarseGraph graph, long edgeCount, WorkerPool workers) {
        this.edgeCount = edgeCount;
        this.graph = graph;
        this.workers = workers;
    }

    /** Returns symmetric lists without a negative weight as a graph whose nodes have these weights. */
    public static WeightedGraph of(Neighbours lists, Doubles nodeWeights, Traversal traversal) {
        TraversalAccess access = TraversalAccess.get();
        return new WeightedGraph(
                new CoarseGraph(access.rows(lists), array(nodeWeights)),
                lists.edgeCount(),
                access.run(traversal).workers());
    }

    /** Returns the total weight of a node's edges before any contraction, with its loops counted twice. */
    public double strength(int node) {
        Adjacency lists = graph.rows();
        long end = lists.end(node);
        double sum = lists.weights() == null ? (double) lists.degree(node) : 0;
        for (long edge = lists.start(node); lists.weights() != null && edge != end; edge++) {
            sum += lists.weight(edge);
        }
        for (long edge = lists.columns().lowerBound(lists.start(node), end, node);
                edge != end && lists.columns().get(edge) == node;
                edge++) {
            sum += lists.weight(edge);
        }
        return sum;
    }

    /** Returns the number of nodes, which are numbered from 0. */
    public int nodeCount() {
        return graph.nodes();
    }

    /** Returns the total length of the nodes' lists of edges, with each sum of a contraction counted once. */
    public long edgeCount() {
        return edgeCount;
    }

    /** Returns the weight of a node. */
    public double nodeWeight(int node) {
        return graph.weight(node);
    }

    /** Returns the length of a node's list of edges. */
    public long degree(int node) {
        return graph.degree(node);
    }

    /** Returns the number of a node's first edge. After a contraction, the nodes' edges lie in no particular order. */
    public long firstEdge(int node) {
        return graph.rows().start(node);
    }

    /** Returns the number of a node's last edge plus one. */
    public long endEdge(int node) {
        return graph.ends().get(node);
    }

    /** Returns the node at the far end of an edge. */
    public int neighbour(long edge) {
        return graph.rows().columns().get(edge);
    }

    /** Returns the weight of an edge. */
    public double weight(long edge) {
        return graph.rows().weight(edge);
    }

    /** Returns the weight of a node's edges to the other nodes that have the same element of {@code groups}. */
    public double weightWithin(int node, Ints groups) {
        return graph.weightWithin(node, array(groups));
    }

    /**
     * Sets {@code marks} to 1 for the neighbours of a node that are not in a group. Threads may do so at the same time.
     */
    public void markNeighboursOutside(int node, Ints groups, int group, Ints marks) {
        graph.markNeighboursOutside(node, array(groups), group, array(marks));
    }

    /**
     * Returns sums for the workers, by their number. If memory is short, workers share them, so hold a sum's lock while
     * using it.
     */
    public IntFunction<GroupSums> groupSums(Workspace memory) {
        long each = SparseAccumulator.bytes(nodeCount());
        int count = 1 + region(memory).budget().spareCount(workers.threads() - 1, each);
        List<GroupSums> sums = Stream.generate(() -> new GroupSums(new SparseAccumulator(nodeCount(), region(memory))))
                .limit(count)
                .toList();
        return worker -> sums.get(worker % count);
    }

    /**
     * Returns the graph with a node for each of {@code count} groups, which are numbered from 0. It uses all workers.
     *
     * @param sums the {@link #groupSums} of this graph or of a finer one
     */
    public WeightedGraph contract(Ints groups, int count, IntFunction<GroupSums> sums, Workspace memory) {
        PerWorker<SparseAccumulator> accumulators = new PerWorker<>(workers, worker -> sums.apply(worker).sums);
        Contraction.Outcome coarse = Phase.named(
                "contracting",
                () -> Contraction.of(
                        new Contraction.Outcome(graph, edgeCount),
                        array(groups),
                        count,
                        workers,
                        accumulators,
                        region(memory)));
        return new WeightedGraph(coarse.graph(), coarse.distinctArcs(), workers);
    }

    /**
     * Sets each element of {@code pieces} to the first node that this node can reach without leaving its group or its
     * region. Edges of weight 0 do not connect. Returns the weight of the edges between groups, counted from both ends.
     * It uses all workers.
     */
    public double splitIntoConnected(Ints groups, Ints regions, Ints pieces, Workspace memory) {
        return ConnectedPieces.split(graph, array(groups), array(regions), array(pieces), workers, region(memory));
    }

    private static IntArray array(Ints values) {
        return new IntArray(values.segment());
    }

    private static DoubleArray array(Doubles values) {
        return new DoubleArray(values.segment());
    }

    private static Region region(Workspace memory) {
        return TraversalAccess.get().region(memory);
    }

    /** Sums the weights of a node's edges by the group that they lead to. Loops do not count. Not thread-safe. */
    public static final class GroupSums {
        private final SparseAccumulator sums;

        private GroupSums(SparseAccumulator sums) {
            this.sums = sums;
        }

        /**
         * Adds the edges of a node. {@code groups} holds the group of each node, which is below the number of nodes.
         */
        public void add(WeightedGraph graph, int node, Ints groups) {
            sums.add(graph.graph, node, array(groups));
        }

        /** As {@link #add}, for the edges to the nodes that have the same element of {@code regions} as this one. */
        public void addWithin(WeightedGraph graph, int node, Ints regions, Ints groups) {
            sums.addWithin(graph.graph, node, array(regions), array(groups));
        }

        /** Returns the sum of a group. */
        public double weight(int group) {
            return sums.weight(group);
        }

        /**
         * Sets all sums to zero, and returns the group whose sum less {@code factor} times its cost was highest.
         * Returns -1 if that was nowhere above {@code least}.
         */
        public int takeBest(Doubles costs, double factor, double least) {
            return sums.takeBest(array(costs), factor, least);
        }

        /** Returns the sum of the group that {@link #takeBest} found. */
        public double bestWeight() {
            return sums.bestWeight();
        }
    }
}
