package dev.quoin.core.engine.grid;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.engine.fold.AccumulatingRounds;
import dev.quoin.core.engine.fold.Values;
import dev.quoin.core.engine.fold.VertexBatch;
import dev.quoin.core.engine.fold.VertexPass;
import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.FloatArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridBuilder;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.vectorized.SolverKernels;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Speeds up a {@link DoubleProgram.Linear} by iterative refinement. What a plain round changes is the <em>residual</em>
 * r of the linear system x = b + Mx. The solver finds the <em>correction</em> e = r + Me in single precision, and the
 * next plain round checks the corrected values in the precision of the run.
 *
 * <p>The correction is a sum of <em>steps</em>, each of which is one sweep of M over the step before. So a sweep calls
 * no function of the program but its message, and reads only floats. Sources change in the plain round alone, and sinks
 * are solved once after the sweeps. {@link Extrapolation} combines the steps at intervals.
 *
 * <p>Unless most arcs stay within their column, the sweeps are those of Gauss-Seidel over {@link ColumnColours}.
 */
final class LinearSolver {
    private static final int COLOURS = ColumnColours.COUNT;
    /** Rounding to single precision leaves about this share of the residual, however many sweeps follow. */
    private static final double LEAST_REDUCTION = 3e-7;

    private static final int MAX_SWEEPS = 100;
    private static final int BATCH = VertexPass.VERTICES;

    /** Receives the residual from each plain round. */
    final FloatArray residual;

    private final GridEngine engine;
    private final Grid grid;
    private final Run run;
    private final DoubleProgram.Linear program;
    private final SolverKernels kernels;
    private final FloatArray divisors;
    /**
     * The residual and the steps are summed here. Like the steps, it holds what a vertex sends: a value over its
     * divisor.
     */
    private final FloatArray correction;

    private final Extrapolation steps;
    private final DoubleArray columnSums;
    private final FloatArray columnSketches;
    private final PerWorker<Sweeper> sweepers;
    private final ColumnBands bands;
    /** What a Gauss-Seidel sweep reads: the new step of the colours that are done, and the last step of the others. */
    private final @Nullable FloatArray mixed;

    private boolean gaveUp;

    /** The number of arcs that were read since the last sweep ended. */
    private long arcs;

    LinearSolver(GridEngine engine) {
        this.engine = engine;
        grid = engine.grid;
        run = engine.run;
        program = (DoubleProgram.Linear) engine.foldRun.request.program();
        kernels = run.kernels().solverKernels();
        Region scratch = run.scratch();
        boolean gaussSeidel = ColumnColours.saveSweeps(grid, engine.sweep.scanners.get(0));
        List<FloatArray> arrays = engine.allocateSent(Extrapolation.STEPS + (gaussSeidel ? 4 : 3), Float.BYTES).stream()
                .map(FloatArray::new)
                .toList();
        residual = arrays.get(0);
        divisors = arrays.get(1);
        correction = arrays.get(2);
        steps = new Extrapolation(arrays.subList(3, 3 + Extrapolation.STEPS), grid.vertices(), run.workers(), kernels);
        mixed = gaussSeidel ? arrays.getLast() : null;
        columnSums = scratch.doubles(grid.columnCount());
        columnSketches = scratch.floats((long) grid.columnCount() * StepSketch.SIZE);
        Values floats = Values.of(
                program,
                engine.foldRun.traits,
                Float.BYTES,
                run.kernels(),
                engine.foldRun.attributes,
                correction.segment());
        sweepers = new PerWorker<>(run.workers(), (int worker) -> new Sweeper(worker));
        bands = new ColumnBands(
                engine.sweep, run.workers(), Float.BYTES, () -> floats.columnFold(grid, run.isShortOneOff()));
        forEachColumn(Sweeper::listDivisors);
    }

    static long bytes(GraphProfile profile) {
        return (Extrapolation.STEPS + 4L) * (profile.vertices() * FloatArray.BYTES + 64)
                + GridBuilder.mostColumns(profile.chunks(), profile.arcs())
                        * (StepSketch.SIZE * FloatArray.BYTES + DoubleArray.BYTES)
                + 128;
    }

    /**
     * Corrects the values after a plain round that changed them by {@code change}, and returns the factor by which they
     * must then be scaled. Once a correction has failed to halve the change or has exceeded single precision, this does
     * nothing and returns no factor.
     *
     * @param lastChange the change in the plain round before, or infinity if there was none
     */
    OptionalDouble correct(double change, double lastChange) {
        // Only an exact fixed point meets a tolerance below the rounding error, and plain rounds reach that sooner.
        double roundingError = change * (engine.width == Float.BYTES ? Math.ulp(1f) : Math.ulp(1d));
        gaveUp |= change >= lastChange / 2 || program.tolerance() < roundingError;
        if (gaveUp) {
            return OptionalDouble.empty();
        }
        double goal = Math.max(program.tolerance(), change * LEAST_REDUCTION);
        forEachColumn(Sweeper::start);
        // Under Gauss-Seidel the residual is no step of the same iteration.
        steps.start(mixed == null);
        steps.measured(StepSketch.sum(columnSketches));
        double size = change;
        int most = Math.min(MAX_SWEEPS, (program.maxRounds() - run.roundCount()) / 2);
        for (int sweep = 0; sweep < most && size >= goal; sweep++) {
            size = sweep(sweep);
            if (!Double.isFinite(size)) {
                gaveUp = true;
                return OptionalDouble.empty();
            }
            steps.measured(StepSketch.sum(columnSketches));
            size *= steps.gain();
            if (steps.isFull() || size < goal || sweep + 1 == most) {
                steps.combineInto(correction);
            }
        }
        arcs += bands.fold(
                0,
                1,
                correction.segment(),
                slices -> slices.intoSinks,
                (worker, column, fold) -> sweepers.get(worker).finish(column, new FloatArray(fold.slots())));
        return OptionalDouble.of(program.sumsToOne() ? 1 / AccumulatingRounds.sum(columnSums) : 1);
    }

    /** Computes the next step, and returns its L1 norm. */
    private double sweep(int number) {
        FloatArray last = steps.last();
        FloatArray next = steps.add();
        FloatArray both = mixed;
        if (both == null) {
            step(0, 1, last, next);
        } else {
            if (steps.isFirstOfCycle() || number == 1) {
                forEachColumn((sweeper, column) -> sweeper.publish(column, last, false, both));
            }
            for (int colour = 0; colour < COLOURS; colour++) {
                int own = colour;
                int count = Math.ceilDiv(grid.columnCount() - colour, COLOURS);
                step(own, COLOURS, both, next);
                // The first sweep starts from the residual, to which a step is added. Later ones start from a step
                // alone.
                engine.sweep.forEach(
                        count, (worker, i) -> sweepers.get(worker).publish(own + i * COLOURS, next, number == 0, both));
            }
        }
        run.endRound(grid.vertices(), arcs, engine.work(arcs));
        arcs = 0;
        return AccumulatingRounds.sum(columnSums);
    }

    /** Computes the next step of every {@code stride}-th column. Sinks take no part. */
    private void step(int first, int stride, FloatArray last, FloatArray next) {
        arcs += bands.fold(
                first,
                stride,
                last.segment(),
                slices -> !slices.intoSinks,
                (worker, column, fold) -> sweepers.get(worker).step(column, new FloatArray(fold.slots()), next));
    }

    private void forEachColumn(ObjIntConsumer<Sweeper> task) {
        engine.sweep.forEach(grid.columnCount(), (worker, column) -> task.accept(sweepers.get(worker), column));
    }

    /**
     * One worker's passes over a column. Each loop does one thing to a batch on the heap, which lets the JIT vectorize
     * it.
     */
    private final class Sweeper {
        private final int worker;

        private final VertexBatch vertices = new VertexBatch(engine.foldRun.attributes);
        private final StepSketch sketch = new StepSketch();
        private final float[] values = new float[BATCH];
        private final float[] others = new float[BATCH];
        private final float[] batchDivisors = new float[BATCH];
        private final int[] degrees = new int[BATCH];

        Sweeper(int worker) {
            this.worker = worker;
        }

        void listDivisors(int column) {
            for (int from = grid.firstTarget(column), end = grid.firstTarget(column + 1), count;
                    from < end;
                    from += count) {
                count = Math.min(BATCH, end - from);
                vertices.enter(from, from + count);
                computeDivisors(count);
                divisors.write(from, values, 0, count);
            }
        }

        private void computeDivisors(int count) {
            for (int i = 0; i < count; i++) {
                values[i] = (float) program.divisor(vertices.at(i));
            }
        }

        /**
         * Makes the residual the start of the correction, and the step before the first. Sinks take no part in the
         * steps.
         */
        void start(int column) {
            for (int from = grid.firstTarget(column), end = grid.firstTarget(column + 1), count;
                    from < end;
                    from += count) {
                count = Math.min(BATCH, end - from);
                residual.read(from, values, 0, count);
                kernels.divide(values, count, divisors, correction, from);
                engine.foldRun.attributes.outDegrees().read(from, degrees, 0, count);
                BatchLoops.zeroSinks(values, degrees, count);
                kernels.divide(values, count, divisors, steps.first(), from);
                sketch.add(from, values, count);
            }
            columnSums.set(column, sketch.finish(column, columnSketches));
        }

        void step(int column, FloatArray arrived, FloatArray next) {
            for (int first = grid.firstTarget(column), from = first, end = grid.firstTarget(column + 1), count;
                    from < end;
                    from += count) {
                count = Math.min(BATCH, end - from);
                arrived.read((long) from - first, values, 0, count);
                BatchLoops.scale(values, (float) program.factor(), count);
                kernels.divide(values, count, divisors, next, from);
                sketch.add(from, values, count);
            }
            columnSums.set(column, sketch.finish(column, columnSketches));
        }

        /** Solves the sinks, and adds the correction to the values. Those have the residual already. */
        void finish(int column, FloatArray arrived) {
            VertexPass pass = engine.foldRun.passes.get(worker);
            for (int first = grid.firstTarget(column), from = first, end = grid.firstTarget(column + 1), count;
                    from < end;
                    from += count) {
                count = Math.min(BATCH, end - from);
                correction.read(from, values, 0, count);
                divisors.read(from, batchDivisors, 0, count);
                residual.read(from, others, 0, count);
                BatchLoops.multiplyAndSubtract(values, batchDivisors, others, count);
                arrived.read((long) from - first, others, 0, count);
                BatchLoops.addScaled(values, others, (float) program.factor(), count);
                pass.add(from, from + count, values);
            }
            columnSums.set(column, pass.takeTotal());
        }

        void publish(int column, FloatArray step, boolean adds, FloatArray into) {
            int first = grid.firstTarget(column);
            int end = grid.firstTarget(column + 1);
            if (!adds) {
                into.copy(first, step, first, (long) end - first);
                return;
            }
            for (int from = first, count; from < end; from += count) {
                count = Math.min(BATCH, end - from);
                step.read(from, values, 0, count);
                into.read(from, others, 0, count);
                BatchLoops.addScaled(values, others, 1, count);
                into.write(from, values, 0, count);
            }
        }
    }
}
