package dev.quoin.core.traversal;

import dev.quoin.core.Round;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue of vertices that hands out a bucket of similar priorities at a time, the lowest first. The
 * priorities are read from the algorithm's own array, and none may be negative. After lowering a priority, {@link #add}
 * its vertex again: the old entry is then ignored. Not thread-safe.
 *
 * <p>It also runs the steps of "Δ-stepping: a parallelizable shortest path algorithm" (Meyer and Sanders, 2003).
 * {@link #relax} takes the priorities for distances, and lowers them in parallel. It may put off heavy edges, which
 * {@link #advance} then relaxes.
 */
public final class BucketQueue {
    private static final int SAMPLE_SIZE = 1024;
    private static final int VERTICES_PER_PULL = 2048;
    private static final int MIN_TASK_EDGES = 2048;
    private static final int TASKS_PER_THREAD = 8;

    private final Neighbours out;
    private final Traversal traversal;
    private final DoubleArray priorities;
    private final double minWidth;
    private final double meanDegree;
    private final BucketWindow window;
    private final CurrentBucket current;
    private final PerWorker<WorkerBuckets> buckets;
    private final PerWorker<EdgeRelaxer> relaxers;
    private final HeavyEdgePruner pruner;

    private @Nullable VertexSubset taken;
    private long edgesRelaxed;

    BucketQueue(Neighbours out, DoubleArray priorities) {
        this.out = out;
        this.priorities = priorities;
        traversal = out.traversal;
        Region scratch = traversal.run.scratch();
        WeightSample sample = WeightSample.of(out.rows());
        pruner = new HeavyEdgePruner(sample, out.edgeCount());
        minWidth = sample.delta(out.rows(), pruner.mayPrune());
        meanDegree = sample.meanDegree();
        window = new BucketWindow(minWidth);
        current = new CurrentBucket(scratch);

        buckets = new PerWorker<>(
                traversal.workers,
                () -> new WorkerBuckets(
                        BucketWindow.COUNT + 1, traversal.vertexCount() / traversal.threads() / 8, scratch));
        TilePrefetcher tiles = traversal.run.graph().layouts().profile().isRoadLike()
                ? new TilePrefetcher(out.rows(), priorities, scratch)
                : null;
        relaxers = new PerWorker<>(
                traversal.workers,
                worker -> new EdgeRelaxer(out, priorities, window, buckets.get(worker), pruner, tiles));
    }

    /** Queues a vertex at its current priority, or in the current bucket if the priority lies below that bucket. */
    public void add(int vertex) {
        double priority = priorities.get(vertex);
        buckets.get(0).add(window.of(priority), BucketWindow.entry(vertex, priority));
    }

    /** Takes all entries of the lowest bucket that has any. Returns false if the queue is empty. */
    public boolean advance() {
        for (List<WorkerBuckets> all = buckets.all(); !current.collect(all, window.current); ) {
            if (++window.current == BucketWindow.COUNT && !moveWindow()) {
                window.current = 0;
                return false;
            }
            Neighbours in = edgesRelaxed > 0 && mustPullPruned() ? out.transposed() : null;
            if (in != null) {
                traversal.forEach(
                        traversal.vertexCount(),
                        VERTICES_PER_PULL,
                        (worker, from, to) -> relaxers.get(worker).pull(in.rows(), from, to));
                pruner.stop();
                countWork(Round.Mode.PULL);
                traversal.endRound();
                all = buckets.all();
            }
        }
        return true;
    }

    /** Returns the vertices that {@link #advance} took, without outdated entries. The next call reuses the subset. */
    public VertexSubset vertices() {
        VertexSubset subset = taken != null ? taken : traversal.subset();
        taken = subset;
        subset.clear();
        forEachLive(subset::add);
        return subset;
    }

    /**
     * Treats the priorities as distances, and relaxes the edges of the vertices that {@link #advance} took. Each target
     * whose distance falls is queued. No weight may be negative. The distances are final once the queue is empty.
     *
     * <p>A thread also relaxes the entries that it adds to the current bucket, as long as they are few. This saves most
     * of the steps on a road network. That is the bucket fusion of "Optimizing Ordered Graph Algorithms with GraphIt"
     * (Zhang and others, 2020).
     */
    public void relax() {
        long edges = (long) ((double) current.size * meanDegree);
        int tasks = current.cutInto(Math.min(edges / MIN_TASK_EDGES, (long) TASKS_PER_THREAD * traversal.threads()));
        window.isShared = traversal.threads() > 1 && tasks > 1 && edges >= MIN_TASK_EDGES;
        if (window.isShared) {
            traversal.workers.run(
                    tasks, (worker, task) -> relaxers.get(worker).relaxTask(current, task, window.current));
            List<EdgeRelaxer> all = relaxers.all();
            traversal.workers.run(all.size(), (_, task) -> all.get(task).batch.restoreLostOffers());
        } else {
            for (int task = 0; task < tasks; task++) {
                relaxers.get(0).relaxTask(current, task, window.current);
            }
        }
        window.isShared = false;
        countWork(Round.Mode.PUSH);
    }

    /** Returns whether the pruned edges must be pulled now: at the cutoff's bucket, or else before the window moves. */
    private boolean mustPullPruned() {
        if (out.hasTranspose()) {
            pruner.advance(window.currentStart(), edgesRelaxed);
        }
        return pruner.cutoff() < Double.POSITIVE_INFINITY
                && (window.of(pruner.cutoff()) == window.current || window.current == BucketWindow.COUNT - 1);
    }

    private void countWork(Round.Mode mode) {
        for (EdgeRelaxer relaxer : relaxers.all()) {
            traversal.count(mode, relaxer.vertices, relaxer.edges, relaxer.visited);
            edgesRelaxed += relaxer.edges;
            relaxer.vertices = 0;
            relaxer.edges = 0;
            relaxer.visited = 0;
        }
    }

    /**
     * Starts a new window at the least remaining priority, or returns false if no finite one remains. The window is
     * wide enough for an eighth of the entries, however far apart their priorities lie.
     */
    private boolean moveWindow() {
        boolean _ = current.collect(buckets.all(), BucketWindow.COUNT);
        DoubleSummaryStatistics live = new DoubleSummaryStatistics();
        double[] sample = new double[SAMPLE_SIZE];
        long stride = current.size / SAMPLE_SIZE + 1;
        forEachLive(vertex -> {
            sample[(int) (live.getCount() / stride)] = priorities.get(vertex);
            live.accept(priorities.get(vertex));
        });
        double least = live.getMin();
        if (least == Double.POSITIVE_INFINITY) {
            boolean _ = current.collect(List.of(), 0);
            return false;
        }
        int sampled = (int) Math.ceilDiv(live.getCount(), stride);
        Arrays.sort(sample, 0, sampled);
        window.open(least, Math.max(minWidth, (sample[sampled / 8] - least) / (BucketWindow.COUNT - 1)));
        forEachLive(this::add);
        return true;
    }

    /** Calls {@code action} for the vertices of the current bucket whose entry is not outdated. */
    private void forEachLive(IntConsumer action) {
        current.forEachEntry(entry -> {
            int vertex = BucketWindow.vertex(entry);
            if (entry == BucketWindow.entry(vertex, priorities.get(vertex))) {
                action.accept(vertex);
            }
        });
    }
}
