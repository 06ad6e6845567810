package dev.quoin.partitioner.rows;

import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.sort.ArcKeys;
import dev.quoin.partitioner.sort.ArcSorter;
import java.util.concurrent.atomic.LongAdder;

/**
 * Folds reciprocal arcs and merges parallel arcs in a sorted stream of keys. <em>Folding</em> keeps an arc as often as
 * the input listed it or its reverse, whichever is more, so an arc gains a mirror only if its reverse is missing.
 * Parallel arcs are then merged as the {@link MergeRule} says. Not thread-safe.
 */
final class ArcMerger implements ArcSorter.Sink {
    private static final long NONE = -1;

    private final MergeRule rule;
    private final boolean folds;
    private final boolean weighted;
    private final LongAdder dropped;
    private final ArcSorter.Sink sink;
    private final ArcKeys out;
    private long key = NONE;
    private double weight = 1;
    /** For the current key and weight, the number of input arcs minus the number of mirrors. */
    private long balance;

    private long mergedKey = NONE;
    private double mergedWeight;

    /**
     * With {@code folds}, an input arc cancels an equal mirror. {@code weighted} tells whether the keys have weights.
     */
    ArcMerger(MergeRule rule, boolean folds, boolean weighted, LongAdder dropped, ArcSorter.Sink sink) {
        this.dropped = dropped;
        this.rule = rule;
        out = new ArcKeys(rule == MergeRule.KEEP ? 0 : ArcKeys.CAPACITY);
        this.folds = folds;
        this.weighted = weighted;
        this.sink = sink;
    }

    @Override
    public void start(ArcSorter.Part part) {
        sink.start(part);
    }

    @Override
    public void add(ArcKeys sorted) {
        if (folds) {
            dropCounterparts(sorted);
        }
        if (rule == MergeRule.KEEP) {
            sink.add(sorted);
            return;
        }
        for (int i = 0; i < sorted.count; i++) {
            merge(sorted.keys[i] & ~ArcKeys.MIRRORED, weighted ? sorted.weights[i] : 1);
        }
    }

    /** Flushes the pending arcs to the sink. Arcs that are added later must have different keys. */
    @Override
    public void finish() {
        merge(NONE, 0);
        sink.add(out);
        out.count = 0;
        sink.finish();
    }

    /**
     * Drops the second of each pair of an input arc and an equal mirror. Branch-free, as the outcome is unpredictable.
     */
    private void dropCounterparts(ArcKeys sorted) {
        long last = key;
        double lastWeight = weight;
        long open = balance;
        int kept = 0;
        for (int i = 0; i < sorted.count; i++) {
            long next = sorted.keys[i];
            long differs = (next ^ last) >>> 1;
            if (weighted) {
                differs |= sorted.weights[i] != lastWeight ? 1 : 0;
                lastWeight = sorted.weights[i];
                sorted.weights[kept] = lastWeight;
            }
            open &= (differs - 1) >> 63;
            long kind = 1 - 2 * (next & ArcKeys.MIRRORED);
            sorted.keys[kept] = next;
            kept += (int) (~(open * kind) >>> 63);
            open += kind;
            last = next;
        }
        dropped.add((long) sorted.count - kept);
        sorted.count = kept;
        key = last;
        weight = lastWeight;
        balance = open;
    }

    private void merge(long next, double nextWeight) {
        if (next == mergedKey) {
            mergedWeight = rule.merge(mergedWeight, nextWeight);
            return;
        }
        if (mergedKey != NONE) {
            if (Double.isInfinite(mergedWeight)) {
                throw new IllegalArgumentException(
                        "the weights of some parallel edges add up to more than a double holds");
            }
            out.keys[out.count] = mergedKey;
            out.weights[out.count++] = mergedWeight;
            if (out.count == ArcKeys.CAPACITY) {
                sink.add(out);
                out.count = 0;
            }
        }
        mergedKey = next;
        mergedWeight = nextWeight;
    }
}
