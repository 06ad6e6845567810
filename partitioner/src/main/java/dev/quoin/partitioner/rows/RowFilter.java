package dev.quoin.partitioner.rows;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import java.util.Arrays;

/** Builds rows from those arcs of other rows that pass a test, with their weights. */
public final class RowFilter {
    private static final int ROWS_PER_TASK = 512;

    /** Chooses arcs. Several threads call it at once. */
    public interface ArcPredicate {
        boolean test(int row, int column);
    }

    private final Adjacency rows;
    private final ArcPredicate keep;

    /** A bit for each kept arc. Each task's bits start on a word of their own. */
    private final LongArray kept;

    private final Arcs arcs = new Arcs();
    private final long[] words = new long[Arcs.CAPACITY / Long.SIZE];
    private final long[] counts = new long[ROWS_PER_TASK];
    private long nextWord;

    /** Creates one worker's buffers. The loops work on batches on the heap, which a new JVM compiles soonest. */
    private RowFilter(Adjacency rows, ArcPredicate keep, LongArray kept) {
        this.rows = rows;
        this.keep = keep;
        this.kept = kept;
    }

    /** Tests each arc once, and returns the kept arcs in {@code region}. */
    public static Adjacency filter(Adjacency rows, ArcPredicate keep, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(rows.rows() + 1L);
        try (Region scratch = region.child()) {
            LongArray kept = scratch.longs(rows.arcs() / Long.SIZE + rows.rows() / ROWS_PER_TASK + 2);
            PerWorker<RowFilter> filters = new PerWorker<>(workers, () -> new RowFilter(rows, keep, kept));
            workers.runRanges(
                    rows.rows(),
                    ROWS_PER_TASK,
                    (worker, from, to) -> filters.get(worker).mark((int) from, (int) to, offsets));
            offsets.accumulate();
            long count = offsets.get(rows.rows());
            Adjacency result =
                    new Adjacency(offsets, region.ints(count), rows.weighting().allocate(count, region));
            workers.runRanges(
                    rows.rows(),
                    ROWS_PER_TASK,
                    (worker, from, to) -> filters.get(worker).copy((int) from, (int) to, result));
            return result;
        }
    }

    /** Marks the kept arcs of one task's rows, and writes each row's number of them where that row will end. */
    private void mark(int from, int to, LongArray offsets) {
        Arrays.fill(counts, 0);
        nextWord = firstWord(from);
        rows.unweighted().scan(rows.start(from), rows.start(to), arcs, _ -> {
            testBatch(from);
            int used = Math.ceilDiv(arcs.count, Long.SIZE);
            kept.write(nextWord, words, 0, used);
            nextWord += used;
        });
        offsets.write(from + 1L, counts, 0, to - from);
    }

    private void testBatch(int firstRow) {
        Arrays.fill(words, 0);
        for (int i = 0; i < arcs.count; i++) {
            // A scan takes the rows for those of in-edges, so it swaps the two ends.
            long bit = keep.test(arcs.columns[i], arcs.rows[i]) ? 1 : 0;
            words[i >>> 6] |= bit << i;
            counts[arcs.columns[i] - firstRow] += bit;
        }
    }

    private void copy(int from, int to, Adjacency result) {
        RealArray given = rows.weights();
        RealArray weights = result.weights();
        long next = result.start(from);
        long word = firstWord(from);
        for (long first = rows.start(from), end = rows.start(to);
                first < end;
                first += Arcs.CAPACITY, word += words.length) {
            CancellationCheck.check();
            int count = (int) Math.min(Arcs.CAPACITY, end - first);
            kept.read(word, words, 0, Math.ceilDiv(count, Long.SIZE));
            rows.columns().read(first, arcs.columns, 0, count);
            if (given != null) {
                given.read(first, arcs.weights, 0, count);
            }
            int left = dropUnmarked(count);
            result.columns().write(next, arcs.columns, 0, left);
            if (weights != null) {
                weights.write(next, arcs.weights, 0, left);
            }
            next += left;
        }
    }

    private int dropUnmarked(int count) {
        int left = 0;
        for (int first = 0; first < count; first += Long.SIZE) {
            for (long bits = words[first >>> 6]; bits != 0; bits &= bits - 1) {
                int i = first + Long.numberOfTrailingZeros(bits);
                arcs.columns[left] = arcs.columns[i];
                arcs.weights[left++] = arcs.weights[i];
            }
        }
        return left;
    }

    private long firstWord(int firstRow) {
        return (rows.start(firstRow) >>> 6) + firstRow / ROWS_PER_TASK;
    }
}
