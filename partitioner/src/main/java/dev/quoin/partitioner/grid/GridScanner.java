package dev.quoin.partitioner.grid;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.vectorized.SliceRun;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a grid for one worker. If the grid is in a file, the scanner keeps a sliding window on it: it reads ahead,
 * verifies the checksums of the runs that it passes on, and releases the pages behind it. Not thread-safe.
 */
public final class GridScanner {
    /** Ranges of fewer arcs than this are left to the operating system's own read-ahead. */
    private static final int MIN_READ_AHEAD_ARCS = 1 << 12;

    private static final int WINDOW_ARCS = 1 << 20;
    /** All scanners' windows together may hold this much memory outside the budget, as the JVM itself does. */
    private static final long UNCOUNTED_BYTES = 32 << 20;
    /** Page faults may map this much memory around a window. */
    private static final long MARGIN_BYTES = 6 << 20;

    /** The values of fewer vertices tend to stay in the last-level cache. */
    public static final int MIN_PREFETCHED_VERTICES = 1 << 21;
    /** With one arc for so many sources, a block reads most of their cache lines anyway. */
    private static final int MAX_PREFETCHED_PER_ARC = 16;

    private final Grid grid;
    private final Mappings mappings;
    private final LongArray runs;
    private final SliceRun run;
    private final int chunkMask;
    private final boolean slides;
    private final boolean prefetches;
    private @Nullable RunUnpacker unpacker;
    /** The runs whose pages may be resident. */
    private long residentFrom = Long.MAX_VALUE;

    private long residentTo;
    private long arcsOpened;
    private long lanesOpened;

    /** What one worker does with a column. */
    public interface ColumnTask {
        void run(int worker, GridScanner scanner, int column);
    }

    /** Creates a scanner with a sliding window. */
    public GridScanner(Grid grid, Mappings mappings) {
        this(grid, mappings, false);
    }

    /** With {@code resident}, the caller has verified the whole grid and has set its pages aside in the budget. */
    public GridScanner(Grid grid, Mappings mappings, boolean resident) {
        this.grid = grid;
        this.mappings = mappings;
        runs = new LongArray(grid.runs().whole());
        int width = grid.weighting().bytes();
        run = new SliceRun(
                grid.targets().unchecked(),
                grid.sources().unchecked(),
                width == 0 ? null : new RealArray(grid.weights().unchecked(), width));
        chunkMask = -1 << grid.chunks().sourceShift();
        slides = !resident && grid.mappedBytes() > 0;
        prefetches = grid.vertices() >= MIN_PREFETCHED_VERTICES;
    }

    /** Returns how many workers can scan at once, if their windows may take {@code spare} bytes of the budget. */
    public static int mostWorkers(Grid grid, WorkerPool workers, long spare) {
        int useful = Math.clamp(grid.columnCount(), 1, workers.threads());
        long window = windowBytes(grid);
        return window == 0 ? useful : Math.clamp((UNCOUNTED_BYTES + spare) / window, 1, useful);
    }

    /** As {@link #mostWorkers(Grid, WorkerPool, long)}, with a small share of what is left of the budget. */
    public static int mostWorkers(Grid grid, WorkerPool workers, Region region) {
        return mostWorkers(
                grid, workers, region.budget().capToRemaining(countedBytes(grid, workers.threads()), 1.0 / 8));
    }

    /** Returns how much of the budget the windows of {@code workers} scanners take. */
    public static long countedBytes(Grid grid, int workers) {
        return Math.max(0, windowBytes(grid) * workers - UNCOUNTED_BYTES);
    }

    /** Runs {@code task} on the columns in order, on as many workers as the budget allows. */
    public static void forEachColumn(Grid grid, WorkerPool workers, Region region, ColumnTask task) {
        PerWorker<GridScanner> scanners = new PerWorker<>(workers, () -> new GridScanner(grid, region.mappings()));
        workers.runInOrder(
                mostWorkers(grid, workers, region),
                grid.columnCount(),
                (lane, column) -> task.run(lane, scanners.get(lane), column));
    }

    private static long windowBytes(Grid grid) {
        return grid.mappedBytes() == 0
                ? 0
                : MARGIN_BYTES
                        + Math.min(grid.arcCount(), WINDOW_ARCS)
                                * (2L * Character.BYTES + grid.weighting().bytes());
    }

    /** Returns the number of arcs in all runs scanned so far. */
    public long arcsOpened() {
        return arcsOpened;
    }

    /** Returns the bytes of the sources, targets and weights of all runs scanned so far. */
    public long bytesOpened() {
        return (arcsOpened + lanesOpened) * Character.BYTES
                + arcsOpened * grid.weighting().bytes();
    }

    /**
     * Passes the runs of a column to {@code action} in order, for the sources {@code from} to {@code to}. Both are
     * boundaries of chunks of sources.
     *
     * @param active if not null, a block is read only if one of these vertices lies between its lowest source and its
     *     highest
     */
    public void scan(int column, int from, int to, @Nullable Bitmask active, Consumer<SliceRun> action) {
        long end = findRun(column, to);
        for (long first = findRun(column, from), stop; first < end; first = stop) {
            CancellationCheck.check();
            stop = active == null ? end : endOfBlocks(first, end, active, true);
            open(first, stop);
            for (long number = first; number < stop; number++) {
                SliceRun loaded = load(number);
                if (prefetches && (number == first || sourceRange(number - 1) != sourceRange(number))) {
                    choosePrefetch(column, number, stop);
                }
                action.accept(loaded);
            }
            stop = active == null || stop > first ? stop : endOfBlocks(first, end, active, false);
        }
    }

    /** As {@link #scan}, but unpacks the runs into batches of arcs. */
    public void scanArcs(int column, int from, int to, @Nullable Bitmask active, Consumer<Arcs> sink) {
        if (unpacker == null) {
            unpacker = new RunUnpacker();
        }
        RunUnpacker batches = unpacker;
        int firstTarget = grid.firstTarget(column);
        scan(column, from, to, active, slices -> batches.add(slices, firstTarget, sink));
        batches.flush(sink);
    }

    /** As {@link #scanArcs}, for a whole column. */
    public void scanColumn(int column, Consumer<Arcs> sink) {
        scanArcs(column, 0, grid.vertices(), null, sink);
    }

    /** Returns the run that holds the arc at a position of a column. The grid must be resident. */
    public SliceRun runOfArc(int column, long arc) {
        return load(Grid.firstAtLeast(grid.firstRun(column), grid.firstRun(column + 1), this::firstArc, arc + 1) - 1);
    }

    private SliceRun load(long number) {
        long lanes = runs.get(3 * number + 1);
        run.firstArc = firstArc(number);
        run.firstLane = firstLane(number);
        run.length = (int) (lanes >>> Grid.LENGTH_SHIFT);
        run.intoSinks = (lanes & Grid.INTO_SINKS) != 0;
        run.lanes = (int) (firstLane(number + 1) - run.firstLane);
        run.firstSource = (int) sourceRange(number) & chunkMask;
        run.prefetched = 0;
        return run;
    }

    /**
     * Asks for the sources of the block that starts with the run {@code first}, if it is dense. Memory delivers them in
     * order several times as fast as at random. A block that spans its own column is left to the engines, which fetch
     * just that column.
     */
    private void choosePrefetch(int column, long first, long end) {
        int lowest = (int) sourceRange(first);
        int highest = (int) (sourceRange(first) >>> Integer.SIZE);
        boolean spansColumn = lowest < grid.firstTarget(column + 1) && highest >= grid.firstTarget(column);
        long arcs = firstArc(endOfBlock(first, end)) - firstArc(first);
        if (!spansColumn && arcs * MAX_PREFETCHED_PER_ARC > highest - lowest) {
            run.firstPrefetched = lowest;
            run.prefetched = highest - lowest + 1;
        }
    }

    /** Returns the run after the last of a block, or {@code end} if that comes first. */
    private long endOfBlock(long first, long end) {
        long stop = first + 1;
        while (stop < end && sourceRange(stop) == sourceRange(first)) {
            stop++;
        }
        return stop;
    }

    /** Returns the end of the blocks, from the run {@code first} on, that are all active or all inactive. */
    private long endOfBlocks(long first, long end, Bitmask active, boolean areActive) {
        long stop = first;
        while (stop < end) {
            long range = sourceRange(stop);
            if ((active.next(range & 0xFFFF_FFFFL) <= range >>> Integer.SIZE) != areActive) {
                break;
            }
            stop = endOfBlock(stop, end);
        }
        return stop;
    }

    /** Prepares the runs {@code from} to {@code to} for reading. */
    private void open(long from, long to) {
        long arcs = firstArc(to) - firstArc(from);
        arcsOpened += arcs;
        lanesOpened += firstLane(to) - firstLane(from);
        if (!slides || from == to) {
            return;
        }
        if (firstArc(Math.max(residentTo, to)) - firstArc(Math.min(residentFrom, from)) > WINDOW_ARCS
                && residentFrom < residentTo) {
            forByteRanges(
                    residentFrom, residentTo, (part, start, end) -> mappings.release(part.unchecked(), start, end));
            residentFrom = Long.MAX_VALUE;
            residentTo = 0;
        }
        residentFrom = Math.min(residentFrom, from);
        residentTo = Math.max(residentTo, to);
        if (arcs >= MIN_READ_AHEAD_ARCS) {
            forByteRanges(from, to, (part, start, end) -> mappings.readAhead(part.unchecked(), start, end));
        }
        forByteRanges(from, to, Section::check);
        mappings.touch((to - from) * Grid.RUN_BYTES);
    }

    /**
     * Applies {@code action} to the bytes of the targets, the sources and the weights of the runs {@code from} to
     * {@code to}.
     */
    private void forByteRanges(long from, long to, ByteRangeAction action) {
        int width = grid.weighting().bytes();
        action.accept(grid.targets(), firstLane(from) * Character.BYTES, firstLane(to) * Character.BYTES);
        action.accept(grid.sources(), firstArc(from) * Character.BYTES, firstArc(to) * Character.BYTES);
        action.accept(grid.weights(), firstArc(from) * width, firstArc(to) * width);
    }

    private interface ByteRangeAction {
        void accept(Section section, long from, long to);
    }

    /** Returns the column's first run whose sources are at least {@code source}, or the column's end. */
    private long findRun(int column, int source) {
        return source == 0 || source >= grid.vertices()
                ? grid.firstRun(source == 0 ? column : column + 1)
                : Grid.firstAtLeast(
                        grid.firstRun(column), grid.firstRun(column + 1), number -> (int) sourceRange(number), source);
    }

    /** Returns the highest source of a run's block in the upper half, and the lowest in the lower. */
    private long sourceRange(long number) {
        return runs.get(3 * number + 2);
    }

    private long firstArc(long number) {
        return runs.get(3 * number);
    }

    private long firstLane(long number) {
        return runs.get(3 * number + 1) & (Grid.INTO_SINKS - 1);
    }
}
