package dev.quoin.core.engine.wide;

import dev.quoin.core.Engine;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import dev.quoin.core.engine.fold.AccumulatingRounds;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.WideVertexResult;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.memory.Budget;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.spill.TemporarySpace;
import dev.quoin.memory.workers.NumaPlacement;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridPartitions;
import dev.quoin.partitioner.layout.LazyGrid;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Runs a wide program on the grid of edge vectors, and owns what its {@link WideRounds} share. */
public final class WideEngine {
    /** The rounds that are expected of a program that runs until it has converged. */
    private static final int TYPICAL_ROUNDS = 20;

    final Run run;
    final WideProgram program;
    final WideShape shape;
    final Kernels kernels;
    final LazyGrid source;
    final Grid grid;
    final WideVertices vertices;
    final Senders senders;

    /** The sum of the tallies of each column's vertices in this round. */
    final DoubleArray tallies;

    /** Holds what is no longer needed after the last round. */
    private final Region roundMemory;

    private final WideRounds rounds;
    private final boolean resident;

    private WideEngine(WideRequest request, Method method) {
        run = request.run();
        program = request.program();
        shape = request.shape();
        resident = method != Method.STREAM;
        kernels = run.kernelsForCells(
                (long) shape.width() * Math.min(TYPICAL_ROUNDS, shape.traits().maxRounds()));
        source = request.layouts().grid();
        OpenGraph graph = run.graph();
        shape.requireWeights(
                graph.layouts().counts().minWeight(), graph.layouts().counts().maxWeight());
        int[] sources = graph.indicesOf(program.sources());
        Features features = Features.of(graph, program.features());
        admit(request, method);
        roundMemory = run.scratch().child();
        grid = resident
                ? source.resident(shape.traits().weighted())
                : source.get(shape.traits().weighted());
        VertexAttributes attributes = VertexAttributes.of(
                source.order(), source.outDegrees(), source.outWeights()::get, sources, roundMemory);
        senders = new Senders(source.outDegrees(), roundMemory);
        tallies = roundMemory.doubles(grid.columnCount());
        MemorySegment band =
                resident ? MemorySegment.NULL : BandedRounds.allocateBand(grid.vertices(), shape, roundMemory);
        vertices = new WideVertices(
                attributes,
                graph.ids()::text,
                features,
                allocate(shape.resultBytes(), resident ? run.kept() : run.scratch()),
                allocate(shape.stateBytes(), roundMemory));
        rounds = resident
                ? new ResidentRounds(this, method == Method.WEDGE, roundMemory)
                : new BandedRounds(this, band, roundMemory);
        run.reportMethod(resident && run.options().engine() != Engine.WEDGE ? Method.PULL : method);
    }

    /** With {@link Method#WEDGE}, the run uses the frontier in those rounds in which it pays. */
    public static WideResult run(WideRequest request, Method method) {
        return new WideEngine(request, method).runRounds();
    }

    /** Returns the kernels for rows that lie {@code stride} bytes apart. */
    WideKernels kernels(long stride) {
        return shape.kernels(kernels, stride, grid.weighting() != WeightStorage.NONE);
    }

    /** Puts each vertex's part of an array on the socket that updates the vertex. */
    MemorySegment placed(MemorySegment array, long rowBytes) {
        NumaPlacement.spread(array, rowBytes, GridPartitions.firstVertices(grid, run.workers()), run.workers());
        return array;
    }

    /** Refuses the run before any work if it cannot fit the budget or the temporary folder. */
    private void admit(WideRequest request, Method method) {
        Budget budget = run.scratch().budget();
        if (resident) {
            budget.require(request.residentBytes(method == Method.WEDGE));
            return;
        }
        run.admit(
                run.graph().layouts(), request.bandedBytes(), request.layouts().missingOrderBytes());
        TemporarySpace.require(
                request.spilledBytes() - budget.capToRemaining(request.spilledBytes(), 1), run.scratch());
    }

    private MemorySegment allocate(long rowBytes, Region region) {
        long bytes = grid.vertices() * rowBytes;
        return resident ? placed(region.bytes(bytes), rowBytes) : SpillableArray.zeros(bytes, region);
    }

    private WideResult runRounds() {
        int maxRounds = shape.traits().maxRounds();
        run.expectRounds(program.mustConverge() || maxRounds == Integer.MAX_VALUE ? Run.UNKNOWN_ROUNDS : maxRounds);
        List<Double> totals = new ArrayList<>();
        rounds.start();
        totals.add(AccumulatingRounds.sum(tallies));
        senders.advance();
        boolean converged = senders.vertices() == 0;
        while (!converged && run.roundCount() < maxRounds) {
            WideSolver solver = rounds.solverIfFaster();
            if (solver != null) {
                converged = solver.solve(totals);
                break;
            }
            RoundWork work = rounds.round(run.roundCount() + 1);
            totals.add(AccumulatingRounds.sum(tallies));
            run.endRound(senders.vertices(), senders.edges(), work);
            senders.advance();
            converged = senders.vertices() == 0 || program.hasConverged(Collections.unmodifiableList(totals));
        }
        return finish(
                converged || !program.mustConverge(),
                totals.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Rows that may lie in a file are put in the order of the ids, in which they are read and written. */
    private WideResult finish(boolean converged, double[] totals) {
        VertexOrder order = Objects.requireNonNull(source.order());
        MemorySegment rows = vertices.result();
        if (!resident) {
            roundMemory.close();
            rows = order.byIndex(rows, shape.resultBytes(), run.workers(), run.kept());
        }
        List<String> columns = program.columns();
        Engine engine = !resident ? Engine.GRID : run.options().engine();
        return new WideVertexResult(
                run.finish(engine, converged, resident ? order : null, columns.getFirst()),
                columns,
                program.fold(),
                new RealArray(rows, shape.resultCellBytes()),
                totals);
    }
}
