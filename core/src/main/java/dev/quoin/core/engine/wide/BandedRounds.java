package dev.quoin.core.engine.wide;

import dev.quoin.core.Round;
import dev.quoin.core.run.RoundWork;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;
import java.util.function.ToLongFunction;

/**
 * The rounds of a wide run beyond memory. A fold treats each cell alone, so the rows are cut into <em>bands</em> of
 * cells, and only one band of all vertices has to be in memory. A round reads a band from the file of rows, streams the
 * grid, and writes the folded band back in its place. After the last band it joins the rows of a few vertices at a
 * time, has the program update them, and cuts them again.
 *
 * <p>In the file, the rows of each column of the grid lie together, one band after another.
 */
final class BandedRounds implements WideRounds {
    /**
     * Wider bands would save little, since the grid is then small beside them. A worker's column of this width takes 8
     * MB.
     */
    private static final int MAX_BAND_BYTES = 256;

    /** A worker joins this many bytes of rows at a time, or one row if that is more. */
    private static final int BATCH_BYTES = 1 << 12;

    private final WideEngine engine;
    private final Grid grid;
    private final Mappings mappings;
    private final int stride;
    private final int bandBytes;
    private final int batchRows;
    private final int lanes;
    private final MemorySegment band;
    private final MemorySegment rows;
    private final PerWorker<WideWorker> workers;
    private final PerWorker<MemorySegment> batches;

    /** {@code band} comes from {@link #allocateBand}. */
    BandedRounds(WideEngine engine, MemorySegment band, Region region) {
        this.engine = engine;
        this.band = band;
        grid = engine.grid;
        mappings = region.mappings();
        stride = engine.shape.stride();
        bandBytes = grid.vertices() == 0 ? stride : (int) (band.byteSize() / grid.vertices());
        batchRows = Math.max(1, BATCH_BYTES / stride);
        lanes = GridScanner.mostWorkers(grid, engine.run.workers(), region);
        rows = SpillableArray.zeros((long) grid.vertices() * stride, region);
        workers = new PerWorker<>(engine.run.workers(), () -> new WideWorker(engine, false, region));
        batches = new PerWorker<>(engine.run.workers(), () -> region.bytes((long) batchRows * stride));
    }

    /** Returns the memory for the narrowest band, and for the workers' batches. */
    static long leastBytes(long vertices, WideShape shape, int threads) {
        return vertices * WideKernels.MIN_STRIDE + (long) threads * Math.max(BATCH_BYTES, shape.stride());
    }

    /**
     * Allocates the widest band that leaves a quarter of the spare budget free. The memory for the narrowest is
     * promised to it.
     */
    static MemorySegment allocateBand(long vertices, WideShape shape, Region region) {
        int bytes = Math.min(shape.stride(), MAX_BAND_BYTES);
        while (bytes > WideKernels.MIN_STRIDE
                && !region.budget().hasSpare(vertices * (bytes - WideKernels.MIN_STRIDE) / 3 * 4, 1)) {
            bytes = Integer.highestOneBit(bytes - 1);
        }
        return region.bytes(vertices * bytes);
    }

    @Override
    public void start() {
        forEachColumn((worker, column) -> update(worker, column, 0));
    }

    @Override
    public RoundWork round(int number) {
        long arcsBefore = opened(GridScanner::arcsOpened);
        long bytesBefore = opened(GridScanner::bytesOpened);
        int bands = Math.ceilDiv(stride, bandBytes);
        for (int done = 0; done < bands; done++) {
            foldBand(done * bandBytes, Math.min(bandBytes, stride - done * bandBytes));
            engine.run.advance((done + 1.0) / (bands + 1));
        }
        long arcs = (opened(GridScanner::arcsOpened) - arcsBefore) / bands;
        forEachColumn((worker, column) -> update(worker, column, number));
        long moved = 2 * rows.byteSize()
                + engine.vertices.result().byteSize()
                + engine.vertices.state().byteSize();
        return new RoundWork(Round.Mode.COLUMNS, arcs, opened(GridScanner::bytesOpened) - bytesBefore, moved, moved);
    }

    private void foldBand(int from, int bytes) {
        forEachColumn((_, column) -> {
            long at = position(column, from);
            mappings.recordAccess(rows, at, at + size(column) * bytes);
            MemorySegment.copy(rows, at, band, (long) grid.firstTarget(column) * bytes, size(column) * bytes);
        });
        WideKernels kernels = engine.kernels(bytes);
        forEachColumn((number, column) -> {
            WideWorker worker = workers.get(number);
            long at = position(column, from);
            mappings.recordAccess(rows, at, at + size(column) * bytes);
            worker.fold.narrow(kernels);
            worker.fold.enter(band, rows, at, size(column));
            worker.scanner.scan(column, 0, grid.vertices(), engine.senders.current(), worker.fold::add);
        });
    }

    private void update(int number, int column, int round) {
        WideWorker worker = workers.get(number);
        MemorySegment batch = batches.get(number);
        worker.enter(column, round, batch);
        for (int first = 0, count; first < size(column); first += count) {
            CancellationCheck.check();
            count = (int) Math.min(batchRows, size(column) - first);
            if (round == 0) {
                worker.cursor.clear(0, count);
            } else {
                exchange(column, first, count, batch, true);
            }
            worker.update(grid.firstTarget(column) + first, grid.firstTarget(column) + first + count, 0);
            exchange(column, first, count, batch, false);
            mappings.touch((long) count
                    * (stride + engine.shape.resultBytes() + engine.shape.stateBytes() + 2 * Integer.BYTES));
        }
        worker.leave();
    }

    /** Joins the bands of {@code count} rows of a column in the batch, or cuts the batch's rows into their bands. */
    private void exchange(int column, int first, int count, MemorySegment batch, boolean joins) {
        for (int from = 0; from < stride; from += bandBytes) {
            long bytes = Math.min(bandBytes, stride - from);
            long at = position(column, from) + first * bytes;
            for (long row = 0; row < count; row++) {
                if (joins) {
                    MemorySegment.copy(rows, at + row * bytes, batch, row * stride + from, bytes);
                } else {
                    MemorySegment.copy(batch, row * stride + from, rows, at + row * bytes, bytes);
                }
            }
        }
    }

    /** Returns where a column's band starts in the file. The band starts at the byte {@code from} of a row. */
    private long position(int column, int from) {
        return (long) grid.firstTarget(column) * stride + size(column) * from;
    }

    private long size(int column) {
        return (long) grid.firstTarget(column + 1) - grid.firstTarget(column);
    }

    private long opened(ToLongFunction<GridScanner> count) {
        return workers.all().stream()
                .mapToLong(worker -> count.applyAsLong(worker.scanner))
                .sum();
    }

    private void forEachColumn(WorkerPool.Task task) {
        engine.run.workers().runInOrder(lanes, grid.columnCount(), task);
    }
}
