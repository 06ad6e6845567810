package dev.quoin.core.engine.fold;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.IntProgram;
import dev.quoin.core.Vertex;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.rows.VertexOrder;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The per-vertex data that a program can read through {@link Vertex}, by the engine's vertex numbers.
 *
 * @param order null if vertex numbers equal indices
 * @param outWeights each vertex's total out-edge weight, built when a program first asks for it
 * @param readsOutWeights whether the program is known to ask for them
 * @param sources marks the source vertices; null if there are none
 * @param firstIndex 0, unless these vertices are one range of the {@code graphVertices} vertices of a distributed graph
 */
public record VertexAttributes(
        @Nullable VertexOrder order,
        IntArray outDegrees,
        Supplier<DoubleArray> outWeights,
        boolean readsOutWeights,
        @Nullable Bitmask sources,
        int sourceCount,
        int firstIndex,
        int graphVertices) {

    /** Returns the attributes of a whole graph. The bitmask of the sources is allocated in {@code region}. */
    public static VertexAttributes of(
            @Nullable VertexOrder order,
            IntArray outDegrees,
            Supplier<DoubleArray> outWeights,
            int[] sourceIndices,
            Region region) {
        Bitmask sources = sourceIndices.length == 0 ? null : new Bitmask(outDegrees.length(), region);
        for (int i = 0; sources != null && i < sourceIndices.length; i++) {
            sources.set(order == null ? sourceIndices[i] : order.vertex(sourceIndices[i]));
        }
        return new VertexAttributes(
                order, outDegrees, outWeights, false, sources, sourceIndices.length, 0, (int) outDegrees.length());
    }

    /**
     * Calls the program on one vertex, so that the attributes it reads are built now: with all workers, and before the
     * run takes the rest of the memory budget. Returns the attributes with what that call has shown.
     */
    public VertexAttributes preparedFor(FoldProgram program) {
        AtomicBoolean asked = new AtomicBoolean();
        if (vertices() > 0) {
            Vertex first = with(
                            () -> {
                                asked.set(true);
                                return outWeights.get();
                            },
                            false)
                    .of(0);
            double _ = switch (program) {
                case IntProgram ints -> ints.send(ints.initial(first), first);
                case DoubleProgram reals -> reals.send(reals.initial(first), first);
            };
        }
        return with(outWeights, asked.get());
    }

    public int vertices() {
        return (int) outDegrees.length();
    }

    /** Returns a program's view of one vertex. */
    public Vertex of(int vertex) {
        return new VertexCursor(this, vertex, outDegrees.get(vertex));
    }

    public int indexOf(int vertex) {
        return order == null ? firstIndex + vertex : order.index(vertex);
    }

    int vertexOfIndex(int index) {
        return order == null ? index : order.vertex(index);
    }

    private VertexAttributes with(Supplier<DoubleArray> weights, boolean readsWeights) {
        return new VertexAttributes(
                order, outDegrees, weights, readsWeights, sources, sourceCount, firstIndex, graphVertices);
    }
}
