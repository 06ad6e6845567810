package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;

/**
 * Stores the first four neighbours of each row contiguously. A search that rarely needs more of them reads no offsets
 * and runs no loop of unpredictable length. A shorter row is padded with its own vertex. In a longer row, the fourth
 * neighbour is stored as its bitwise complement.
 *
 * @param pairs two longs for each row, each with its earlier neighbour in the low half
 */
public record NeighbourPrefix(Adjacency rows, LongArray pairs) {
    public static final int COUNT = 4;

    public static long bytes(long rows) {
        return rows * COUNT * IntArray.BYTES;
    }

    public static NeighbourPrefix of(Adjacency rows, WorkerPool workers, Region region) {
        LongArray pairs = region.longs(2L * rows.rows());
        PerWorker<Builder> builders = new PerWorker<>(workers, () -> new Builder(rows, region.mappings()));
        workers.runRanges(
                rows.rows(),
                Adjacency.ROWS_PER_TASK,
                (worker, from, to) -> builders.get(worker).build((int) from, (int) (to - from), pairs));
        return new NeighbourPrefix(rows, pairs);
    }

    /** Returns this prefix over another view of the same rows. */
    public NeighbourPrefix over(Adjacency view) {
        return new NeighbourPrefix(view, pairs);
    }

    public long firstPair(long row) {
        return pairs.get(2 * row);
    }

    /** Returns the third and fourth neighbours. The result is negative if the row has more than four. */
    public long secondPair(long row) {
        return pairs.get(2 * row + 1);
    }

    public static int earlier(long pair) {
        return (int) pair;
    }

    public static int later(long pair) {
        return (int) ((pair >> Integer.SIZE) ^ (pair >> 63));
    }

    /** One worker's buffers. Only the neighbours are read one at a time, which keeps the build short in a new JVM. */
    private static final class Builder {
        private static final long MAX_UNCOUNTED_ARCS = 1 << 20;

        private final Adjacency rows;
        private final Mappings mappings;
        private final long[] offsets = new long[Adjacency.ROWS_PER_TASK + 1];
        private final long[] packed = new long[2 * Adjacency.ROWS_PER_TASK];

        Builder(Adjacency rows, Mappings mappings) {
            this.rows = rows;
            this.mappings = mappings;
        }

        void build(int first, int count, LongArray pairs) {
            rows.offsets().read(first, offsets, 0, count + 1);
            for (int from = 0, to; from < count; from = to) {
                // Reading the start of each row maps the pages around it, so long rows are counted a few at a time.
                to = from + 1;
                while (to < count && offsets[to] - offsets[from] < MAX_UNCOUNTED_ARCS) {
                    to++;
                }
                pack(first, from, to);
                mappings.touch((offsets[to] - offsets[from]) * IntArray.BYTES);
            }
            pairs.write(2L * first, packed, 0, 2 * count);
        }

        private void pack(int first, int from, int to) {
            IntArray columns = rows.columns();
            for (int i = from; i < to; i++) {
                long start = offsets[i];
                long degree = offsets[i + 1] - start;
                long own = (long) first + i;
                long fourth = degree > 3 ? columns.get(start + 3) : own;
                packed[2 * i] = (degree > 0 ? columns.get(start) : own)
                        | ((degree > 1 ? columns.get(start + 1) : own) << Integer.SIZE);
                packed[2 * i + 1] = (degree > 2 ? columns.get(start + 2) : own)
                        | ((degree > COUNT ? ~fourth : fourth) << Integer.SIZE);
            }
        }
    }
}
