package dev.quoin.core.engine.block;

import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.VertexProgram;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.blocks.BlockEdges;
import dev.quoin.partitioner.blocks.BlockLayout;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.invoke.VarHandle;

/**
 * Updates one block at a time for one worker, and orders the vertex updates within it (the inner level of scheduling).
 * Vertices of the same block see an update at once. Other blocks see all the block's updates together when it commits,
 * and are woken only then. Not thread-safe.
 */
final class BlockUpdater {
    long vertexUpdates;
    long edgesVisited;
    boolean anyChanged;

    private final BlockEngine engine;
    private final BlockLayout layout;
    private final BlockVersions versions;
    private final BlockWorklist worklist;
    private final PriorityAggregator aggregator;
    private final Policy policy;
    private final VertexProgram program;
    private final boolean idempotent;
    private final BlockEdges out;
    private final BlockScope scope;
    private final OutEdgeChange change;

    // These arrays use local numbers: a vertex's number minus that of the block's first vertex.
    private final int[] queue;
    private final boolean[] queued;
    private final double[] priorities;
    private final int[] changedList;
    private final boolean[] changed;

    /** For each neighbour block, by slot, the priority that is still to be added to it, or NaN if there is none. */
    private final DoubleArray pendingPriorities;

    private final IntArray pendingSlots;

    private int first;
    private int size;
    private int head;
    private int queueLength;
    private int changedCount;

    BlockUpdater(BlockEngine engine) {
        this.engine = engine;
        layout = engine.layout;
        versions = engine.versions;
        worklist = engine.worklist;
        aggregator = worklist.ofVertices;
        policy = engine.policy;
        program = engine.program.forWorker();
        idempotent = program.isIdempotent();
        out = engine.out;
        scope = new BlockScope(engine);
        change = new OutEdgeChange(engine, program);
        queue = new int[layout.largestBlock()];
        queued = new boolean[queue.length];
        priorities = new double[queue.length];
        changedList = new int[queue.length];
        changed = new boolean[queue.length];
        pendingPriorities = engine.run.scratch().doubles(out.maxNeighbours());
        pendingPriorities.fill(0, pendingPriorities.length(), Double.NaN);
        pendingSlots = engine.run.scratch().ints(out.maxNeighbours());
    }

    /**
     * Gives a block's vertices their initial values. Those that do not vote to halt wake themselves and their targets.
     */
    void initialise(int block) {
        enter(block);
        scope.beginInitialising();
        for (int local = 0; local < size; local++) {
            scope.moveTo(first + local);
            program.initialise(scope);
            if (engine.dynamic && !scope.halted()) {
                enqueue(local, aggregator.leastUrgent());
                markChanged(local);
            }
        }
        wakeChanged(block, true);
        engine.convergence.record(block, versions, 0);
    }

    /** Wakes a vertex whose record was changed between rounds, and its targets. */
    void wake(int block, int vertex) {
        enter(block);
        if (engine.dynamic) {
            enqueue(vertex - first, aggregator.leastUrgent());
            markChanged(vertex - first);
            wakeChanged(block, true);
        }
        engine.convergence.record(block, versions, versions.current(block));
    }

    /** Copies the initial input of each of the block's in-edges into {@code used}. */
    void initialiseLastUsed(int block, DoubleArray used) {
        Adjacency in = layout.in().edges();
        int width = versions.inputWidth();
        for (long arc = in.start(layout.start(block)); arc < in.start(layout.start(block + 1)); arc++) {
            used.copy(arc * width, versions.inputs(), scope.offset(arc), width);
        }
    }

    /** @param whole true to update all the block's vertices, and false to start from the woken ones */
    void update(int block, boolean whole) {
        enter(block);
        int round = engine.run.roundCount() + 1;
        int woken = engine.dynamic && engine.seesNewest ? worklist.take(block, queue) : 0;
        int written = versions.other(versions.current(block));
        copyTo(written);
        scope.begin(block, written, engine.readsPreviousRound, round);
        change.begin(block, written);
        if (engine.order == InnerOrder.QUEUE) {
            runQueue(whole || !engine.seesNewest ? -1 : woken);
        } else {
            sweep();
        }
        versions.commit(block, written, round);
        anyChanged |= changedCount > 0;
        wakeChanged(block, false);
        engine.convergence.record(block, versions, written);
    }

    private void enter(int block) {
        first = layout.start(block);
        size = layout.start(block + 1) - first;
        head = 0;
    }

    private void copyTo(int written) {
        int current = versions.other(written);
        versions.records.copy(
                versions.record(written, first),
                versions.records,
                versions.record(current, first),
                (long) size * versions.width);
        if (versions.messageWidth > 0) {
            long from = out.edges().start(first);
            long arcs = out.edges().start((long) first + size) - from;
            versions.messages.copy(
                    versions.message(written, from),
                    versions.messages,
                    versions.message(current, from),
                    arcs * versions.messageWidth);
        }
    }

    /**
     * Updates vertices in FIFO order, starting with the first {@code woken} in the queue, or with all if that is -1.
     */
    private void runQueue(int woken) {
        for (int i = 0; i < (woken < 0 ? size : woken); i++) {
            enqueue(woken < 0 ? i : queue[i], aggregator.leastUrgent());
        }
        for (long left = (long) engine.sweeps * size; left > 0 && queueLength > 0; left--) {
            int local = dequeue();
            if (updateVertex(local)) {
                wakeTargetsInBlock(local);
            }
        }
    }

    /** Sweeps over the block until it settles or the sweeps run out. Only the last allowed sweep records wake-ups. */
    private void sweep() {
        boolean settled = false;
        for (int sweep = 1; sweep <= engine.sweeps && !settled; sweep++) {
            boolean backwards = engine.order == InnerOrder.ALTERNATING && sweep % 2 == 0;
            boolean last = sweep == engine.sweeps && engine.dynamic;
            settled = true;
            for (int i = 0; i < size; i++) {
                int local = backwards ? size - 1 - i : i;
                if (updateVertex(local)) {
                    settled = false;
                    if (last) {
                        wakeTargetsInBlock(local);
                    }
                }
            }
        }
    }

    /** Returns whether the vertex changed. */
    private boolean updateVertex(int local) {
        CancellationCheck.checkAt(vertexUpdates, 64);
        scope.moveTo(first + local);
        program.update(scope);
        vertexUpdates++;
        edgesVisited += scope.inDegree();
        if (scope.halted()) {
            return false;
        }
        markChanged(local);
        return true;
    }

    private void markChanged(int local) {
        if (!changed[local]) {
            changed[local] = true;
            changedList[changedCount++] = local;
        }
    }

    private void wakeTargetsInBlock(int local) {
        Adjacency edges = out.edges();
        change.moveToVertex(first + local);
        for (long arc = edges.start(first + local), end = edges.end(first + local); arc < end; arc++) {
            int target = edges.columns().get(arc) - first;
            if (target >= 0 && target < size) {
                double priority = priorityOf(arc);
                if (priority != aggregator.identity()) {
                    enqueue(target, priority);
                }
            }
        }
        if (!idempotent) {
            enqueue(local, aggregator.leastUrgent());
        }
    }

    private double priorityOf(long arc) {
        change.moveToArc(arc);
        double priority = policy.onChange(change);
        return Double.isNaN(priority) ? aggregator.leastUrgent() : priority;
    }

    private void enqueue(int local, double priority) {
        if (queued[local]) {
            priorities[local] = aggregator.add(priorities[local], priority);
        } else {
            queued[local] = true;
            priorities[local] = priority;
            int tail = head + queueLength++;
            queue[tail < size ? tail : tail - size] = local;
        }
    }

    private int dequeue() {
        int local = queue[head];
        head = head + 1 == size ? 0 : head + 1;
        queueLength--;
        queued[local] = false;
        return local;
    }

    /**
     * Wakes the targets of the changed vertices and the vertices that are still queued, and then marks their blocks as
     * waiting.
     */
    private void wakeChanged(int block, boolean initial) {
        int pendingCount = 0;
        for (int i = 0; i < changedCount; i++) {
            changed[changedList[i]] = false;
            pendingCount = engine.dynamic ? wakeTargets(first + changedList[i], initial, pendingCount) : 0;
        }
        changedCount = 0;
        while (queueLength > 0) {
            int local = dequeue();
            pendingCount = engine.dynamic ? addPending(first + local, 0, priorities[local], pendingCount) : 0;
        }
        if (pendingCount > 0) {
            VarHandle.fullFence();
        }
        for (int i = 0; i < pendingCount; i++) {
            int slot = pendingSlots.get(i);
            worklist.markWaiting(
                    out.neighbours().columns().get(out.neighbours().start(block) + slot), pendingPriorities.get(slot));
            pendingPriorities.set(slot, Double.NaN);
        }
    }

    private int wakeTargets(int vertex, boolean initial, int pendingBefore) {
        Adjacency edges = out.edges();
        int pendingCount = pendingBefore;
        change.moveToVertex(vertex);
        for (long arc = edges.start(vertex), end = edges.end(vertex); arc < end; arc++) {
            int slot = out.slots().get(arc);
            double priority = initial ? aggregator.leastUrgent() : slot == 0 ? aggregator.identity() : priorityOf(arc);
            if (priority != aggregator.identity()) {
                pendingCount = addPending(edges.columns().get(arc), slot, priority, pendingCount);
            }
        }
        return pendingCount;
    }

    /**
     * Wakes {@code vertex}, adds to the pending priority of its block, and returns the new number of pending blocks.
     */
    private int addPending(int vertex, int slot, double priority, int pendingCount) {
        worklist.wake(vertex, priority);
        double before = pendingPriorities.get(slot);
        if (Double.isNaN(before)) {
            pendingPriorities.set(slot, aggregator.add(aggregator.identity(), priority));
            pendingSlots.set(pendingCount, slot);
            return pendingCount + 1;
        }
        pendingPriorities.set(slot, aggregator.add(before, priority));
        return pendingCount;
    }
}
