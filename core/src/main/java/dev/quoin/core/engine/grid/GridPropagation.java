package dev.quoin.core.engine.grid;

import dev.quoin.core.engine.fold.ActiveVertices;
import dev.quoin.core.engine.fold.ColumnFold;
import dev.quoin.core.engine.fold.MessageBound;
import dev.quoin.core.engine.fold.PropagatingRounds;
import dev.quoin.core.engine.fold.VertexPass;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.stream.GridSweep;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.vectorized.SliceRun;
import org.jspecify.annotations.Nullable;

/**
 * Runs a propagating program on the grid. A streamed round reads only the blocks that may have an active source
 * (selective scheduling). A resident round with few active vertices is left to {@link SparseRounds}.
 *
 * <p>In an asynchronous round a vertex sends as soon as its column is done, and is active for the rest of that round
 * and for the next: the vertex consistency of AsyncStripe (Cheng, Zhang, Shu and Zheng, 2016). A value can improve
 * again, so the answer is exact.
 */
final class GridPropagation implements GridSweep.Tiles {
    private final GridEngine engine;
    private final Grid grid;
    private final ActiveVertices frontier;
    /** Null if every round passes over the grid. */
    private final @Nullable SparseRounds sparse;
    /**
     * Null unless a pull may skip the targets that cannot improve. In a breadth-first search, those have a parent
     * already.
     */
    private final @Nullable MessageBound bound;
    /** The columns whose values this round has brought in. */
    private final Bitmask columnsRead;

    private final PerWorker<ColumnWorker> columnWorkers;
    /** The estimated cost of a pull, in edges. A pull that skips targets seldom costs more than the previous one. */
    private long pullCost;

    GridPropagation(GridEngine engine) {
        this.engine = engine;
        grid = engine.grid;
        frontier = new ActiveVertices(engine.foldRun);
        boolean skips = engine.plan.method() == Method.WEDGE || engine.plan.method() == Method.PUSH_PULL;
        sparse = skips ? new SparseRounds(engine, frontier) : null;
        bound = skips && !engine.foldRun.traits.weighted() ? engine.foldRun.values.bound(engine.sent) : null;
        columnsRead = new Bitmask(grid.columnCount(), engine.run.scratch());
        columnWorkers = new PerWorker<>(engine.run.workers(), ColumnWorker::new);
        pullCost = grid.arcCount();
    }

    /** Runs the rounds, and returns whether the values converged. */
    boolean run() {
        return PropagatingRounds.run(engine.foldRun, frontier, engine.sent, this::round);
    }

    @Override
    public boolean enterWindow(int from, int to) {
        Bitmask active = frontier.active();
        Chunks chunks = grid.chunks();
        for (long vertex = active.next(from), end; vertex < to; vertex = active.next(end)) {
            int chunk = (int) (vertex >>> chunks.shift());
            end = chunks.start(chunk + 1);
            engine.enterWindow(engine.sent, chunks.start(chunk), (int) end);
        }
        return active.next(from) < to;
    }

    @Override
    public void column(int worker, int column, int from, int to) {
        columnWorkers.get(worker).pull(column, from, to);
    }

    @Override
    public void leaveWindow(int from, int to) {
        engine.leaveWindow(engine.sent, from, to);
    }

    private RoundWork round() {
        if (sparse != null && sparse.isFaster(pullCost)) {
            return sparse.round();
        }
        MessageBound best = bound;
        if (best != null) {
            best.clear();
            frontier.forEachActive((_, vertices, count) -> best.include(vertices, count));
        }
        columnsRead.clear();
        engine.sweep(this);
        long visited = 0;
        for (ColumnWorker columnWorker : columnWorkers.all()) {
            visited += columnWorker.visited;
            columnWorker.visited = 0;
        }
        pullCost = Math.min(grid.arcCount(), visited + grid.vertices());
        return engine.work(visited);
    }

    /** Pulls one column at a time for one worker, which owns that column meanwhile. */
    private final class ColumnWorker {
        private final GridScanner scanner;
        private final VertexPass pass;
        private final ColumnFold fold;
        private int column;
        private boolean loaded;
        long visited;

        ColumnWorker(int worker) {
            scanner = engine.sweep.scanners.get(worker);
            pass = engine.foldRun.passes.get(worker);
            fold = engine.folds.get(worker);
        }

        void pull(int owned, int from, int to) {
            column = owned;
            loaded = false;
            scanner.scan(column, from, to, engine.sweep.isResident() ? null : frontier.active(), this::add);
            if (!loaded) {
                return;
            }
            fold.improveValues(this::improved);
            long targets = (long) grid.firstTarget(column + 1) - grid.firstTarget(column);
            if (!columnsRead.get(column)) {
                columnsRead.setAtomic(column);
                pass.traffic().read += targets * engine.width;
            }
            if (engine.sweep.schedule.holdsAllSources()) {
                engine.foldRun.touch(targets);
            }
        }

        private void add(SliceRun run) {
            if (!loaded) {
                fold.enter(column);
                fold.load(engine.foldRun.valueArray, grid.firstTarget(column));
                loaded = true;
            }
            if (bound == null) {
                fold.add(run, engine.sent);
                visited += run.arcs();
            } else {
                visited += fold.addImprovable(run, engine.sent, bound);
            }
        }

        private void improved(int[] vertices, int count) {
            frontier.changed().setAll(vertices, count, true);
            pass.traffic().written += count * engine.width;
            // The bound holds only for what was sent before the round.
            if (engine.asynchronous && bound == null) {
                pass.send(vertices, count, engine.sent);
                frontier.active().setAll(vertices, count, true);
            }
        }
    }
}
