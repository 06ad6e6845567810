package dev.quoin.core.engine.grid;

import dev.quoin.core.engine.fold.AccumulatingRounds;
import dev.quoin.core.engine.fold.ColumnFold;
import dev.quoin.core.engine.fold.VertexTraffic;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.stream.GridSchedule;
import dev.quoin.core.stream.GridSweep;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.grid.Grid;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Runs an accumulating program on the grid. A column's new values are computed right after its last grid block, while
 * its slots are in the cache. Synchronous rounds send into a second array. Asynchronous ones send in place, so later
 * columns see the new values: the edge consistency of AsyncStripe (Cheng, Zhang, Shu and Zheng, 2016).
 */
final class GridAccumulation implements GridSweep.Tiles, AccumulatingRounds.Rounds {
    private static final long BYTES_PER_COPY = 1 << 20;

    private final GridEngine engine;
    private final Grid grid;
    private final GridSchedule schedule;
    /** Holds the slots of a stripe's targets between two windows. It is empty if one window holds all sources. */
    private final MemorySegment stripe;

    private final AccumulatingRounds accumulation;
    private final ColumnBands bands;
    /** Null unless the rounds are accelerated. */
    private @Nullable LinearSolver solver;

    private double lastChange = Double.POSITIVE_INFINITY;
    private MemorySegment sent;
    private MemorySegment next;

    GridAccumulation(GridEngine engine) {
        this.engine = engine;
        grid = engine.grid;
        schedule = engine.sweep.schedule;
        Region scratch = engine.run.scratch();
        stripe = scratch.bytes(
                schedule.holdsAllSources()
                        ? 0
                        : schedule.width() * engine.width * grid.chunks().size());
        accumulation = new AccumulatingRounds(engine.foldRun, grid);
        bands = new ColumnBands(
                engine.sweep,
                engine.run.workers(),
                engine.width,
                () -> engine.foldRun.values.columnFold(grid, engine.run.isShortOneOff()));
        sent = engine.sent;
        next = engine.asynchronous
                ? sent
                : engine.sweep.isResident()
                        ? engine.allocateSent(1, engine.width).getFirst()
                        : engine.allocateValues(scratch);
        if (engine.plan.accelerated()
                && schedule.holdsAllSources()
                && scratch.budget().hasRoom(LinearSolver.bytes(engine.layouts.profile()), 1)) {
            solver = new LinearSolver(engine);
            engine.run.reportMethod(Method.LINEAR_SOLVER);
            accumulation.saveChangesTo(solver.residual);
        }
    }

    /**
     * Runs the rounds, and returns true if the run converged or has no tolerance. If accelerated rounds do not
     * converge, plain rounds start again from the initial values. So the solver never costs an answer that plain rounds
     * would give.
     */
    boolean run() {
        if (solver != null) {
            if (accumulation.run(sent, this)) {
                return true;
            }
            solver = null;
            accumulation.saveChangesTo(null);
            engine.run.discardRounds();
            engine.run.reportMethod(engine.plan.method());
        }
        return accumulation.run(sent, this);
    }

    @Override
    public boolean enterWindow(int from, int to) {
        engine.enterWindow(sent, from, to);
        return true;
    }

    @Override
    public void column(int worker, int column, int from, int to) {
        ColumnFold fold = engine.folds.get(worker);
        MemorySegment sources = sent;
        int first = grid.firstTarget(column);
        long inStripe = first % ((long) schedule.width() << grid.chunks().shift());
        fold.enter(column);
        if (schedule.holdsAllSources()) {
            // This fetches the column's own sources, as ColumnBands does.
            fold.load(sources, first);
        }

        if (from == 0) {
            fold.clear();
        } else {
            fold.load(stripe, inStripe);
        }
        engine.sweep.scanners.get(worker).scan(column, from, to, null, run -> fold.add(run, sources));
        if (to == grid.vertices()) {
            accumulation.apply(worker, column, fold.slots(), next);
        } else {
            fold.store(stripe, inStripe);
        }
    }

    @Override
    public void leaveWindow(int from, int to) {
        engine.leaveWindow(sent, from, to);
    }

    @Override
    public boolean accelerate(double change) {
        if (solver == null) {
            return true;
        }
        // A change that does not shrink shows a harmful correction, an overflow, or rounding errors that circulate.
        if (!(change < lastChange)) {
            return false;
        }
        solver.correct(change, lastChange).ifPresent(scale -> accumulation.scale(scale, sent));
        lastChange = change;
        return true;
    }

    @Override
    public RoundWork round() {
        if (engine.sweep.isResident()) {
            long _ = bands.fold(
                    0,
                    1,
                    sent,
                    _ -> true,
                    (worker, column, fold) -> accumulation.apply(worker, column, fold.slots(), next));
        } else {
            engine.sweep(this);
        }
        publishSent();
        return engine.work(grid.arcCount());
    }

    private void publishSent() {
        if (schedule.holdsAllSources() && engine.run.scratch().mappings().isFile(next)) {
            engine.run.workers().runRanges(engine.arrayBytes(), BYTES_PER_COPY, (worker, from, to) -> {
                VertexTraffic traffic = engine.foldRun.passes.get(worker).traffic();
                traffic.read += to - from;
                traffic.written += to - from;
                MemorySegment.copy(next, from, sent, from, to - from);
                engine.run.scratch().mappings().touch(to - from);
            });
        } else {
            MemorySegment old = sent;
            sent = next;
            next = old;
        }
    }
}
