package dev.quoin.core.engine.wide;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import java.util.concurrent.atomic.LongAdder;

/**
 * The vertices that send in this round, in the last one and in the next. Workers add to the next through their
 * {@link Collector}s.
 */
final class Senders {
    private static final int BATCH = 1024;

    private final IntArray degrees;
    private final LongAdder nextVertices = new LongAdder();
    private final LongAdder nextEdges = new LongAdder();
    private Bitmask last;
    private Bitmask current;
    private Bitmask next;
    private long vertices;
    private long edges;

    Senders(IntArray degrees, Region region) {
        this.degrees = degrees;
        last = new Bitmask(degrees.length(), region);
        current = new Bitmask(degrees.length(), region);
        next = new Bitmask(degrees.length(), region);
    }

    static long bytes(long vertices) {
        return 3 * Bitmask.bytes(vertices);
    }

    Bitmask last() {
        return last;
    }

    Bitmask current() {
        return current;
    }

    /** Returns the number of vertices that send in this round. */
    long vertices() {
        return vertices;
    }

    /** Returns the number of their edges. */
    long edges() {
        return edges;
    }

    /** Starts the next round. */
    void advance() {
        Bitmask oldest = last;
        last = current;
        current = next;
        next = oldest;
        next.clear();
        vertices = nextVertices.sumThenReset();
        edges = nextEdges.sumThenReset();
    }

    /** Collects one worker's senders of the next round. Not thread-safe. */
    final class Collector {
        private final int[] listed = new int[BATCH];
        private int count;

        void add(int vertex) {
            listed[count++] = vertex;
            if (count == BATCH) {
                flush();
            }
        }

        void flush() {
            long sum = 0;
            for (int i = 0; i < count; i++) {
                sum += degrees.get(listed[i]);
            }
            next.setAll(listed, count, true);
            nextVertices.add(count);
            nextEdges.add(sum);
            count = 0;
        }
    }
}
