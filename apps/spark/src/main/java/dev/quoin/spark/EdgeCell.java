package dev.quoin.spark;

import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Resources;
import dev.quoin.core.engine.fold.ColumnFold;
import dev.quoin.core.engine.fold.Values;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.files.Section;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.rows.Chunks;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import scala.Tuple2;

/**
 * The edges between two id ranges, in both directions, stored as a grid over the vertices that they touch. The vertices
 * of the lower range come first. A cell lies on the heap, so that Spark can cache it, spill it and drop it. Immutable.
 */
final class EdgeCell implements Serializable {
    private static final long serialVersionUID = 1;

    final int number;

    /** The cell's vertices, by id range: at most one part for a cell on the diagonal, and otherwise at most two. */
    final RangeVertices[] parts;

    final double minWeight;
    final double maxWeight;

    private final int vertices;
    private final int shift;
    private final WeightStorage weightStorage;
    /**
     * The raw bytes of the grid's sections, packed into longs because they may exceed the size limit of a byte array.
     */
    private final long[][] sections;

    private final long[] sectionSizes;

    /** The vertices of a cell that lie in one id range, with their out-degrees and out-weights within that cell. */
    static final class RangeVertices implements Serializable {
        private static final long serialVersionUID = 1;

        final int cell;
        final int range;

        /** The position of this part's first vertex in the cell's grid. */
        final int first;

        final IdList ids;
        final int[] outDegrees;

        /** The total out-edge weight of each vertex. The array is empty if every weight is 1. */
        final double[] outWeights;

        RangeVertices(int cell, int range, int first, IdList ids, int[] outDegrees, double[] outWeights) {
            this.cell = cell;
            this.range = range;
            this.first = first;
            this.ids = ids;
            this.outDegrees = outDegrees;
            this.outWeights = outWeights;
        }
    }

    private EdgeCell(int number, RangePartitioner partitioner, OpenGraph graph, DirectedLayouts layouts) {
        this.number = number;
        Grid grid = layouts.gridByIndex().get(true);
        minWeight = layouts.profile().counts().minWeight();
        maxWeight =
                layouts.profile().arcs() == 0 ? 0 : layouts.profile().counts().maxWeight();
        vertices = grid.vertices();
        shift = grid.chunks().shift();
        weightStorage = grid.weighting();
        sectionSizes = grid.sections().stream().mapToLong(Section::size).toArray();
        sections = grid.sections().stream().map(EdgeCell::packed).toArray(long[][]::new);
        int[] outDegrees = layouts.gridByIndex().outDegrees().segment().toArray(ValueLayout.JAVA_INT);
        double[] outWeights = weightStorage == WeightStorage.NONE
                ? new double[0]
                : layouts.gridByIndex().outWeights().get().segment().toArray(ValueLayout.JAVA_DOUBLE);
        IntUnaryOperator rangeOf = index -> graph.ids() instanceof IntegerIds integers
                ? partitioner.boundaries().countUpTo(integers.get(index))
                : partitioner.boundaries().countUpTo(graph.id(index).getBytes(StandardCharsets.UTF_8));
        List<RangeVertices> found = new ArrayList<>();
        for (int from = 0, to; from < vertices; from = to) {
            int range = rangeOf.applyAsInt(from);
            to = IntStream.range(from, vertices)
                    .filter(index -> rangeOf.applyAsInt(index) != range)
                    .findFirst()
                    .orElse(vertices);
            found.add(new RangeVertices(
                    number,
                    range,
                    from,
                    IdList.of(graph.ids(), from, to),
                    Arrays.copyOfRange(outDegrees, from, to),
                    outWeights.length == 0 ? outWeights : Arrays.copyOfRange(outWeights, from, to)));
        }
        parts = found.toArray(RangeVertices[]::new);
    }

    /**
     * Builds a cell from shuffled batches. Their order does not affect the result, so Spark may safely rebuild the
     * cell.
     */
    static EdgeCell build(
            int number,
            Iterator<byte[]> batches,
            RangePartitioner partitioner,
            boolean weighted,
            boolean directed,
            Direction direction) {
        return SparkTasks.offHeap(_ -> {
            try (GraphBuilder builder =
                    Graph.builder(Resources.defaults().threads(1)).directed(directed && direction != Direction.BOTH)) {
                batches.forEachRemaining(
                        batch -> ShuffleEncoder.unpack(batch, partitioner.boundaries().text, weighted, builder));
                try (Graph graph = builder.build()) {
                    return new EdgeCell(
                            number,
                            partitioner,
                            OpenGraph.of(graph),
                            OpenGraph.of(graph).directedLayouts(direction));
                }
            }
        });
    }

    /** Folds the values that the id ranges sent along the cell's edges, and returns the replies, keyed by range. */
    List<Tuple2<Integer, SparseValueMessage>> fold(List<SparseValueMessage> received, ShippedProgram program) {
        return received.isEmpty()
                ? List.of()
                : SparkTasks.offHeap(region -> {
                    MemorySegment sent = region.bytes((long) vertices * program.width());
                    MemorySegment folded = region.bytes(sent.byteSize());
                    Values values = program.values(
                            VertexAttributes.of(null, region.ints(0), () -> region.doubles(0), new int[0], region),
                            folded);
                    values.clear(sent);

                    Bitmask active = new Bitmask(vertices, region);
                    for (SparseValueMessage message : received) {
                        int first = firstVertexOf(message.sender);
                        message.foldInto(sent, position -> first + position, program);
                        message.positions().forEach(position -> active.set((long) first + position));
                    }
                    pull(grid(region), active, sent, folded, values, region);
                    List<Tuple2<Integer, SparseValueMessage>> messages = new ArrayList<>();
                    for (RangeVertices part : parts) {
                        SparseValueMessage.pack(
                                        number,
                                        part.ids.size(),
                                        position -> !program.isIdentity(folded, part.first + position),
                                        folded,
                                        position -> part.first + position,
                                        program)
                                .ifPresent(message -> messages.add(new Tuple2<>(part.range, message)));
                    }
                    return messages;
                });
    }

    /** Returns the position in the grid of the first vertex that the cell shares with an id range. */
    int firstVertexOf(int range) {
        return Arrays.stream(parts)
                .filter(part -> part.range == range)
                .findAny()
                .orElseThrow()
                .first;
    }

    private static void pull(
            Grid grid, Bitmask active, MemorySegment sent, MemorySegment folded, Values values, Region region) {
        GridScanner scanner = new GridScanner(grid, region.mappings());
        ColumnFold fold = values.columnFold(grid, false);
        for (int column = 0; column < grid.columnCount(); column++) {
            fold.enter(column);
            fold.clear();
            scanner.scan(column, 0, grid.vertices(), active, run -> fold.add(run, sent));
            fold.store(folded, grid.firstTarget(column));
        }
    }

    /** Returns a copy of the cell's grid off the heap, where the kernels read it fastest. */
    Grid grid(Region region) {
        IntFunction<Section> copy = place -> Section.of(
                region.bytes(sectionSizes[place])
                        .copyFrom(MemorySegment.ofArray(sections[place]).asSlice(0, sectionSizes[place])),
                region);
        return new Grid(
                new Chunks(vertices, shift),
                weightStorage,
                copy.apply(0),
                copy.apply(1),
                copy.apply(2),
                copy.apply(3),
                copy.apply(4));
    }

    private static long[] packed(Section section) {
        long[] words = new long[Math.toIntExact(Math.ceilDiv(section.size(), Long.BYTES))];
        MemorySegment.ofArray(words).copyFrom(section.whole());
        return words;
    }
}
