package dev.quoin.partitioner.layout;

import dev.quoin.partitioner.grid.Grid;
import dev.quoin.memory.workers.WorkerPool;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.PairSort;
import dev.quoin.memory.Region;
import java.util.function.IntToLongFunction;

/**
 * Orders vertices by falling in-degree. That gives the lanes of a group rows of like length, so there is little padding,
 * and it packs the values that are read most into few cache lines.
 *
 * <p>Where neighbours already have nearby numbers, as on a road network, a full sort would scatter them. There only the
 * vertices far above the mean degree move to the front, and the rest are sorted within windows.
 */
final class Ordering {
    /** Padding within a window is at most 16 times its largest degree: an eighth of its edges, with FAR_ABOVE. */
    private static final int WINDOW = 1024;

    private static final int FAR_ABOVE = 8;
    

    private Ordering() {}

    static long scratchBytes(long vertices) {
        return vertices * PairSort.BYTES_PER_PAIR;
    }

    /** For each new vertex number, the old one. Hubs come first. */
    static IntArray byInDegree(Grid grid, IntArray inDegrees, WorkerPool workers, Region region) {
        int count = grid.vertices();
        long frontDegree = grid.hasLocality(region.mappings())
                ? Math.min(VectorSparse.HUB_DEGREE, FAR_ABOVE * Math.ceilDiv(grid.arcCount(), count))
                : 0;
        int front = 0;
        for (int vertex = 0; vertex < count; vertex++) {
            front += inDegrees.get(vertex) >= frontDegree ? 1 : 0;
        }
        IntArray order = region.ints(count);
        try (Region scratch = region.child()) {
            PairSort pairs = new PairSort(count, scratch);
            for (int vertex = 0, inFront = 0, behind = front; vertex < count; vertex++) {
                long degree = inDegrees.get(vertex);
                pairs.set(degree >= frontDegree ? inFront++ : behind++, Long.MAX_VALUE - degree, vertex);
            }
            pairs.sort(0, front);
            int windowed = front;
workers.runRanges(count, 64L * WINDOW, (_, from, to) -> {
for (long start = from; start < to; start += WINDOW) {
pairs.sort(Math.max(start, windowed), Math.min(to, start + WINDOW));
}
});
            for (int position = 0; position < count; position++) {
                order.set(position, pairs.item(position));
            }
        }
        return order;
    }


}
