package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the arcs between each two vertices by weight and then by their columns, in place, so that their order has no
 * history.
 */
public final class ParallelEdges {
    private final Adjacency rows;

    /** The arrays that move with the arcs. The first {@link #keys} of them are the columns. */
    private final List<UnsignedArray> arrays = new ArrayList<>();

    private final int keys;

    /** Receives a range of two or more arcs between the same vertices, after it is sorted. */
    interface Groups {
        void accept(long from, long to);
    }

    /** {@code companion} is a further array that moves with the arcs, or null. */
    ParallelEdges(Adjacency rows, List<Column> columns, @Nullable RealArray companion) {
        this.rows = rows;
        keys = columns.size();
        columns.forEach(column -> arrays.add(column.whole()));
        Stream.of(rows.weights(), companion)
                .filter(Objects::nonNull)
                .forEach(reals -> arrays.add(new UnsignedArray(reals.segment(), reals.width())));
    }

    /** Sorts the arcs of the {@code chosen} rows. */
    public static void sort(Adjacency rows, List<Column> columns, IntStream chosen, Region region) {
        ParallelEdges edges = new ParallelEdges(rows, columns, null);
        chosen.forEach(row -> edges.sort(row, (_, _) -> {}, region));
    }

    void sort(Groups groups, Region region) {
        for (int row = 0; row < rows.rows(); row++) {
            sort(row, groups, region);
        }
    }

    private void sort(int row, Groups groups, Region region) {
        for (long from = rows.start(row), end = rows.end(row), to; from < end; from = to) {
            for (to = from + 1;
                    to < end && rows.columns().get(to) == rows.columns().get(from); ) {
                SpillableArray.step(to++, region);
            }
            SpillableArray.step(to, region);
            if (to - from > 1) {
                heapSort(from, to - from);
                groups.accept(from, to);
            }
        }
    }

    int compare(long first, long second) {
        int order = Double.compare(rows.weight(first), rows.weight(second));
        for (int key = 0; order == 0 && key < keys; key++) {
            order = Long.compareUnsigned(
                    arrays.get(key).get(first), arrays.get(key).get(second));
        }
        return order;
    }

    /** Heapsort needs no memory, however many the arcs are. */
    private void heapSort(long first, long count) {
        for (long root = count / 2 - 1; root >= 0; root--) {
            siftDown(first, root, count);
        }
        for (long last = count - 1; last > 0; last--) {
            CancellationCheck.checkAt(last);
            swap(first, first + last);
            siftDown(first, 0, last);
        }
    }

    private void siftDown(long first, long root, long count) {
        for (long at = root, child; (child = 2 * at + 1) < count; at = child) {
            child += child + 1 < count && compare(first + child, first + child + 1) < 0 ? 1 : 0;
            if (compare(first + at, first + child) >= 0) {
                return;
            }
            swap(first + at, first + child);
        }
    }

    private void swap(long first, long second) {
        for (UnsignedArray array : arrays) {
            long held = array.get(first);
            array.set(first, array.get(second));
            array.set(second, held);
        }
    }
}
