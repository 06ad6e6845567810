package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import java.util.Arrays;

/**
 * Builds rows from those arcs of other rows that pass a test, with their weights. What does not fit the budget lies in
 * temporary files.
 */
public final class RowFilter {
    /** Chooses arcs. Several threads call it at once. */
    public interface ArcPredicate {
        boolean test(int row, int column);
    }

    private final Adjacency rows;
    private final ArcPredicate keep;

    /** Is 1 if an arc that repeats the one before it may be kept, and otherwise 0. */
    private final long keepsRepeats;

    /** A bit for each kept arc. Each task's bits start on a word of their own. */
    private final LongArray kept;

    private final Arcs arcs = new Arcs();
    private final long[] words = new long[Arcs.CAPACITY / Long.SIZE];
    private long nextWord;
    private long lastArc;

    /** Creates one worker's buffers. The loops work on batches on the heap, which a new JVM compiles soonest. */
    private RowFilter(Adjacency rows, ArcPredicate keep, boolean distinct, LongArray kept) {
        this.rows = rows;
        this.keep = keep;
        this.kept = kept;
        keepsRepeats = distinct ? 0 : 1;
    }

    /** Tests each arc once, and returns the kept arcs in {@code region}. */
    public static Adjacency filter(Adjacency rows, ArcPredicate keep, WorkerPool workers, Region region) {
        return filter(rows, keep, false, workers, region);
    }

    /** As {@link #filter}, but keeps only the first of parallel arcs, and no weights. */
    public static Adjacency distinct(Adjacency rows, ArcPredicate keep, WorkerPool workers, Region region) {
        return filter(rows.unweighted(), keep, true, workers, region);
    }

    private static Adjacency filter(
            Adjacency rows, ArcPredicate keep, boolean distinct, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(rows.rows() + 1L);
        try (Region scratch = region.child()) {
            LongArray kept = new LongArray(
                    SpillableArray.replacement((firstWord(rows, rows.rows()) + 2) * LongArray.BYTES, scratch));
            PerWorker<RowFilter> filters = new PerWorker<>(workers, () -> new RowFilter(rows, keep, distinct, kept));
            rows.forRanges(
                    workers,
                    region.mappings(),
                    (worker, from, to) -> filters.get(worker).mark((int) from, (int) to, offsets));
            offsets.accumulate();
            long count = offsets.get(rows.rows());
            int width = rows.weighting().bytes();
            SpillableArray columns = SpillableArray.ofSize(count * IntArray.BYTES, region);
            SpillableArray weights = SpillableArray.ofSize(count * width, region);
            rows.forRanges(workers, region.mappings(), (worker, from, to) -> {
                long first = offsets.get(from);
                long end = offsets.get(to);
                columns.fill(
                        first * IntArray.BYTES,
                        end * IntArray.BYTES,
                        ownColumns -> weights.fill(
                                first * width,
                                end * width,
                                ownWeights -> filters.get(worker)
                                        .copy(
                                                (int) from,
                                                (int) to,
                                                new IntArray(ownColumns),
                                                new RealArray(ownWeights, width))));
            });
            return new Adjacency(
                    offsets,
                    new IntArray(columns.finish(count * IntArray.BYTES)),
                    width == 0 ? null : new RealArray(weights.finish(count * width), width));
        }
    }

    /** Marks the kept arcs of one task's rows, and writes each row's number of them where that row will end. */
    private void mark(int from, int to, LongArray offsets) {
        long[] counts = new long[to - from];
        nextWord = firstWord(rows, from);
        lastArc = Long.MAX_VALUE;
        rows.unweighted().scan(rows.offset(from), rows.offset(to), arcs, _ -> {
            testBatch(from, counts);
            int used = Math.ceilDiv(arcs.count, Long.SIZE);
            kept.write(nextWord, words, 0, used);
            nextWord += used;
        });
        offsets.write(from + 1L, counts, 0, counts.length);
    }

    private void testBatch(int firstRow, long[] counts) {
        Arrays.fill(words, 0);
        long last = lastArc;
        for (int i = 0; i < arcs.count; i++) {
            // A scan takes the rows for those of in-edges, so it swaps the two ends.
            long arc = ((long) arcs.columns[i] << Integer.SIZE) + arcs.rows[i];
            long bit = (keep.test(arcs.columns[i], arcs.rows[i]) ? 1 : 0) & (keepsRepeats | (-(arc ^ last) >>> 63));
            words[i >>> 6] |= bit << i;
            counts[arcs.columns[i] - firstRow] += bit;
            last = arc;
        }
        lastArc = last;
    }

    private void copy(int from, int to, IntArray columns, RealArray weights) {
        RealArray given = rows.weights();
        long next = 0;
        long word = firstWord(rows, from);
        for (long first = rows.offset(from), end = rows.offset(to);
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
            columns.write(next, arcs.columns, 0, left);
            if (given != null) {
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

    private static long firstWord(Adjacency rows, int firstRow) {
        return (rows.offset(firstRow) >>> 6) + rows.rangeAt(firstRow);
    }
}
