package dev.quoin.core.engine.grid;

import dev.quoin.core.Engine;
import dev.quoin.core.Policy;
import dev.quoin.core.Result;
import dev.quoin.core.engine.fold.ActiveVertices;
import dev.quoin.core.engine.fold.FoldRequest;
import dev.quoin.core.engine.fold.FoldRun;
import dev.quoin.core.engine.fold.ProgramTraits;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.core.engine.fold.VertexPass;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.core.stream.GridSchedule;
import dev.quoin.core.stream.GridSweep;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.grid.Chunks;
import dev.quoin.partitioner.grid.CountedGrid;
import dev.quoin.partitioner.layout.DirectedLayouts;
import java.lang.foreign.MemorySegment;

/** Runs a fold program by streaming the grid. It plans a schedule, and puts vertex arrays on disk if memory is short. */
public final class GridEngine {
    final Run run;
    final FoldRun foldRun;
    final GridSweep sweep;
    final Chunks chunks;
    final long width;
    final boolean asynchronous;
    /** The value that each vertex sends. In column order this array is always in memory. */
    final MemorySegment sent;

    private final Mappings mappings;

    private long arcsOpened;
    private long sourceBytes;

    private GridEngine(FoldRequest request) {
        run = request.run();
        width = request.width();
        mappings = run.scratch().mappings();
        ProgramTraits traits = request.traits();
        DirectedLayouts orientation = request.directedLayouts();
        CountedGrid counted =
                traits.weighted() ? orientation.grid() : orientation.grid().unweighted();
        chunks = counted.grid().chunks();
        asynchronous = !request.policy(Policy.gaussSeidel()).equals(Policy.jacobi());

        // In an asynchronous propagation a target also sends, so its sent value and degree are in the window too.
        GridSchedule.Costs costs =
                new GridSchedule.Costs(width, traits.propagates() && asynchronous ? 2 * width + Integer.BYTES : width);
        long bookkeeping = (traits.propagates() ? ActiveVertices.bytes(chunks.vertices()) : 0)
                + chunks.count() * 2L * Long.BYTES
                + 1024;
        long sourceMaskBytes = request.sources().length == 0 ? 0 : Bitmask.bytes(chunks.vertices());
        long least = bookkeeping + GridSweep.leastBytes(chunks, costs);
        run.scratch().budget().require(sourceMaskBytes + least);
        VertexAttributes attributes = VertexAttributes.of(
                null,
                new IntArray(counted.outDegrees().whole()),
                orientation::outWeights,
                request.sources(),
                run.scratch());
        try (Region reservation = run.scratch().child()) {
            reservation.reserve(bookkeeping + GridSweep.leastBytes(chunks, costs) / 2);
            attributes.prepareFor(request.program());
        }
        run.scratch().budget().require(least);
        try (Region reservation = run.scratch().child()) {
            reservation.reserve(bookkeeping);
            sweep = new GridSweep(
                    counted.grid(),
                    costs,
                    run.options().squareWindows()
                            ? GridSchedule.Order.WINDOWS
                            : traits.propagates() && run.options().rowOrder()
                                    ? GridSchedule.Order.ROWS
                                    : GridSchedule.Order.STRIPES,
                    run.workers(),
                    run.scratch());
            boolean cached = sweep.schedule.holdsAllSources();
            long sources = cached ? arrayBytes() : sweep.schedule.height() * width * chunks.size();
            // An accumulating program allocates its target slots later. A propagating one's targets are windows on a
            // file.
            (traits.propagates() ? run.scratch() : reservation).reserve(sweep.schedule.bytes() - sources);
            run.scratch().reserve(cached ? 0 : sources);
            sent = cached ? run.scratch().bytes(sources) : allocateValues(run.scratch());
            foldRun = new FoldRun(request, run.kernels(false), attributes, allocateValues(run.kept()));
        }
    }

    public static Result run(FoldRequest request) {
        GridEngine engine = new GridEngine(request);
        boolean converged =
                request.traits().propagates() ? new GridPropagation(engine).run() : new GridAccumulation(engine).run();
        return engine.foldRun.finish(Engine.GRID, converged);
    }

    long arrayBytes() {
        return chunks.vertices() * width;
    }

    /** Allocates a value for each vertex: in memory if that leaves an eighth of the budget free, and otherwise in a file. */
    MemorySegment allocateValues(Region region) {
        return arrayBytes() == 0 || region.budget().hasRoom(arrayBytes(), 7.0 / 8)
                ? region.bytes(arrayBytes())
                : SpillableArray.zerosOnDisk(arrayBytes(), region);
    }

    /** Moves the source window to the given rows of the grid, and reads ahead that window and the next. */
    void enterWindow(MemorySegment sources, int fromRow, int toRow) {
        long from = chunks.start(fromRow) * width;
        long to = chunks.start(toRow) * width;
        sourceBytes += to - from;
        mappings.readAhead(sources, from, to + (to - from));
    }

    void leaveWindow(MemorySegment sources, int fromRow, int toRow) {
        mappings.release(sources, chunks.start(fromRow) * width, chunks.start(toRow) * width);
    }

    /** Streams the grid once. */
    void sweep(GridSweep.Tiles tiles) {
        sweep.run(tiles, run::advance);
    }

    /** Returns the work since the last call, with the bytes that the scanners, the windows and the workers' passes have counted. */
    RoundWork work(long edgesVisited) {
        long opened = sweep.arcsOpened();
        long read = sourceBytes;
        long written = 0;
        for (VertexPass pass : foldRun.passes.all()) {
            read += pass.traffic().read;
            written += pass.traffic().written;
            pass.traffic().read = 0;
            pass.traffic().written = 0;
        }
        RoundWork work = new RoundWork(
                sweep.schedule.mode(),
                edgesVisited,
                (opened - arcsOpened) * (IntArray.BYTES + sweep.grid.weighting().bytes()),
                read,
                written);
        arcsOpened = opened;
        sourceBytes = 0;
        return work;
    }
}
