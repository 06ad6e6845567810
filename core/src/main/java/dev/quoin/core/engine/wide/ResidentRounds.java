package dev.quoin.core.engine.wide;

import dev.quoin.core.Engine;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WideProgram;
import dev.quoin.core.engine.fold.EdgePusher;
import dev.quoin.core.engine.grid.WedgeFrontier;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a wide run whose grid and rows are in memory. There are two arrays of rows. A round folds one into the
 * other a column at a time, and updates the column's vertices while their rows are in the cache. The row of a vertex
 * that does not send holds the fold's identity, so a round that reads only the slices with a sender gives the same bits
 * as one that reads them all.
 */
final class ResidentRounds implements WideRounds {
    /** Up to this share of active edges, a round under the Wedge frontier is faster than one over the whole grid. */
    private static final double WEDGE_THRESHOLD = 0.1;

    /**
     * Above this share of active edges, the solver finishes a linear program. Below it the rows may never reach most of
     * the graph.
     */
    private static final double SOLVER_THRESHOLD = 0.1;

    /** With a lower limit a run is likely to end there, and its values would then depend on the kind of round. */
    private static final int MIN_SOLVED_ROUNDS = 100;

    /**
     * Building the edge index takes about as long as this many rounds. So {@code auto} builds it once it has missed it
     * as often.
     */
    private static final int INDEX_ROUNDS = 4;

    /** With fewer bytes to fold than this, waking a worker costs more than it saves. */
    private static final long MIN_PARALLEL_BYTES = 1 << 17;

    private final WideEngine engine;
    private final Grid grid;
    private final Senders senders;
    private final long stride;
    private final Region region;
    private final boolean maySkip;
    private final boolean maySolve;

    /** Whether the identity is 0, which new memory holds. */
    private final boolean startsCleared;

    private final PerWorker<WideWorker> workers;
    private final PerWorker<MarkedSlices> markedSlices;
    private @Nullable WedgeFrontier wedge;
    private int roundsWithoutIndex;
    private MemorySegment sent;
    private MemorySegment next;

    /** With {@code maySkip}, the memory for the Wedge frontier is free. */
    ResidentRounds(WideEngine engine, boolean maySkip, Region region) {
        this.engine = engine;
        this.maySkip = maySkip;
        this.region = region;
        grid = engine.grid;
        senders = engine.senders;
        stride = engine.shape.stride();
        startsCleared = engine.kernels(stride).identity() == 0;
        sent = engine.placed(region.bytes(grid.vertices() * stride), stride);
        next = engine.placed(region.bytes(grid.vertices() * stride), stride);
        maySolve = suitsSolver();
        workers = new PerWorker<>(engine.run.workers(), () -> new WideWorker(engine, true, region));
        markedSlices = new PerWorker<>(
                engine.run.workers(), (int worker) -> new MarkedSlices(workers.get(worker).fold, grid.widestColumn()));
    }

    @Override
    public void start() {
        long _ = forEachColumn(
                grid.arcCount() + grid.vertices(), (worker, column) -> pullAll(workers.get(worker), column, 0));
        swap();
    }

    @Override
    public RoundWork round(int number) {
        WedgeFrontier marks = frontierIfFaster();
        RoundWork work = marks != null
                ? new RoundWork(Round.Mode.WEDGE, pullUnder(marks, number))
                : new RoundWork(
                        Round.Mode.PULL,
                        forEachColumn(
                                grid.arcCount() + grid.vertices(),
                                (worker, column) -> pullAll(workers.get(worker), column, number)));
        swap();
        return work;
    }

    @Override
    public @Nullable WideSolver solverIfFaster() {
        return maySolve
                        && (double) senders.edges() > SOLVER_THRESHOLD * (double) grid.arcCount()
                        && engine.shape.traits().maxRounds() - engine.run.roundCount() >= MIN_SOLVED_ROUNDS
                ? new WideSolver(engine, workers, sent, next, region)
                : null;
    }

    /**
     * The answer decides the last digits, so it must not depend on the threads. What those take fits in the share of
     * the budget that is left out.
     */
    private boolean suitsSolver() {
        long index = engine.source.edgeIndex().isBuilt()
                ? 0
                : Adjacency.bytes(grid.vertices(), grid.arcCount(), WeightStorage.NONE);
        return engine.program instanceof WideProgram.Linear linear
                && linear.tolerance() > 0
                && engine.shape.cellBytes() == Float.BYTES
                && engine.run.options().engine() == Engine.AUTO
                && region.budget().hasRoom(index + WideSolver.bytes(grid, engine.shape.stride()), 7.0 / 8);
    }

    private @Nullable WedgeFrontier frontierIfFaster() {
        RunOptions options = engine.run.options();
        if (!maySkip
                || (double) senders.edges()
                        > options.fullnessThreshold().orElse(WEDGE_THRESHOLD) * (double) grid.arcCount()) {
            return null;
        }
        if (wedge == null
                && (options.engine() == Engine.WEDGE
                        || engine.source.edgeIndex().isBuilt()
                        || ++roundsWithoutIndex > INDEX_ROUNDS)) {
            wedge = new WedgeFrontier(engine.run, engine.source);
            engine.run.reportMethod(Method.WEDGE);
        }
        return wedge;
    }

    private long pullAll(WideWorker worker, int column, int round) {
        int first = grid.firstTarget(column);
        int end = grid.firstTarget(column + 1);
        long before = worker.scanner.arcsOpened();
        worker.fold.enter(sent, next, first * stride, round <= 1 && startsCleared ? 0 : end - first);
        if (round > 0) {
            worker.scanner.scan(column, 0, grid.vertices(), senders.current(), worker.fold::add);
        }
        long arcs = worker.scanner.arcsOpened() - before;
        worker.enter(column, round, next);
        worker.update(first, end, first);
        worker.leave();
        return arcs;
    }

    private long pullUnder(WedgeFrontier marks, int round) {
        long work = senders.edges() + senders.vertices();
        long _ = forEachColumn(work, (worker, column) -> mark(marks, worker, column));
        long arcs = forEachColumn(work, (worker, column) -> pullMarked(marks, worker, column, round));
        marks.clear();
        return arcs;
    }

    /** Marks the edge vectors of the senders among a column's vertices. */
    private long mark(WedgeFrontier marks, int worker, int column) {
        EdgePusher marker = marks.marker(worker);
        Adjacency index = marks.edgeIndex();
        marker.start(true);
        forEachOf(senders.current(), column, source -> marker.add(source, index.start(source), index.end(source)));
        marker.finish();
        return 0;
    }

    private long pullMarked(WedgeFrontier marks, int number, int column, int round) {
        WideWorker worker = workers.get(number);
        MarkedSlices slices = markedSlices.get(number);
        int first = grid.firstTarget(column);
        worker.enter(column, round, next);
        // The array still has the rows that were sent in the last round. At first it has zeros.
        worker.fold.enter(
                sent, next, first * stride, round == 1 && !startsCleared ? grid.firstTarget(column + 1) - first : 0);
        forEachOf(senders.last(), column, vertex -> worker.cursor.clear(vertex, vertex + 1L));
        long _ = marks.pullMarked(column, column + 1, worker.scanner, slices);
        forEachOf(senders.current(), column, vertex -> slices.include(vertex - first));
        long arcs = slices.drain(target -> worker.update(first + target, first + target + 1, first + target));
        worker.leave();
        return arcs;
    }

    private void forEachOf(Bitmask vertices, int column, IntConsumer action) {
        int end = grid.firstTarget(column + 1);
        for (long vertex = vertices.next(grid.firstTarget(column)); vertex < end; vertex = vertices.next(vertex + 1)) {
            action.accept((int) vertex);
        }
    }

    /**
     * Runs a task on each column, and adds up what it returns. {@code rows} is the number of rows that all tasks read.
     */
    private long forEachColumn(long rows, ColumnTask task) {
        WorkerPool pool = engine.run.workers();
        LongAdder sum = new LongAdder();
        pool.run(
                pool.affinity().cut(grid.columnCount()),
                rows * stride >= MIN_PARALLEL_BYTES,
                (worker, column) -> sum.add(task.run(worker, column)));
        return sum.sum();
    }

    private void swap() {
        MemorySegment old = sent;
        sent = next;
        next = old;
    }

    private interface ColumnTask {
        long run(int worker, int column);
    }
}
