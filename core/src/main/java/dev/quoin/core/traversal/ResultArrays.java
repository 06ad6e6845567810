package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The arrays of a traversal that can become its result, and the checks that one of them suits a result. Thread-safe.
 */
final class ResultArrays {
    private final Set<Object> arrays = ConcurrentHashMap.newKeySet();
    private final Traversal traversal;
    private final int vertices;

    ResultArrays(Traversal traversal) {
        this.traversal = traversal;
        vertices = traversal.vertexCount();
    }

    <A> A add(A array) {
        arrays.add(array);
        return array;
    }

    void require(Object values) {
        if (!arrays.contains(values)) {
            throw new IllegalArgumentException("a result needs an array from resultInts or resultDoubles");
        }
    }

    /** Returns a result array, once it is checked to have {@code count} columns. */
    Doubles withColumns(Doubles values, int count) {
        require(values);
        if (values.length() != (long) vertices * count) {
            throw new IllegalArgumentException("this result needs an array from resultDoubles(" + count
                    + "), but got one from resultDoubles(" + values.length() / vertices + ")");
        }
        return values;
    }

    /** Checks that a result array holds numbers from {@code least} up to that of the vertices. */
    void requireIndices(Ints values, int least, String role) {
        require(values);
        IntArray array = values.array();
        traversal.forEach(vertices, 1 << 16, (_, from, to) -> {
            int faults = 0;
            for (int vertex = from; vertex < to; vertex++) {
                faults |= (array.get(vertex) - least) | (vertices - 1 - array.get(vertex));
            }
            if (faults < 0) {
                throw new IllegalArgumentException("each " + role + " must be the index of a vertex"
                        + (least < 0 ? " or -1" : "") + ", from 0 to " + (vertices - 1) + ", and one is "
                        + IntStream.range(from, to)
                                .map(array::get)
                                .filter(value -> value < least || value >= vertices)
                                .findFirst()
                                .orElseThrow());
            }
        });
    }
}
