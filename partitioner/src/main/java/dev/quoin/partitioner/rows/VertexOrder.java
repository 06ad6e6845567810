package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.spill.Windows;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;

/** Maps both ways between vertex indices, which follow the order of ids, and the vertex numbers of one layout. */
public record VertexOrder(IntArray vertexOfIndex, IntArray indexOfVertex) {
    private static final int VERTICES_PER_TASK = 1 << 15;

    /** Returns the order in which vertex number {@code v} has index {@code indices[v]}. */
    public static VertexOrder of(IntArray indices, WorkerPool workers, Region region) {
        IntArray vertices = region.ints(indices.length());
        workers.runRanges(indices.length(), VERTICES_PER_TASK, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                vertices.set(indices.get(vertex), vertex);
            }
        });
        return new VertexOrder(vertices, indices);
    }

    /** Returns the order in which each vertex's number is its index. */
    public static VertexOrder identity(int vertices, Region region) {
        IntArray same = region.ints(vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            same.set(vertex, vertex);
        }
        return new VertexOrder(same, same);
    }

    public int vertex(int index) {
        return vertexOfIndex.get(index);
    }

    public int index(int vertex) {
        return indexOfVertex.get(vertex);
    }

    /** Returns a copy of {@code byIndex} that is arranged by vertex number. */
    public IntArray byVertex(IntArray byIndex, WorkerPool workers, Region region) {
        return new IntArray(scatter(byIndex.segment(), Integer.BYTES, vertexOfIndex, workers, region));
    }

    /**
     * Returns a copy of an array with {@code width} bytes, a multiple of 4, for each vertex number that is arranged by
     * index.
     */
    public MemorySegment byIndex(MemorySegment byVertex, int width, WorkerPool workers, Region region) {
        return scatter(byVertex, width, indexOfVertex, workers, region);
    }

    /** As {@link #byIndex}, the other way round. */
    public MemorySegment byVertex(MemorySegment byIndex, int width, WorkerPool workers, Region region) {
        return scatter(byIndex, width, vertexOfIndex, workers, region);
    }

    /** Moves each element to its place in a new array, which lies in a file if it does not fit the budget. */
    private static MemorySegment scatter(
            MemorySegment values, int width, IntArray places, WorkerPool workers, Region region) {
        MemorySegment copy = SpillableArray.zeros(values.byteSize(), region);
        long perTask = Math.ceilDiv(VERTICES_PER_TASK, Math.ceilDiv(width, Long.BYTES));
        Windows.forEach(
                copy,
                width,
                region,
                (first, end) -> workers.runRanges(places.length(), perTask, (_, from, to) -> {
                    for (long at = from; at < to; at++) {
                        int place = places.get(at);
                        if (place >= first && place < end) {
                            move(values, at, copy, place, width);
                        }
                    }
                    region.mappings().release(values, from * width, to * width);
                    region.mappings().release(places.segment(), from * IntArray.BYTES, to * IntArray.BYTES);
                }));
        return copy;
    }

    private static void move(MemorySegment values, long at, MemorySegment copy, long place, int width) {
        if (width <= Long.BYTES) {
            new UnsignedArray(copy, width).set(place, new UnsignedArray(values, width).get(at));
        } else {
            MemorySegment.copy(values, at * width, copy, place * width, width);
        }
    }

    /** Returns the order that leads back from the vertex numbers to the indices. */
    public VertexOrder inverse() {
        return new VertexOrder(indexOfVertex, vertexOfIndex);
    }
}
