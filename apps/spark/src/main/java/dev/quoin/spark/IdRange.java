package dev.quoin.spark;

import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import scala.Tuple2;

/**
 * The vertices of one range of ids: their ids, their out-degrees and out-weights, and the cells that hold their edges.
 * Immutable.
 */
final class IdRange implements Serializable {
    private static final long serialVersionUID = 1;

    final int number;
    final IdList ids;
    final int[] outDegrees;
    final double[] outWeights;

    /** One route for each cell that has vertices of this range, in order of cell number. */
    final Route[] routes;

    /** The vertices that the range shares with one cell, as positions in the range. */
    static final class Route implements Serializable {
        private static final long serialVersionUID = 1;

        final int cell;
        final int[] vertices;

        /** Whether each of these vertices has an out-edge in the cell. */
        final boolean[] sends;

        Route(EdgeCell.RangeVertices part, IdList all) {
            cell = part.cell;
            vertices = part.ids.positionsIn(all);
            sends = new boolean[vertices.length];
            for (int position = 0; position < sends.length; position++) {
                sends[position] = part.outDegrees[position] > 0;
            }
        }
    }

    IdRange(int number, List<EdgeCell.RangeVertices> parts, boolean text) {
        this.number = number;
        List<EdgeCell.RangeVertices> inOrder = parts.stream()
                .sorted(Comparator.comparingInt(part -> part.cell))
                .toList();
        ids = IdList.union(parts.stream().map(part -> part.ids).toList(), text);
        routes = inOrder.stream().map(part -> new Route(part, ids)).toArray(Route[]::new);
        outDegrees = new int[ids.size()];
        outWeights = new double[ids.size()];
        for (int i = 0; i < routes.length; i++) {
            EdgeCell.RangeVertices part = inOrder.get(i);
            for (int position = 0; position < part.outDegrees.length; position++) {
                int vertex = routes[i].vertices[position];
                if (outDegrees[vertex] > Integer.MAX_VALUE - part.outDegrees[position]) {
                    throw new IllegalArgumentException(
                            "a vertex may have at most " + Integer.MAX_VALUE + " edges each way");
                }
                outDegrees[vertex] += part.outDegrees[position];
                outWeights[vertex] +=
                        part.outWeights.length == 0 ? part.outDegrees[position] : part.outWeights[position];
            }
        }
    }

    /**
     * Packs values for the {@code wanted} positions below {@code size}. The value for a position is that of the vertex
     * {@code slot} gives.
     */
    interface Packer {
        Optional<SparseValueMessage> pack(int size, IntPredicate wanted, IntUnaryOperator slot);
    }

    /** Returns the values of the active vertices, as one message for each cell that needs any, keyed by cell. */
    List<Tuple2<Integer, SparseValueMessage>> messages(RangeState state, Packer packer) {
        BitSet active = BitSet.valueOf(state.active);
        return Arrays.stream(routes)
                .flatMap(route -> packer
                        .pack(
                                route.vertices.length,
                                position -> route.sends[position] && active.get(route.vertices[position]),
                                position -> route.vertices[position])
                        .map(message -> new Tuple2<>(route.cell, message))
                        .stream())
                .toList();
    }

    /**
     * Passes on the cells' messages in order of cell, each with the function from its positions to this range's
     * vertices.
     */
    void inOrder(List<SparseValueMessage> messages, BiConsumer<SparseValueMessage, IntUnaryOperator> action) {
        Map<Integer, SparseValueMessage> byCell =
                messages.stream().collect(Collectors.toMap(message -> message.sender, message -> message));
        for (Route route : routes) {
            Optional.ofNullable(byCell.get(route.cell))
                    .ifPresent(message -> action.accept(message, position -> route.vertices[position]));
        }
    }

    /** Returns what a program can read about these vertices, in {@code region}. {@code sources} are vertex indices. */
    VertexAttributes attributes(int[] firstIndices, int[] sources, Region region) {
        int size = ids.size();
        int first = firstIndices[number];
        IntArray degrees = region.ints(size);
        DoubleArray weights = region.doubles(size);
        Bitmask sourceMarks = new Bitmask(size, region);
        degrees.write(0, outDegrees, 0, size);
        weights.write(0, outWeights, 0, size);
        Arrays.stream(sources)
                .filter(index -> index >= first && index - first < size)
                .forEach(index -> sourceMarks.set((long) index - first));
        return new VertexAttributes(
                null,
                degrees,
                () -> weights,
                true,
                sourceMarks,
                sources.length,
                first,
                firstIndices[firstIndices.length - 1]);
    }
}
