package dev.quoin.partitioner.layout;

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
    private static final int SAMPLED_ARCS = 4096;
    private static final int NEAR_LIMIT = 1 << 16;

    private Ordering() {}

    static long scratchBytes(long vertices) {
        return vertices * PairSort.BYTES_PER_PAIR;
    }

    /** For each new vertex number, the old one. Hubs come first. */
    static IntArray byInDegree(Adjacency outEdges, IntToLongFunction inDegree, Region region) {
        int count = outEdges.rows();
        long frontDegree = hasLocality(outEdges)
                ? Math.min(VectorSparse.HUB_DEGREE, FAR_ABOVE * Math.ceilDiv(outEdges.arcs(), count))
                : 0;
        int front = 0;
        for (int vertex = 0; vertex < count; vertex++) {
            front += inDegree.applyAsLong(vertex) >= frontDegree ? 1 : 0;
        }
        IntArray order = region.ints(count);
        try (Region scratch = region.child()) {
            PairSort pairs = new PairSort(count, scratch);
            for (int vertex = 0, inFront = 0, behind = front; vertex < count; vertex++) {
                long degree = inDegree.applyAsLong(vertex);
                pairs.set(degree >= frontDegree ? inFront++ : behind++, Long.MAX_VALUE - degree, vertex);
            }
            pairs.sort(0, front);
            for (long start = front, end; start < count; start = end) {
                end = Math.min(count, (start / WINDOW + 1) * WINDOW);
                pairs.sort(start, end);
            }
            for (int position = 0; position < count; position++) {
                order.set(position, pairs.item(position));
            }
        }
        return order;
    }

    /** Whether most of an even sample of arcs join vertices whose numbers are near each other. */
    private static boolean hasLocality(Adjacency rows) {
        int samples = (int) Math.min(SAMPLED_ARCS, rows.arcs());
        int near = Math.min(NEAR_LIMIT, rows.rows() / 32);
        int nearArcs = 0;
        int row = 0;
        for (int sample = 0; sample < samples; sample++) {
            long arc = rows.arcs() * sample / samples;
            while (rows.end(row) <= arc) {
                row++;
            }
            nearArcs += Math.abs(rows.columns().get(arc) - row) <= near ? 1 : 0;
        }
        return 2 * nearArcs > samples;
    }
}
