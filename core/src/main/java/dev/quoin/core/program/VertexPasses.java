package dev.quoin.core.program;

import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.Passes;

/**
 * The vertex passes of an accumulating program, with their sums over the graph. Tasks are cut at fixed places and their
 * sums added in order, so those do not depend on the threads.
 */
public final class VertexPasses {
    private static final int VERTICES_PER_TASK = 16 * Tally.VERTICES;

    private final Values values;
    private final PerWorker<Cursor> cursors;
    private final PerWorker<Tally> tallies;
    private final WorkerPool workers;
    private final Passes passes;
    private final int vertices;
    private final DoubleArray changes;
    private final DoubleArray totals;

    public VertexPasses(Values values, PerWorker<Cursor> cursors, int vertices, Run run) {
        this.values = values;
        this.cursors = cursors;
        this.vertices = vertices;
        workers = run.workers();
        passes = run.kernels().passes();
        tallies = new PerWorker<>(workers, Tally::new);
        changes = run.scratch().doubles(Math.ceilDiv(vertices, VERTICES_PER_TASK));
        totals = run.scratch().doubles(changes.length());
    }

    public void start() {
        pass(true, 0);
    }

    /** Returns the L1 change. */
    public double apply() {
        pass(false, sum(totals));
        return sum(changes);
    }

    private void pass(boolean first, double lastTotal) {
        workers.runRanges(vertices, VERTICES_PER_TASK, (worker, start, end) -> {
            Tally tally = tallies.get(worker);
            double change = 0;
            double total = 0;
            for (int from = (int) start, to; from < end; from = to) {
                to = (int) Math.min(end, (long) from + Tally.VERTICES);
                if (first) {
                    values.start(cursors.get(worker), from, to, tally);
                } else {
                    values.apply(cursors.get(worker), from, to, lastTotal, tally);
                    change += tally.change(passes, to - from);
                }
                total += tally.total(passes, to - from);
            }
            changes.set(start / VERTICES_PER_TASK, change);
            totals.set(start / VERTICES_PER_TASK, total);
        });
    }

    private static double sum(DoubleArray parts) {
        double sum = 0;
        for (long i = 0; i < parts.length(); i++) {
            sum += parts.get(i);
        }
        return sum;
    }
}
