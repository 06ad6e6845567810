package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.ValueLayout;

/**
 * A graph's vertex order and its CSR rows in both directions, as a store holds them and as queries read them. Each row
 * is sorted by neighbour and then by weight. Immutable and thread-safe.
 *
 * @param indexOfVertex an int for each vertex number
 * @param vertexOfIndex an int for each index
 * @param out the same rows as {@code in} if the graph is undirected
 */
public record InOutRows(Section indexOfVertex, Section vertexOfIndex, CheckedRows in, CheckedRows out) {

    /** Wraps an order that lies in {@code region}. */
    public static InOutRows of(VertexOrder order, CheckedRows in, CheckedRows out, Region region) {
        return new InOutRows(
                Section.of(order.indexOfVertex().segment(), region),
                Section.of(order.vertexOfIndex().segment(), region),
                in,
                out);
    }

    public int vertex(int index) {
        return get(vertexOfIndex, index);
    }

    public int index(int vertex) {
        return get(indexOfVertex, vertex);
    }

    public CheckedRows side(boolean incoming) {
        return incoming ? in : out;
    }

    /** Returns the same rows without their weights. */
    public InOutRows unweighted() {
        return new InOutRows(indexOfVertex, vertexOfIndex, in.unweighted(), out.unweighted());
    }

    /** Returns the vertex order, after checking all of it. */
    public VertexOrder order(WorkerPool workers) {
        return new VertexOrder(new IntArray(vertexOfIndex.whole(workers)), new IntArray(indexOfVertex.whole(workers)));
    }

    private static int get(Section ints, int position) {
        ints.access(position * IntArray.BYTES, (position + 1L) * IntArray.BYTES);
        return ints.unchecked().get(ValueLayout.JAVA_INT_UNALIGNED, position * IntArray.BYTES);
    }
}
