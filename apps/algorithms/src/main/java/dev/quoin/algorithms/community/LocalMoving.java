package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.algorithms.internal.WeightedGraph.GroupSums;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/**
 * The local moving phase of Leiden: moves nodes to the community that raises modularity most, in passes over the nodes
 * whose neighbours have moved, until a pass gains almost nothing.
 *
 * <p>The workers propose the best moves for a batch of nodes, and one thread then applies them in order. So the result
 * does not depend on the threads. A proposal does not know of the other moves in its batch, and two neighbours could
 * swap for ever. The batches therefore shrink in late passes, down to single nodes, whose every move is a true gain.
 */
final class LocalMoving {
    private static final int MAX_BATCH = 512;
    private static final int NODES_PER_TASK = 16;
    private static final int PASSES_BEFORE_SHRINKING = 16;
    private static final long EDGES_PER_REPORT = 1 << 22;

    /** A gain below this fraction of a node's strength may be a rounding error. */
    private static final double ROUNDING = 1e-10;

    /**
     * A pass that gains less modularity is the last. The rest is cheaper to find on a coarser graph or in the next
     * iteration.
     */
    private static final double MIN_PASS_GAIN = 3e-4;

    private static final int NEW_COMMUNITY = -1;
    private static final int NO_MOVE = -2;

    private final WeightedGraph graph;
    private final Ints communities;
    private final double penalty;
    private final Traversal traversal;
    private final IntFunction<GroupSums> accumulators;
    private final Doubles totals;
    private final Ints sizes;
    private final Ints unused;

    /** Is 1 for the nodes that a pass visits. */
    private final Ints active;

    private final int[] batch = new int[MAX_BATCH];
    private final int[] targets = new int[MAX_BATCH];
    private final double[] toTarget = new double[MAX_BATCH];
    private final double[] toOwn = new double[MAX_BATCH];
    private int unusedCount;
    private long edges;
    private long edgesReported;

    /** Whether a move in this pass activates the node's neighbours. */
    private boolean activates;

    /**
     * @param penalty the resolution over the total strength, which scales the product of two strengths in a community
     */
    LocalMoving(
            WeightedGraph graph,
            Ints communities,
            double penalty,
            Traversal traversal,
            IntFunction<GroupSums> accumulators,
            Workspace memory) {
        this.graph = graph;
        this.communities = communities;
        this.penalty = penalty;
        this.traversal = traversal;
        this.accumulators = accumulators;
        int nodes = graph.nodeCount();
        totals = Labels.weights(graph, communities, memory);
        sizes = memory.ints(nodes);
        unused = memory.ints(nodes);
        active = memory.ints(nodes);
        for (int node = 0; node < nodes; node++) {
            sizes.set(communities.get(node), sizes.get(communities.get(node)) + 1);
        }
        for (int community = 0; community < nodes; community++) {
            if (sizes.get(community) == 0) {
                unused.set(unusedCount++, community);
            }
        }
    }

    /**
     * Moves nodes in {@code order}, and returns the number of edges read.
     *
     * @param batches false if neighbours follow each other in the order, or if the graph is too small for several
     *     threads
     * @param progress hears now and then of the edges read so far
     */
    long run(Ints order, int maxPasses, boolean batches, LongConsumer progress) {
        activateAll();
        double minGain = MIN_PASS_GAIN * ModularitySums.totalStrength(graph) / 2;
        int batchSize = batches ? Math.clamp(graph.nodeCount() / 64, 1, MAX_BATCH) : 1;
        for (int passes = 1; passes <= maxPasses; passes++) {
            // Nearly all nodes move in a first pass from single nodes, so activating all is cheaper than activating
            // their neighbours.
            boolean fromSingletons = passes == 1 && unusedCount == 0;
            activates = !fromSingletons && passes < maxPasses;
            if (!(pass(order, batchSize, progress) > minGain)) {
                break;
            }
            if (fromSingletons) {
                active.fill(0, active.length(), 1);
            }
            batchSize = passes < PASSES_BEFORE_SHRINKING ? batchSize : Math.max(1, batchSize / 2);
        }
        return edges;
    }

    /** Returns the number of communities. */
    int count() {
        return graph.nodeCount() - unusedCount;
    }

    /** Activates all nodes but those that gain more where they are than all their other edges weigh. */
    private void activateAll() {
        if (unusedCount == 0) {
            active.fill(0, active.length(), 1);
            return;
        }
        traversal.forEach(graph.nodeCount(), 16 * NODES_PER_TASK, (_, from, to) -> {
            for (int node = from; node < to; node++) {
                double within = graph.weightWithin(node, communities);
                active.set(node, stayGain(node, within) >= graph.nodeWeight(node) - within ? 0 : 1);
            }
        });
    }

    /** Visits the active nodes, and returns the gain. */
    private double pass(Ints order, int batchSize, LongConsumer progress) {
        double gain = 0;
        for (int at = 0; at < order.length(); ) {
            traversal.checkCancelled(at);
            int count = 0;
            for (; at < order.length() && count < batchSize; at++) {
                int node = order.get(at);
                batch[count] = node;
                count += active.get(node);
            }
            for (int slot = 0; slot < count; slot++) {
                active.set(batch[slot], 0);
                edges += graph.degree(batch[slot]);
            }
            if (edges - edgesReported > EDGES_PER_REPORT) {
                edgesReported = edges;
                progress.accept(edges);
            }
            if (count == 1) {
                propose(0, accumulators.apply(0));
            } else {
                traversal.forEach(count, Math.clamp(count / 8, 1, NODES_PER_TASK), this::propose);
            }
            for (int slot = 0; slot < count; slot++) {
                gain += targets[slot] == NO_MOVE ? 0 : apply(slot);
            }
        }
        return gain;
    }

    private void propose(int worker, int from, int to) {
        GroupSums sums = accumulators.apply(worker);
        synchronized (sums) {
            for (int slot = from; slot < to; slot++) {
                propose(slot, sums);
            }
        }
    }

    /** Finds a node's best move, and activates the neighbours that it would concern. */
    private void propose(int slot, GroupSums sums) {
        int node = batch[slot];
        int own = communities.get(node);
        double strength = graph.nodeWeight(node);
        sums.add(graph, node, communities);
        toOwn[slot] = sums.weight(own);
        double least = stayGain(node, toOwn[slot]) + ROUNDING * strength;
        // The own community counts the node's strength against it here, so it is never the best.
        int best = sums.takeBest(totals, penalty * strength, Math.max(0, least));
        toTarget[slot] = best < 0 ? 0 : sums.bestWeight();
        targets[slot] = best >= 0 ? best : least < 0 ? NEW_COMMUNITY : NO_MOVE;
        if (activates && targets[slot] != NO_MOVE) {
            graph.markNeighboursOutside(node, communities, best, active);
        }
    }

    /** Makes a proposed move if the totals still favour it, and returns the gain. */
    private double apply(int slot) {
        int node = batch[slot];
        int own = communities.get(node);
        int target = targets[slot];
        double strength = graph.nodeWeight(node);
        double gain = (target == NEW_COMMUNITY ? 0 : toTarget[slot] - penalty * strength * totals.get(target))
                - stayGain(node, toOwn[slot]);
        if (gain <= 0 || (target == NEW_COMMUNITY ? sizes.get(own) == 1 : sizes.get(target) == 0)) {
            active.set(node, 1);
            return 0;
        }
        move(node, own, target == NEW_COMMUNITY ? unused.get(--unusedCount) : target, strength);
        return gain;
    }

    private double stayGain(int node, double weightToOwn) {
        double strength = graph.nodeWeight(node);
        return weightToOwn - penalty * strength * (totals.get(communities.get(node)) - strength);
    }

    private void move(int node, int own, int target, double strength) {
        communities.set(node, target);
        totals.set(target, totals.get(target) + strength);
        sizes.set(target, sizes.get(target) + 1);
        sizes.set(own, sizes.get(own) - 1);
        totals.set(own, sizes.get(own) == 0 ? 0 : totals.get(own) - strength);
        if (sizes.get(own) == 0) {
            unused.set(unusedCount++, own);
        }
    }
}
