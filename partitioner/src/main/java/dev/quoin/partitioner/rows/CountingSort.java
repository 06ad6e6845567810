package dev.quoin.partitioner.rows;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;

/**
 * A parallel, stable counting sort of arcs into rows. Since it is stable, transposing rows also sorts them. Each part
 * of the source has cursors of its own, so no step is atomic.
 */
public final class CountingSort implements AutoCloseable {
    /** Cursors cost 8 bytes for each row and part; this keeps them below half the size of the columns. */
    private static final int ARCS_PER_CURSOR = 4;

    private static final int SMALLEST_PART = 1 << 14;

    private final ArcSource source;
    private final int rows;
    private final WorkerPool workers;
    private final Region scratch;
    private final LongArray[] cursors;

    /** Counts the arcs of each row. */
    private CountingSort(ArcSource source, int rows, WorkerPool workers, Region parent) {
        this.source = source;
        this.rows = rows;
        this.workers = workers;
        scratch = parent.child();
        cursors = new LongArray[parts(rows, source.size(), workers)];
        workers.run(cursors.length, (_, part) -> {
            LongArray counts = scratch.longs(rows);
            cursors[part] = counts;
            source.scan(partStart(part), partStart(part + 1), true, arcs -> count(arcs, counts));
        });
    }

    /** Sorts the arcs into rows, in {@code region}. */
    public static Adjacency group(ArcSource source, int rows, WorkerPool workers, Region region) {
        try (CountingSort sort = new CountingSort(source, rows, workers, region)) {
            return sort.place(region);
        }
    }

    /** Returns the temporary memory that {@link #group} takes. */
    public static long scratchBytes(long rows, long arcs, WorkerPool workers) {
        return parts(rows, arcs, workers) * rows * LongArray.BYTES;
    }

    /** Moves the arcs to their rows. */
    private Adjacency place(Region region) {
        LongArray offsets = region.longs(rows + 1L);

        long next = 0;
        for (int row = 0; row < rows; row++) {
            CancellationCheck.checkAt(row);
            for (LongArray part : cursors) {
                long count = part.get(row);
                part.set(row, next);
                next += count;
            }
            offsets.set(row + 1L, next);
        }
        Adjacency result =
                new Adjacency(offsets, region.ints(next), source.weighting().allocate(next, region));

        workers.run(cursors.length, (_, part) -> {
            long[] places = new long[Arcs.CAPACITY];
            source.scan(
                    partStart(part),
                    partStart(part + 1),
                    false,
                    arcs -> result.append(arcs.rows, arcs.columns, arcs.weights, arcs.count, cursors[part], places));
        });
        return result;
    }

    @Override
    public void close() {
        scratch.close();
    }

    private static int parts(long rows, long arcs, WorkerPool workers) {
        return Math.clamp(arcs / Math.max(SMALLEST_PART, rows * ARCS_PER_CURSOR), 1, workers.threads());
    }

    private long partStart(int part) {
        return source.size() * part / cursors.length;
    }

    private static void count(Arcs arcs, LongArray counts) {
        for (int i = 0; i < arcs.count; i++) {
            counts.set(arcs.rows[i], counts.get(arcs.rows[i]) + 1);
        }
    }
}
