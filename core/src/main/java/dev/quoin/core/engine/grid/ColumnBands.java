package dev.quoin.core.engine.grid;

import dev.quoin.core.engine.fold.ColumnFold;
import dev.quoin.core.stream.GridSweep;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.vectorized.SliceRun;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Folds whole columns of the grid. In a large graph without locality every column reads all the sources' values, which
 * do not fit the cache. So a worker takes a <em>band</em> of several columns, and folds one row of their blocks at a
 * time. The values then come from memory once for each band, and each target still adds its messages in the same order.
 */
final class ColumnBands {
    private static final int MAX_WIDTH = 8;
    private static final int MIN_BANDS_PER_THREAD = 2;

    /** The slots of all workers lie on the heap. */
    private static final long MAX_SLOT_BYTES = 16 << 20;

    /** With fewer arcs in an average block, finding the blocks would cost more than the cache saves. */
    private static final int MIN_BLOCK_ARCS = 1 << 10;

    /** What becomes of a column whose messages are folded. */
    interface Folded {
        void accept(int worker, int column, ColumnFold fold);
    }

    private final GridSweep sweep;
    private final Grid grid;
    private final int threads;
    private final int maxWidth;
    private final List<PerWorker<ColumnFold>> folds;

    ColumnBands(GridSweep sweep, WorkerPool workers, long valueBytes, Supplier<ColumnFold> newFold) {
        this.sweep = sweep;
        grid = sweep.grid;
        threads = workers.threads();
        long blocks =
                (long) grid.columnCount() * (grid.vertices() >> grid.chunks().sourceShift());
        boolean pays = sweep.isResident()
                && grid.vertices() >= GridScanner.MIN_PREFETCHED_VERTICES
                && grid.arcCount() >= MIN_BLOCK_ARCS * blocks;
        maxWidth = pays ? Math.clamp(MAX_SLOT_BYTES / (threads * valueBytes * grid.widestColumn()), 1, MAX_WIDTH) : 1;
        folds = Stream.generate(() -> new PerWorker<>(workers, newFold))
                .limit(maxWidth)
                .toList();
    }

    /**
     * Folds the runs that pass {@code chosen} for the columns {@code first}, {@code first + stride} and so on. Returns
     * their number of arcs.
     */
    long fold(int first, int stride, MemorySegment sent, Predicate<SliceRun> chosen, Folded then) {
        int count = Math.ceilDiv(grid.columnCount() - first, stride);
        int width = Math.clamp(count / (MIN_BANDS_PER_THREAD * threads), 1, maxWidth);
        LongAdder arcs = new LongAdder();
        int bands = Math.ceilDiv(count, width);
        sweep.forEach(bands, (worker, band) -> {
            // A band's columns lie far apart, which gives all bands similar work.
            int[] columns = new int[Math.ceilDiv(count - band, bands)];
            Arrays.setAll(columns, place -> first + (band + place * bands) * stride);
            arcs.add(foldBand(worker, columns, sent, chosen));
            for (int place = 0; place < columns.length; place++) {
                then.accept(worker, columns[place], folds.get(place).get(worker));
            }
        });
        return arcs.sum();
    }

    private long foldBand(int worker, int[] columns, MemorySegment sent, Predicate<SliceRun> chosen) {
        for (int place = 0; place < columns.length; place++) {
            ColumnFold fold = folds.get(place).get(worker);
            fold.enter(columns[place]);
            // Many sources lie in the column itself. A copy fetches them in order, which the fold would do one miss at
            // a time.
            fold.load(sent, grid.firstTarget(columns[place]));
            fold.clear();
        }
        long[] arcs = {0};
        long height =
                columns.length == 1 ? grid.vertices() : 1L << grid.chunks().sourceShift();
        for (long from = 0; from < grid.vertices(); from += height) {
            for (int place = 0; place < columns.length; place++) {
                ColumnFold fold = folds.get(place).get(worker);
                boolean prefetches = place == 0;
                sweep.scanners
                        .get(worker)
                        .scan(columns[place], (int) from, (int) Math.min(grid.vertices(), from + height), null, run -> {
                            if (chosen.test(run)) {
                                run.prefetched = prefetches ? run.prefetched : 0;
                                fold.add(run, sent);
                                arcs[0] += run.arcs();
                            }
                        });
            }
        }
        return arcs[0];
    }
}
