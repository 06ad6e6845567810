package dev.quoin.spark;

import dev.quoin.core.WideProgram;
import dev.quoin.core.engine.fold.ProgramTraits;
import dev.quoin.core.engine.wide.Features;
import dev.quoin.core.engine.wide.InWeights;
import dev.quoin.core.engine.wide.WideCursor;
import dev.quoin.core.engine.wide.WideFold;
import dev.quoin.core.engine.wide.WideShape;
import dev.quoin.core.engine.wide.WideVertices;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The steps of a wide program. The values of a range's state are three arrays, one after another: the vertices'
 * results, their states, and their in-weights as doubles.
 *
 * @param firstIndices the index of each range's first vertex, followed by the vertex count
 * @param sources the vertex indices of the program's sources
 */
@SuppressWarnings("ArrayRecordComponent")
record WideSteps(WideProgram program, WideShape shape, int[] firstIndices, int[] sources) implements RoundSteps {
    /** The values of a range must fit one array of bytes. */
    private static final long MAX_RANGE_BYTES = Integer.MAX_VALUE - 64;

    /** Returns the steps of a program on a graph, or throws {@link IllegalArgumentException} if it cannot run there. */
    static WideSteps of(WideProgram program, PartitionedGraph graph) {
        WideShape shape = WideShape.of(program);
        ShippedProgram.requireSerializable(program);
        ProgramTraits.require(
                program.features().isEmpty(), "a graph on Spark has no vertex columns to take features from");
        if (shape.traits().weighted()) {
            shape.requireWeights(graph.minWeight(), graph.maxWeight());
        }
        int[] first = graph.firstIndices();
        long largest = IntStream.range(1, first.length)
                .map(range -> first[range] - first[range - 1])
                .max()
                .orElse(0);
        if (largest * Math.max(shape.stride(), shape.resultBytes() + shape.stateBytes() + Double.BYTES)
                > MAX_RANGE_BYTES) {
            throw new IllegalArgumentException(
                    "the rows of a band of " + largest + " vertices would take over 2 GB; make them narrower, or set "
                            + RangePartitioner.SETTING + " above " + (first.length - 1));
        }
        return new WideSteps(program, shape, first, graph.distinctIndicesOf(program.sources()));
    }

    @Override
    public ProgramTraits traits() {
        return shape.traits();
    }

    @Override
    public boolean hasConverged(List<Double> totals) {
        return program.hasConverged(totals);
    }

    @Override
    public JavaRDD<RangeState> start(PartitionedGraph graph) {
        JavaRDD<SparseValueMessage> inWeights = SparkTasks.shuffle(
                graph.cells().flatMapToPair(cell -> inWeights(cell).iterator()),
                graph.ranges().getNumPartitions());
        return graph.ranges()
                .zipPartitions(
                        inWeights,
                        (own, parts) -> List.of(start(SparkTasks.only(own), SparkTasks.all(parts)))
                                .iterator());
    }

    @Override
    public List<Tuple2<Integer, SparseValueMessage>> send(IdRange range, RangeState state) {
        MemorySegment rows = MemorySegment.ofArray(state.sent);
        return range.messages(
                state,
                (size, wanted, slot) ->
                        SparseValueMessage.packRows(range.number, size, wanted, rows, slot, shape.stride()));
    }

    @Override
    public List<Tuple2<Integer, SparseValueMessage>> fold(EdgeCell cell, List<SparseValueMessage> received) {
        return received.isEmpty()
                ? List.of()
                : SparkTasks.offHeap(region -> {
                    Grid grid = gridOf(cell, region);
                    WideKernels kernels = kernels(grid.weighting() != WeightStorage.NONE);
                    MemorySegment sent = clearedRows(grid.vertices(), region);
                    MemorySegment folded = clearedRows(grid.vertices(), region);
                    Bitmask active = new Bitmask(grid.vertices(), region);
                    for (SparseValueMessage message : received) {
                        int first = cell.firstVertexOf(message.sender);
                        message.foldRowsInto(sent, position -> first + position, kernels, region);
                        message.positions().forEach(position -> active.set((long) first + position));
                    }
                    GridScanner scanner = new GridScanner(grid, region.mappings());
                    WideFold fold = new WideFold(kernels, region);
                    for (int column = 0; column < grid.columnCount(); column++) {
                        fold.enter(sent, folded, grid.firstTarget(column) * kernels.stride(), 0);
                        scanner.scan(column, 0, grid.vertices(), active, fold::add);
                    }
                    return replies(cell, folded, clearedRows(1, region));
                });
    }

    @Override
    public RangeState receive(
            IdRange range, RangeState state, List<SparseValueMessage> messages, int round, double total) {
        return SparkTasks.offHeap(region -> {
            MemorySegment rows = clearedRows(range.ids.size(), region);
            range.inOrder(messages, (message, slot) -> message.foldRowsInto(rows, slot, kernels(false), region));
            return call(range, round, SparkTasks.copy(state.values, region), rows, region);
        });
    }

    /** Returns the results of a range's vertices, one row after another. */
    RealArray results(RangeState state) {
        return new RealArray(MemorySegment.ofArray(state.values), shape.resultCellBytes());
    }

    private RangeState start(IdRange range, List<SparseValueMessage> parts) {
        int size = range.ids.size();
        double[] inWeights = new double[size];
        range.inOrder(parts, (part, slot) -> part.addTo(inWeights, slot));
        return SparkTasks.offHeap(region -> {
            long before = (long) size * (shape.resultBytes() + shape.stateBytes());
            MemorySegment values = region.bytes(before + size * DoubleArray.BYTES);
            new DoubleArray(values.asSlice(before)).write(0, inWeights, 0, size);
            return call(range, 0, values, clearedRows(size, region), region);
        });
    }

    /** Calls the program on each vertex of a range, and returns the range's new state. */
    private RangeState call(IdRange range, int round, MemorySegment values, MemorySegment rows, Region region) {
        int size = range.ids.size();
        MemorySegment results = values.asSlice(0, (long) size * shape.resultBytes());
        MemorySegment states = values.asSlice(results.byteSize(), (long) size * shape.stateBytes());
        DoubleArray inWeights = new DoubleArray(values.asSlice(results.byteSize() + states.byteSize()));
        WideVertices vertices = new WideVertices(
                range.attributes(firstIndices, sources, region),
                index -> range.ids.get(index - firstIndices[range.number]).toString(),
                Features.NONE,
                results,
                states);
        WideCursor cursor = new WideCursor(program, shape, Kernels.preferred(), vertices, inWeights::get);
        cursor.enter(round, rows);
        BitSet active = new BitSet(size);
        for (int vertex = 0; vertex < size; vertex++) {
            CancellationCheck.checkAt(vertex);
            active.set(vertex, cursor.call(vertex, vertex));
        }
        return new RangeState(
                values.toArray(ValueLayout.JAVA_BYTE),
                rows.toArray(ValueLayout.JAVA_BYTE),
                active.toLongArray(),
                0,
                cursor.takeTally());
    }

    /** Returns what a cell's arcs add to the in-weights, keyed by range. */
    private List<Tuple2<Integer, SparseValueMessage>> inWeights(EdgeCell cell) {
        return SparkTasks.offHeap(region -> {
            Grid grid = gridOf(cell, region);
            InWeights ofColumn = new InWeights(grid, new GridScanner(grid, region.mappings()));
            double[] sums = new double[grid.vertices()];
            for (int column = 0; column < grid.columnCount(); column++) {
                ofColumn.enter(column);
                IntStream.range(grid.firstTarget(column), grid.firstTarget(column + 1))
                        .forEach(vertex -> sums[vertex] = ofColumn.of(vertex));
            }
            return Arrays.stream(cell.parts)
                    .map(part -> new Tuple2<>(
                            part.range,
                            SparseValueMessage.of(
                                    cell.number, Arrays.copyOfRange(sums, part.first, part.first + part.ids.size()))))
                    .toList();
        });
    }

    /** Returns the folded rows that differ from {@code identity}, keyed by range. */
    private List<Tuple2<Integer, SparseValueMessage>> replies(
            EdgeCell cell, MemorySegment folded, MemorySegment identity) {
        long stride = shape.stride();
        return Arrays.stream(cell.parts)
                .flatMap(part -> SparseValueMessage.packRows(
                        cell.number,
                        part.ids.size(),
                        position -> folded.asSlice((part.first + position) * stride, stride)
                                        .mismatch(identity)
                                >= 0,
                        folded,
                        position -> part.first + position,
                        stride)
                        .map(message -> new Tuple2<>(part.range, message))
                        .stream())
                .toList();
    }

    private Grid gridOf(EdgeCell cell, Region region) {
        return shape.traits().weighted() ? cell.grid(region) : cell.grid(region).unweighted();
    }

    private MemorySegment clearedRows(long count, Region region) {
        MemorySegment rows = region.bytes(count * shape.stride());
        kernels(false).fill(rows, 0, rows.byteSize(), kernels(false).identity());
        return rows;
    }

    private WideKernels kernels(boolean gridHasWeights) {
        return shape.kernels(Kernels.preferred(), shape.stride(), gridHasWeights);
    }
}
