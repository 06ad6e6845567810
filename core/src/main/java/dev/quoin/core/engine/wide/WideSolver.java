package dev.quoin.core.engine.wide;

import dev.quoin.core.Round;
import dev.quoin.core.WideProgram;
import dev.quoin.core.engine.fold.AccumulatingRounds;
import dev.quoin.core.engine.grid.ColumnColours;
import dev.quoin.core.engine.grid.Extrapolation;
import dev.quoin.core.engine.grid.StepSketch;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.memory.FloatArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.vectorized.RowSketch;
import dev.quoin.vectorized.SolverKernels;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a {@link WideProgram.Linear} whose rows are floats. All that the vertices will still send is a sum of
 * <em>steps</em>. The first is what they send now, and each further one is a sweep over the one before: a fold, and
 * then each vertex's factor. {@link Extrapolation} combines the steps at intervals. A last fold of their sum gives what
 * arrives, at the sinks too.
 *
 * <p>The cells do not depend on each other, so it solves a band of them at a time. A step then stays small, however
 * wide the rows are. The sweeps are those of Gauss-Seidel where {@link ColumnColours} save some.
 */
final class WideSolver {
    /** Narrower bands were slower, and so were wider ones. */
    private static final int BAND_BYTES = 128;

    private final WideEngine engine;
    private final WideProgram.Linear program;
    private final Grid grid;
    private final Run run;
    private final PerWorker<WideWorker> workers;
    private final PerWorker<RowSketch> sketches;

    /** The rows that arrive in a column. Between columns they are zeros. */
    private final PerWorker<FloatArray> slots;

    private final WideKernels kernels;
    private final SolverKernels solverKernels;
    private final int bandBytes;
    private final int lanes;
    private final FloatArray factors;
    private final FloatArray sum;
    private final FloatArray columnSketches;
    private final Extrapolation steps;
    private final MemorySegment sent;

    /** What a Gauss-Seidel sweep reads: the new step of the colours that are done, and the last step of the others. */
    private final @Nullable FloatArray mixed;

    /** {@code sent} has what the vertices send now, and {@code spare} is as large and free to use. */
    WideSolver(
            WideEngine engine, PerWorker<WideWorker> workers, MemorySegment sent, MemorySegment spare, Region region) {
        this.engine = engine;
        this.workers = workers;
        this.sent = sent;
        program = (WideProgram.Linear) engine.program;
        grid = engine.grid;
        run = engine.run;
        bandBytes = Math.min(BAND_BYTES, engine.shape.stride());
        kernels = engine.kernels(bandBytes);
        solverKernels = engine.kernels.solverKernels();
        long slotBytes = mostTargets(grid) * bandBytes;
        sketches = new PerWorker<>(run.workers(), () -> new RowSketch(bandBytes / Float.BYTES));
        slots = new PerWorker<>(run.workers(), () -> new FloatArray(region.bytes(slotBytes)));
        factors = region.floats(grid.vertices());
        columnSketches = region.floats((long) grid.columnCount() * StepSketch.SIZE);
        long bytes = (long) grid.vertices() * bandBytes;
        boolean gaussSeidel = ColumnColours.saveSweeps(grid, workers.get(0).scanner);
        List<FloatArray> arrays = IntStream.range(0, Extrapolation.STEPS + (gaussSeidel ? 2 : 1))
                .mapToObj(place -> (place + 1) * bytes <= spare.byteSize()
                        ? spare.asSlice(place * bytes, bytes)
                        : engine.placed(region.bytes(bytes), bandBytes))
                .map(FloatArray::new)
                .toList();
        sum = arrays.get(Extrapolation.STEPS);
        mixed = gaussSeidel ? arrays.getLast() : null;
        steps = new Extrapolation(arrays.subList(0, Extrapolation.STEPS), sum.length(), run.workers(), solverKernels);
        lanes = Math.max(
                1, region.budget().spareCount(run.workers().threads(), slotBytes + engine.shape.stride() + BAND_BYTES));
    }

    /** Returns the memory for a solver with one worker. Further workers take part as the budget allows. */
    static long bytes(Grid grid, int stride) {
        int band = Math.min(BAND_BYTES, stride);
        long arrays = Math.max(0, Extrapolation.STEPS + 2 - stride / band);
        return grid.vertices() * (arrays * band + FloatArray.BYTES)
                + mostTargets(grid) * band
                + (long) grid.columnCount() * StepSketch.SIZE * FloatArray.BYTES
                + 1024;
    }

    /**
     * Adds the rest to the results and a total for each round to {@code totals}, and returns whether the tolerance was
     * met. Each band has rounds of its own.
     */
    boolean solve(List<Double> totals) {
        run.reportMethod(Method.LINEAR_SOLVER);
        forEachColumn((_, column) -> IntStream.range(grid.firstTarget(column), grid.firstTarget(column + 1))
                .forEach(vertex -> factors.set(vertex, (float)
                        program.factor(engine.vertices.attributes().of(vertex)))));
        int mostSweeps = program.maxRounds() - run.roundCount() - 1;
        boolean converged = true;
        for (int first = 0; first < engine.shape.resultBytes(); first += bandBytes) {
            converged &= solveBand(
                    new Band(first, Math.min(bandBytes, engine.shape.resultBytes() - first)), mostSweeps, totals);
        }
        return converged;
    }

    /**
     * The bytes of a row that are solved together. The last band may be shorter than the rows of a step, whose other
     * cells are then zeros.
     */
    private record Band(long first, long bytes) {}

    private static long mostTargets(Grid grid) {
        return IntStream.range(0, grid.columnCount())
                .map(column -> grid.firstTarget(column + 1) - grid.firstTarget(column))
                .max()
                .orElse(0);
    }

    private boolean solveBand(Band band, int mostSweeps, List<Double> totals) {
        // The first step has no sketch, so the first cycle leaves it out.
        steps.start(false);
        forEachColumn((_, column) -> start(band, column));
        double leastSum = AccumulatingRounds.sum(engine.tallies);
        double leastSizeAtCycles = Double.POSITIVE_INFINITY;
        boolean converged = false;
        for (int sweeps = 1; !converged && sweeps <= mostSweeps; sweeps++) {
            double size = sweep(sweeps);
            totals.add(size);
            // Until the first combination, the steps are parts of the result.
            leastSum += Double.isInfinite(leastSizeAtCycles) ? size : 0;
            double goal = program.tolerance() * leastSum;
            converged = size <= goal;
            if (converged || steps.isFull() || size * steps.gain() < goal || sweeps == mostSweeps) {
                if (size >= leastSizeAtCycles) {
                    // The sketches have misled. Plain cycles always converge, so they go on until the loss is made up.
                    steps.skipCycle();
                }
                steps.combineInto(sum);
                leastSizeAtCycles = Math.min(leastSizeAtCycles, size);
            }
        }
        forEachColumn((worker, column) -> addToResults(band, worker, column));
        totals.add(0.0);
        run.endRound(grid.vertices(), grid.arcCount(), new RoundWork(Round.Mode.PULL, grid.arcCount()));
        return converged;
    }

    /**
     * Makes what a column's vertices send the first step and the start of the sum, and tallies their results so far.
     */
    private void start(Band band, int column) {
        long first = grid.firstTarget(column);
        long end = grid.firstTarget(column + 1);
        MemorySegment step = steps.last().segment();
        long stride = engine.shape.stride();
        long resultBytes = engine.shape.resultBytes();
        if (band.bytes < bandBytes) {
            kernels.fill(step, first * bandBytes, (end - first) * bandBytes, 0);
        }
        double results = 0;
        for (long vertex = first; vertex < end; vertex++) {
            kernels.setScaled(step, vertex * bandBytes, sent, vertex * stride + band.first, band.bytes, 1);
            results += kernels.sum(engine.vertices.result(), vertex * resultBytes + band.first, band.bytes, false);
        }
        MemorySegment.copy(step, first * bandBytes, sum.segment(), first * bandBytes, (end - first) * bandBytes);
        engine.tallies.set(column, results);
    }

    /** Computes the next step, and returns the L1 norm of what arrives in it. */
    private double sweep(int number) {
        FloatArray last = steps.last();
        FloatArray next = steps.add();
        LongAdder arcs = new LongAdder();
        FloatArray both = mixed;
        if (both == null) {
            forEachColumn((worker, column) -> step(worker, column, last, next, arcs));
        } else {
            if (steps.isFirstOfCycle() || number == 2) {
                forEachColumn((_, column) -> publish(column, last, false, both));
            }
            for (int colour = 0; colour < ColumnColours.COUNT; colour++) {
                forEachColumn(colour, ColumnColours.COUNT, (worker, column) -> step(worker, column, both, next, arcs));
                // The first sweep adds its step to what was sent. Later ones start from a step alone.
                forEachColumn(colour, ColumnColours.COUNT, (_, column) -> publish(column, next, number == 1, both));
            }
        }
        steps.measured(StepSketch.sum(columnSketches));
        run.endRound(grid.vertices(), arcs.sum(), new RoundWork(Round.Mode.PULL, arcs.sum()));
        return AccumulatingRounds.sum(engine.tallies);
    }

    private void step(int worker, int column, FloatArray last, FloatArray next, LongAdder arcs) {
        fold(worker, column, last.segment(), false, arcs);
        RowSketch measured = sketches.get(worker);
        solverKernels.moveRows(
                slots.get(worker), factors, next, grid.firstTarget(column), grid.firstTarget(column + 1), measured);
        float[] sketch = new float[StepSketch.SIZE];
        engine.tallies.set(column, measured.finish(column, sketch));
        columnSketches.write((long) column * sketch.length, sketch, 0, sketch.length);
    }

    /** Copies or adds a column's part of a step to what the sweep reads. */
    private void publish(int column, FloatArray step, boolean adds, FloatArray into) {
        long at = (long) grid.firstTarget(column) * bandBytes;
        long bytes = (long) grid.firstTarget(column + 1) * bandBytes - at;
        if (adds) {
            kernels.addScaled(into.segment(), at, step.segment(), at, bytes, 1);
        } else {
            MemorySegment.copy(step.segment(), at, into.segment(), at, bytes);
        }
    }

    private void addToResults(Band band, int worker, int column) {
        long first = grid.firstTarget(column);
        long count = grid.firstTarget(column + 1) - first;
        long resultBytes = engine.shape.resultBytes();
        MemorySegment arrived = slots.get(worker).segment();
        fold(worker, column, sum.segment(), true, new LongAdder());
        for (long target = 0; target < count; target++) {
            kernels.addScaled(
                    engine.vertices.result(),
                    (first + target) * resultBytes + band.first,
                    arrived,
                    target * bandBytes,
                    band.bytes,
                    1);
        }
        kernels.fill(arrived, 0, count * bandBytes, 0);
    }

    /** Folds rows into a worker's slots for a column, and counts the arcs. */
    private void fold(int number, int column, MemorySegment rows, boolean withSinks, LongAdder arcs) {
        WideWorker worker = workers.get(number);
        worker.fold.narrow(kernels);
        worker.fold.enter(rows, slots.get(number).segment(), 0, 0);
        worker.scanner.scan(column, 0, grid.vertices(), null, slices -> {
            if (withSinks || !slices.intoSinks) {
                worker.fold.add(slices);
                arcs.add(slices.arcs());
            }
        });
    }

    private void forEachColumn(WorkerPool.Task task) {
        forEachColumn(0, 1, task);
    }

    private void forEachColumn(int first, int gap, WorkerPool.Task task) {
        run.workers()
                .runRangesOn(
                        lanes,
                        Math.ceilDiv(grid.columnCount() - first, gap),
                        1,
                        (worker, place, _) -> task.run(worker, first + (int) place * gap));
    }
}
