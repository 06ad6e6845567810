package dev.quoin.core.stream;

import dev.quoin.core.Round;
import dev.quoin.memory.Budget;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.rows.Chunks;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/**
 * Passes over the grid in parallel, following a {@link GridSchedule}. One worker owns a column at a time, so edges need
 * no atomics.
 */
public final class GridSweep {
    /** With fewer arcs and vertices than this, waking a worker costs more than it saves. */
    private static final int MIN_PARALLEL_WORK = 1 << 15;

    /** The callbacks for each tile. A tile is where one window of sources crosses the columns of one stripe. */
    public interface Tiles {
        /** Returns whether the window of the sources {@code from} to {@code to} has work. */
        boolean enterWindow(int from, int to);

        void column(int worker, int column, int from, int to);

        void leaveWindow(int from, int to);
    }

    public final Grid grid;
    public final GridSchedule schedule;
    public final PerWorker<GridScanner> scanners;
    private final WorkerPool workers;
    private final Mappings mappings;

    private GridSweep(Grid grid, GridSchedule schedule, WorkerPool workers, Mappings mappings) {
        this.grid = grid;
        this.schedule = schedule;
        this.workers = workers;
        this.mappings = mappings;
        scanners = new PerWorker<>(workers, () -> new GridScanner(grid, mappings, isResident()));
    }

    /** Returns a sweep over a grid that is verified, and whose pages the budget holds. */
    public static GridSweep resident(Grid grid, WorkerPool workers, Region scratch) {
        return new GridSweep(
                grid, GridSchedule.resident(grid.chunks(), workers.threads()), workers, scratch.mappings());
    }

    /**
     * Plans a schedule that leaves an eighth of the budget free. The caller must reserve {@link GridSchedule#bytes()}.
     *
     * @throws BudgetExceededException if not even one chunk of sources and one of targets fit
     */
    public static GridSweep streaming(
            Grid grid, GridSchedule.Costs costs, GridSchedule.Order order, WorkerPool workers, Region scratch) {
        Chunks chunks = grid.chunks();
        Budget budget = scratch.budget();
        budget.require(leastBytes(chunks, costs));
        long wanted = GridScanner.countedBytes(grid, workers.threads());
        long spare = wanted == 0 ? 0 : (budget.remaining() / 8 * 7 - GridSchedule.leastRoom(chunks, costs)) / 4;
        int working = GridScanner.mostWorkers(grid, workers, spare);
        scratch.reserve(Math.min(GridScanner.countedBytes(grid, working), spare));
        long ample = ((long) chunks.count() + working) * GridSchedule.leastRoom(chunks, costs);
        long room = budget.hasRoom(2 * ample, 1) ? ample : budget.remaining() / 8 * 7;
        GridSchedule planned = order == GridSchedule.Order.WINDOWS && chunks.count() > 0
                ? GridSchedule.windows(chunks, costs, working, room)
                : GridSchedule.stripes(chunks, costs, working, room);
        return new GridSweep(
                grid, order == GridSchedule.Order.ROWS ? planned.byRows() : planned, workers, scratch.mappings());
    }

    /** Returns the fewest bytes that must be free in the budget for a sweep. */
    public static long leastBytes(Chunks chunks, GridSchedule.Costs costs) {
        return Math.ceilDiv(GridSchedule.leastRoom(chunks, costs), 7) * 8;
    }

    public boolean isResident() {
        return schedule.mode() == Round.Mode.PULL;
    }

    /**
     * Passes over all tiles once. Unless the grid is resident, {@code progress} receives the share that is done from
     * any worker.
     */
    public void run(Tiles tiles, DoubleConsumer progress) {
        Chunks chunks = grid.chunks();
        int vertices = grid.vertices();
        // A window holds whole rows of the grid. One row may be more than was planned, but is small beside the JVM's
        // own memory.
        long row = 1L << chunks.sourceShift();
        long height =
                schedule.height() >= chunks.count() ? vertices : Math.max(row, chunks.start(schedule.height()) & -row);
        for (int stripe = 0; stripe < chunks.count(); stripe += schedule.width()) {
            int first = grid.columnFrom(chunks.start(stripe));
            int end = grid.columnFrom(chunks.start(stripe + schedule.width()));
            for (int from = 0, to; from < vertices; from = to) {
                to = (int) Math.min(vertices, from + height);
                if (tiles.enterWindow(from, to)) {
                    runTile(tiles, first, end - first, from, to, progress);
                    tiles.leaveWindow(from, to);
                }
            }
            if (!schedule.holdsAllSources()) {
                mappings.releaseAll();
            }
        }
    }

    /**
     * Runs tasks that each read a column. Unless the grid is resident, workers claim them in order, which keeps disk
     * reads close.
     */
    public void forEach(int count, WorkerPool.Task task) {
        if (isResident()) {
            workers.run(workers.affinity().cut(count), grid.arcCount() + grid.vertices() >= MIN_PARALLEL_WORK, task);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        workers.run(Math.min(count, schedule.workers()), (_, worker) -> {
            try {
                for (int i; (i = next.getAndIncrement()) < count; ) {
                    CancellationCheck.check();
                    task.run(worker, i);
                }
            } finally {
                next.set(count);
            }
        });
    }

    /** Returns the bytes of all runs that have been read so far. */
    public long bytesOpened() {
        return scanners.all().stream().mapToLong(GridScanner::bytesOpened).sum();
    }

    private void runTile(Tiles tiles, int first, int width, int from, int to, DoubleConsumer progress) {
        AtomicInteger done = new AtomicInteger();
        forEach(width, (worker, i) -> {
            tiles.column(worker, first + i, from, to);
            if (!isResident()) {
                synchronized (done) {
                    double sources = (double) width * from + (double) done.incrementAndGet() * (to - from);
                    progress.accept((first + sources / grid.vertices()) / grid.columnCount());
                }
            }
        });
    }
}
