package dev.quoin.core.traversal;

import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.coarsen.CoarseGraph;
import dev.quoin.partitioner.coarsen.ConnectedPieces;
import dev.quoin.partitioner.coarsen.Contraction;
import dev.quoin.partitioner.coarsen.SparseAccumulator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * An undirected graph with weights on its edges and its nodes, for multilevel methods. Contracting it merges each group of nodes into one
 * node, adds up the weights, and drops the edges within a group. To save memory, a heavy sum may be listed as several parallel edges. Immutable and thread-safe.
 */
public final class WeightedGraph {
    final CoarseGraph graph;
    private final WorkerPool workers;
    private final long edgeCount;

    WeightedGraph(CoarseGraph graph, long edgeCount, WorkerPool workers) {
        this.edgeCount = edgeCount;
        this.graph = graph;
        this.workers = workers;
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
        return graph.weightWithin(node, groups.array());
    }

    /** Sets {@code marks} to 1 for the neighbours of a node that are not in a group. Threads may do so at the same time. */
    public void markNeighboursOutside(int node, Ints groups, int group, Ints marks) {
        graph.markNeighboursOutside(node, groups.array(), group, marks.array());
    }

    /** Returns sums for the workers, by their number. If memory is short, workers share them, so hold a sum's lock while using it. */
    public IntFunction<GroupSums> groupSums(Workspace memory) {
        long each = SparseAccumulator.bytes(nodeCount());
        int count = 1 + memory.region.budget().spareCount(workers.threads() - 1, each);
        List<GroupSums> sums = Stream.generate(() -> new GroupSums(new SparseAccumulator(nodeCount(), memory.region)))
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
                        groups.array(),
                        count,
                        workers,
                        accumulators,
                        memory.region));
        return new WeightedGraph(coarse.graph(), coarse.distinctArcs(), workers);
    }

    /**
     * Sets each element of {@code pieces} to the first node that this node can reach without leaving its group or its region. Edges of weight
     * 0 do not connect. Returns the weight of the edges between groups, counted from both ends. It uses all workers.
     */
    public double splitIntoConnected(Ints groups, Ints regions, Ints pieces, Workspace memory) {
        return ConnectedPieces.split(graph, groups.array(), regions.array(), pieces.array(), workers, memory.region);
    }
}
