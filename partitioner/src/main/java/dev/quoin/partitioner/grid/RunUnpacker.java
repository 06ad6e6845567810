package dev.quoin.partitioner.grid;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.vectorized.SliceRun;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Turns runs of slices into batches of arcs, a lane at a time, so the arcs into a target keep their order. Not
 * thread-safe.
 */
final class RunUnpacker {
    private final Arcs batch = new Arcs();
    private final char[] sources = new char[Arcs.CAPACITY];
    private final char[] targets = new char[Arcs.CAPACITY];
    private final double[] weights = new double[Arcs.CAPACITY];

    /**
     * Adds a run of the column that starts at {@code firstTarget}, and passes each batch that fills up to {@code sink}.
     */
    void add(SliceRun run, int firstTarget, Consumer<Arcs> sink) {
        for (int lane = 0, lanes; lane < run.lanes; lane += lanes) {
            if (batch.count > Arcs.CAPACITY - SliceRun.LANES * run.length) {
                flush(sink);
            }
            lanes = Math.min(run.lanes - lane, ((Arcs.CAPACITY - batch.count) / run.length) & -SliceRun.LANES);
            long firstArc = run.firstArc + (long) lane * run.length;
            int arcs = lanes * run.length;
            MemorySegment.copy(run.sources, SliceRun.OFFSET, firstArc * Character.BYTES, sources, 0, arcs);
            MemorySegment.copy(
                    run.targets, SliceRun.OFFSET, (run.firstLane + lane) * Character.BYTES, targets, 0, lanes);
            RealArray stored = run.weights;
            if (stored == null) {
                Arrays.fill(weights, 0, arcs, 1);
            } else {
                stored.read(firstArc, weights, 0, arcs);
            }
            append(lanes, run.length, run.firstSource, firstTarget);
        }
    }

    /** Passes on the arcs that are left. */
    void flush(Consumer<Arcs> sink) {
        if (batch.count > 0) {
            CancellationCheck.check();
            sink.accept(batch);
            batch.count = 0;
        }
    }

    private void append(int lanes, int length, int firstSource, int firstTarget) {
        int next = batch.count;
        for (int lane = 0; lane < lanes; lane++) {
            int stride = SliceRun.strideOf(lane, lanes);
            for (int arc = SliceRun.firstArcOf(lane, lanes, length), end = next + length; next < end; arc += stride) {
                batch.rows[next] = firstSource + sources[arc];
                batch.columns[next] = firstTarget + targets[lane];
                batch.weights[next++] = weights[arc];
            }
        }
        batch.count = next;
    }
}
