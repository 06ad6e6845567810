package dev.quoin.core.engine.fold;

import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.vectorized.$Type$Folds;
import dev.quoin.vectorized.$Type$Weighing;
import dev.quoin.vectorized.SliceRun;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ArcFold} for {@code $type$} messages. It stages them, so that the program and the fold each run in a tight
 * loop.
 */
final class $Type$ArcFold implements ArcFold {
    private static final int BATCH = 1024;

    private final $Type$Array values;
    private final $Type$Array sentValues;
    private final $Type$Folds folds;
    private final @Nullable $Type$Weighing weighing;
    private final Supplier<Bitmask> changed;

    private final $type$[] sent = new $type$[BATCH];
    private final $type$[] weighed = new $type$[BATCH];
    private final double[] weights = new double[BATCH];
    private final int[] targets = new int[BATCH];
    private final int[] improved = new int[BATCH];
    private int staged;
    private boolean parallel;
    private boolean sharesTargets;

    $Type$ArcFold($Type$Values owner, $Type$Array sentValues, Supplier<Bitmask> changed) {
        this.values = owner.values;
        this.sentValues = sentValues;
        this.folds = owner.folds;
        this.weighing = owner.weighing;
        this.changed = changed;
        Arrays.fill(weights, 1);
    }

    @Override
    public void start(boolean isParallel, boolean ownsTargets) {
        parallel = isParallel;
        sharesTargets = isParallel && !ownsTargets;
    }

    @Override
    public void push(Adjacency outEdges, int source, long from, long to) {
        $type$ value = sentValues.get(source);
        if (value == folds.identity()) {
            return;
        }
        IntArray columns = outEdges.columns();
        RealArray stored = weighing == null ? null : outEdges.weights();
        for (long arc = from; arc < to; arc++) {
            int at = staged++;
            sent[at] = value;
            targets[at] = columns.get(arc);
            if (stored != null) {
                weights[at] = stored.get(arc);
            }
            if (staged == BATCH) {
                finish();
            }
        }
    }

    @Override
    public void pull(SliceRun run, int firstTarget, int from, int to) {
        $type$ identity = folds.identity();
        for (int arc = from; arc < to; arc++) {
            $type$ value = sentValues.get(run.source(arc));
            if (value != identity) {
                sent[staged] = value;
                targets[staged] = firstTarget + run.target(run.laneOf(arc));
                weights[staged] = run.weight(arc);
                if (++staged == BATCH) {
                    finish();
                }
            }
        }
    }

    @Override
    public void finish() {
        if (weighing != null) {
            weighing.weigh(sent, weights, weighed, staged);
        }
        int count = folds.push(weighing == null ? sent : weighed, targets, staged, values, sharesTargets, improved);
        staged = 0;
        changed.get().setAll(improved, count, parallel);
    }
}
