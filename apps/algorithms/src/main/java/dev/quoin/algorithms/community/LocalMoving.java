package dev.quoin.algorithms.community;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.coarsen.CoarseGraph;
import dev.quoin.partitioner.coarsen.SparseAccumulator;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * The local moving phase of Leiden: moves nodes to the community that raises modularity most, until the queue of nodes is
 * empty or a pass gains almost nothing. The workers propose the best moves for a batch of nodes, and one thread then applies
 * them in order. A proposal is recomputed if a neighbour has moved since, so every move is a true gain and the result does
 * not depend on the threads.
 */
final class LocalMoving {
    private static final int BATCH_SIZE = 512;
    private static final int NODES_PER_TASK = 16;

    /** A gain below this fraction of a node's strength may be a rounding error. */
    private static final double ROUNDING = 1e-10;

    /**
     * A pass that gains less modularity is the last. The rest is cheaper to find on a coarser graph or in the next
     * iteration.
     */
    private static final double MIN_PASS_GAIN = 1e-4;

    private static final int NEW_COMMUNITY = -1;
    private static final byte IDLE = 0;
    private static final byte QUEUED = 1;
    private static final byte PROPOSED = 2;
    private static final byte OUTDATED = 3;

    private final CoarseGraph graph;
    private final IntArray communities;
    private final double penalty;
    private final WorkerPool workers;
    private final PerWorker<SparseAccumulator> accumulators;
    private final DoubleArray totals;
    private final IntArray sizes;
    private final IntArray unused;
    private final IntArray queue;
    private final MemorySegment states;
    private final int[] batch = new int[BATCH_SIZE];
    private final int[] targets = new int[BATCH_SIZE];
    private final double[] toTarget = new double[BATCH_SIZE];
    private final double[] toOwn = new double[BATCH_SIZE];
    private int unusedCount;
    private long head;
    private long tail;
    private double gain;

    /** @param penalty the resolution over the total strength, which scales the product of two strengths in a community */
    LocalMoving(
            CoarseGraph graph,
            IntArray communities,
            double penalty,
            WorkerPool workers,
            PerWorker<SparseAccumulator> accumulators,
            Region region) {
        this.graph = graph;
        this.communities = communities;
        this.penalty = penalty;
        this.workers = workers;
        this.accumulators = accumulators;
        int nodes = graph.nodes();
        totals = graph.groupWeights(communities, graph.nodes(), region);
        sizes = region.ints(nodes);
        unused = region.ints(nodes);
        queue = region.ints(nodes);
        states = region.bytes(nodes).fill(QUEUED);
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
     * Moves nodes, starting with all of them queued in {@code order}, and returns the number of edges read.
     *
     * @param batches false if neighbours follow each other in the order, which would outdate most proposals of a batch
     */
    long run(IntArray order, boolean batches) {
        queue.copy(0, order, 0, order.length());
        tail = order.length();
        long edges = 0;
        double minGain = MIN_PASS_GAIN * ModularitySums.totalStrength(graph) / 2;
        for (long endOfPass = tail; head < tail; ) {
            if (head >= endOfPass) {
                if (gain < minGain) {
                    break;
                }
                gain = 0;
                endOfPass = tail;
            }
            edges += batches ? moveBatch() : moveNext();
        }
        return edges;
    }

    /** Returns the number of communities. */
    int count() {
        return graph.nodes() - unusedCount;
    }

    private long moveNext() {
        CancellationCheck.checkAt(head, 64);
        long edges = dequeue(0, OUTDATED);
        applyProposal(0);
        return edges;
    }

    private long moveBatch() {
        int count = (int) Math.min(Math.clamp(graph.nodes() / 64, 1, BATCH_SIZE), tail - head);
        long edges = 0;
        for (int i = 0; i < count; i++) {
            edges += dequeue(i, PROPOSED);
        }
        workers.runRanges(count, NODES_PER_TASK, (worker, from, to) -> {
            synchronized (accumulators.get(worker)) {
                for (int i = (int) from; i < to; i++) {
                    propose(i, accumulators.get(worker));
                }
            }
        });
        for (int i = 0; i < count; i++) {
            applyProposal(i);
        }
        return edges;
    }

    /** Takes the next node into a slot of the batch, and returns its number of edges. */
    private long dequeue(int slot, byte state) {
        batch[slot] = queue.get(head++ % queue.length());
        setState(batch[slot], state);
        return graph.degree(batch[slot]);
    }

    private void propose(int slot, SparseAccumulator sums) {
        int node = batch[slot];
        int own = communities.get(node);
        double nodePenalty = penalty * graph.weight(node);
        sums.add(graph, node, communities);
        int best = NEW_COMMUNITY;
        double bestGain = 0;
        for (int i = 0; i < sums.count(); i++) {
            int community = sums.group(i);
            double weight = sums.weight(community);
            if (weight > bestGain && community != own && weight - nodePenalty * totals.get(community) > bestGain) {
                best = community;
                bestGain = weight - nodePenalty * totals.get(community);
            }
        }
        targets[slot] = best;
        toTarget[slot] = best == NEW_COMMUNITY ? 0 : sums.weight(best);
        toOwn[slot] = sums.weight(own);
        sums.clear();
    }

    private void applyProposal(int slot) {
        int node = batch[slot];
        if (state(node) == OUTDATED) {
            propose(slot, accumulators.get(0));
        }
        setState(node, IDLE);
        int own = communities.get(node);
        int target = targets[slot];
        double strength = graph.weight(node);
        double stayGain = toOwn[slot] - penalty * strength * (totals.get(own) - strength);
        double moveGain = target == NEW_COMMUNITY ? 0 : toTarget[slot] - penalty * strength * totals.get(target);
        if (moveGain > stayGain + ROUNDING * strength && (target != NEW_COMMUNITY || sizes.get(own) > 1)) {
            gain += moveGain - stayGain;
            move(node, own, target == NEW_COMMUNITY ? unused.get(--unusedCount) : target, strength);
        }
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
        IntArray columns = graph.rows().columns();
        for (long arc = graph.rows().start(node), end = graph.ends().get(node); arc < end; arc++) {
            int other = columns.get(arc);
            byte state = state(other);
            if (state == PROPOSED) {
                setState(other, OUTDATED);
            } else if (state == IDLE && communities.get(other) != target) {
                setState(other, QUEUED);
                queue.set(tail++ % queue.length(), other);
            }
        }
    }

    private byte state(int node) {
        return states.get(ValueLayout.JAVA_BYTE, node);
    }

    private void setState(int node, byte state) {
        states.set(ValueLayout.JAVA_BYTE, node, state);
    }
}
