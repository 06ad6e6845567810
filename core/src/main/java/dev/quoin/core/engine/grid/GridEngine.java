package dev.quoin.core.engine.grid;

import dev.quoin.core.Engine;
import dev.quoin.core.Policy;
import dev.quoin.core.Result;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.engine.fold.ActiveVertices;
import dev.quoin.core.engine.fold.ColumnFold;
import dev.quoin.core.engine.fold.FoldRequest;
import dev.quoin.core.engine.fold.FoldRun;
import dev.quoin.core.engine.fold.ProgramTraits;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.core.engine.fold.VertexPass;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.core.stream.GridSchedule;
import dev.quoin.core.stream.GridSweep;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.NumaPlacement;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridBuilder;
import dev.quoin.partitioner.grid.GridPartitions;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.LazyGrid;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.vectorized.SliceRun;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.BitUtil;

/**
 * Runs a fold program on the grid of edge vectors, and owns the arrays that the rounds share. The grid and the arrays
 * are either resident, or streamed within the budget, with the arrays on disk if memory is short.
 */
public final class GridEngine {
    /** For a smaller graph, clearing the padding of the sent values would take longer than the padding saves. */
    private static final int MIN_PADDED_VERTICES = 1 << 14;

    final Run run;
    final GridPlan plan;
    final DirectedLayouts layouts;
    final Grid grid;
    final FoldRun foldRun;
    final GridSweep sweep;
    final PerWorker<ColumnFold> folds;
    final long width;
    /** Whether a vertex may send its new value within a round. */
    final boolean asynchronous;
    /** The value that each vertex sends. If the schedule holds all sources, this array is in memory. */
    final MemorySegment sent;

    private final Mappings mappings;
    private long bytesOpened;
    private long sourceBytes;

    private GridEngine(FoldRequest request, GridPlan plan) {
        this.plan = plan;
        boolean resident = plan.isResident();
        run = request.run();
        width = request.width();
        mappings = run.scratch().mappings();
        layouts = request.directedLayouts();
        ProgramTraits traits = request.traits();
        Region scratch = run.scratch();
        asynchronous = !request.policy(Policy.gaussSeidel()).equals(Policy.jacobi())
                && (!resident || (traits.propagates() && plan.method() != Method.PULL));
        // In an asynchronous propagation a target also sends, so its sent value and degree are in the window too.
        GridSchedule.Costs costs =
                new GridSchedule.Costs(width, traits.propagates() && asynchronous ? 2 * width + Integer.BYTES : width);
        Chunks chunks = layouts.profile().chunks();
        long bookkeeping = bookkeepingBytes(request);
        long least = bookkeeping + GridSweep.leastBytes(chunks, costs);
        long sourceMaskBytes = request.sources().length == 0 ? 0 : Bitmask.bytes(chunks.vertices());
        scratch.budget().require(resident ? residentBytes(request, plan) : sourceMaskBytes + least);

        LazyGrid source = plan.grid();
        VertexAttributes attributes;
        try (Region reservation = scratch.child()) {
            // What is built now must leave room for the run.
            reservation.reserve(resident ? 0 : sourceMaskBytes + bookkeeping + GridSweep.leastBytes(chunks, costs) / 2);
            grid = resident ? source.resident(traits.weighted()) : source.get(traits.weighted());
            attributes = VertexAttributes.of(
                            source.order(), source.outDegrees(), source.outWeights()::get, request.sources(), scratch)
                    .preparedFor(request.program());
        }
        MemorySegment values;
        if (resident) {
            sweep = GridSweep.resident(grid, run.workers(), scratch);
            scratch.reserve(slotBytes(request));
            sent = allocateSent(1, width).getFirst();
            values = placed(run.kept().bytes(arrayBytes()), width);
            run.reportRemoteReads(source.remoteShare());
        } else {
            scratch.budget().require(least);
            try (Region reservation = scratch.child()) {
                reservation.reserve(bookkeeping);
                sweep = GridSweep.streaming(grid, costs, order(request), run.workers(), scratch);
                boolean cached = sweep.schedule.holdsAllSources();
                long sources = cached ? arrayBytes() : sweep.schedule.height() * width * chunks.size();
                // An accumulating program allocates its target slots later. A propagating one has windows on a file.
                (traits.propagates() ? scratch : reservation).reserve(sweep.schedule.bytes() - sources);
                scratch.reserve(cached ? 0 : sources);
                sent = cached ? scratch.bytes(sources) : allocateValues(scratch);
                values = allocateValues(run.kept());
            }
        }
        foldRun = new FoldRun(request, run.kernels(), attributes, values);
        folds = new PerWorker<>(run.workers(), () -> foldRun.values.columnFold(grid, run.isShortOneOff()));
    }

    public static Result run(FoldRequest request, GridPlan plan) {
        GridEngine engine = new GridEngine(request, plan);
        request.run().reportMethod(plan.method());
        boolean propagates = request.traits().propagates();
        boolean converged = propagates ? new GridPropagation(engine).run() : new GridAccumulation(engine).run();
        return engine.foldRun.finish(
                !plan.isResident()
                        ? Engine.GRID
                        : propagates ? request.run().options().engine() : Engine.PULL,
                converged);
    }

    /** Estimates the memory that a resident run needs, including the layouts that are not built yet. */
    public static long residentBytes(FoldRequest request, GridPlan plan) {
        ProgramTraits traits = request.traits();
        DirectedLayouts layouts = request.directedLayouts();
        long vertices = layouts.profile().vertices();
        return plan.grid().missingBytes(traits.weighted())
                + (traits.propagates() ? 2 : 3) * vertices * request.width()
                + (traits.weighted() && !plan.grid().outWeights().isBuilt() ? vertices * DoubleArray.BYTES : 0)
                + (request.sources().length == 0 ? 0 : Bitmask.bytes(vertices))
                + bookkeepingBytes(request)
                + slotBytes(request)
                + SparseRounds.missingBytes(layouts, plan.method())
                + (plan.accelerated() ? LinearSolver.bytes(layouts.profile()) : 0);
    }

    long arrayBytes() {
        return grid.vertices() * width;
    }

    /**
     * Allocates a value for each vertex: in memory if that leaves an eighth of the budget free, and otherwise in a
     * file.
     */
    MemorySegment allocateValues(Region region) {
        return arrayBytes() == 0 || region.budget().hasRoom(arrayBytes(), 7.0 / 8)
                ? region.bytes(arrayBytes())
                : SpillableArray.zerosOnDisk(arrayBytes(), region);
    }

    /**
     * Allocates arrays of sent values in memory. They share one allocation, which large pages make quicker. If memory
     * is ample, each is followed by enough to make its last chunk whole, which speeds the kernels up.
     */
    List<MemorySegment> allocateSent(int count, long elementBytes) {
        Region scratch = run.scratch();
        long stride = BitUtil.align(grid.vertices() * elementBytes, BitUtil.CACHE_LINE_LENGTH);
        long padding = SliceRun.MAX_SOURCES * elementBytes;
        boolean pads =
                grid.vertices() >= MIN_PADDED_VERTICES && scratch.budget().hasRoom(count * stride + padding, 0.25);
        MemorySegment all = scratch.bytes(count * stride + (pads ? padding : 0));
        return IntStream.range(0, count)
                .mapToObj(place -> placed(all.asSlice(place * stride, stride + (pads ? padding : 0)), elementBytes))
                .toList();
    }

    /** Moves the source window to the given vertices, and reads ahead that window and the next. */
    void enterWindow(MemorySegment sources, int from, int to) {
        sourceBytes += (to - from) * width;
        mappings.readAhead(sources, from * width, (2L * to - from) * width);
    }

    void leaveWindow(MemorySegment sources, int from, int to) {
        mappings.release(sources, from * width, to * width);
    }

    /** Passes over the grid once. */
    void sweep(GridSweep.Tiles tiles) {
        sweep.run(tiles, run::advance);
    }

    /**
     * Returns the work since the last call. A streamed run adds the bytes that the scanners, the windows and the passes
     * have counted.
     */
    RoundWork work(long edgesVisited) {
        if (sweep.isResident()) {
            return new RoundWork(Round.Mode.PULL, edgesVisited);
        }
        long opened = sweep.bytesOpened();
        long read = sourceBytes;
        long written = 0;
        for (VertexPass pass : foldRun.passes.all()) {
            read += pass.traffic().read;
            written += pass.traffic().written;
            pass.traffic().read = 0;
            pass.traffic().written = 0;
        }
        RoundWork work = new RoundWork(sweep.schedule.mode(), edgesVisited, opened - bytesOpened, read, written);
        bytesOpened = opened;
        sourceBytes = 0;
        return work;
    }

    private MemorySegment placed(MemorySegment array, long elementBytes) {
        NumaPlacement.spread(array, elementBytes, GridPartitions.firstVertices(grid, run.workers()), run.workers());
        return array;
    }

    /** Returns the memory for the frontier, and for two numbers about each column. */
    private static long bookkeepingBytes(FoldRequest request) {
        GraphProfile profile = request.directedLayouts().profile();
        return (request.traits().propagates() ? ActiveVertices.bytes(profile.vertices()) : 0)
                + GridBuilder.mostColumns(profile.chunks(), profile.arcs()) * 2 * Long.BYTES
                + 1024;
    }

    /** Returns the memory of the slots, into which each worker folds a column. */
    private static long slotBytes(FoldRequest request) {
        Chunks chunks = request.directedLayouts().profile().chunks();
        return (long) request.run().workers().threads() * chunks.size() * request.width();
    }

    private static GridSchedule.Order order(FoldRequest request) {
        RunOptions options = request.run().options();
        return options.squareWindows()
                ? GridSchedule.Order.WINDOWS
                : request.traits().propagates() && options.rowOrder()
                        ? GridSchedule.Order.ROWS
                        : GridSchedule.Order.STRIPES;
    }
}
