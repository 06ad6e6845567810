package dev.quoin.core.engine.fold;

import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.vectorized.$Type$Weighing;
import dev.quoin.vectorized.SliceRun;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * The {@link ColumnFold} for {@code $type$} messages. Messages that depend on weights are staged in batches: a scalar
 * loop gathers what the sources sent, and a SIMD loop weighs it. Those of a linear program are known to be products,
 * and need no staging.
 */
final class $Type$ColumnFold implements ColumnFold {
    private static final int BATCH = 1024;

    private final $Type$Values owner;
    private final Grid grid;
    private final boolean stages;
    private final $type$[] slots;
    private final $type$[] gathered = new $type$[BATCH];
    private final $type$[] messages = new $type$[BATCH];
    private final double[] weights = new double[BATCH];
    private final int[] changed = new int[BATCH];
    private int first;
    private int count;

    $Type$ColumnFold($Type$Values owner, Grid grid, boolean stages) {
        this.stages = stages;
        this.owner = owner;
        this.grid = grid;
        slots = new $type$[grid.widestColumn()];
        Arrays.fill(weights, 1);
    }

    @Override
    public void enter(int column) {
        first = grid.firstTarget(column);
        count = grid.firstTarget(column + 1) - first;
    }

    @Override
    public void clear() {
        Arrays.fill(slots, 0, count, owner.folds.identity());
    }

    @Override
    public void load(MemorySegment array, long from) {
        new $Type$Array(array).read(from, slots, 0, count);
    }

    @Override
    public void store(MemorySegment array, long to) {
        new $Type$Array(array).write(to, slots, 0, count);
    }

    @Override
    public void add(SliceRun run, MemorySegment sent) {
        // Java has no prefetch instruction, so a copy that nothing reads brings the values into the cache.
        for (int done = 0; done < run.prefetched; done += BATCH) {
            new $Type$Array(sent)
                    .read((long) run.firstPrefetched + done, gathered, 0, Math.min(BATCH, run.prefetched - done));
        }
        $Type$Weighing weighing = owner.weighing;
        if (weighing == null && !stages) {
            owner.folds.pull(run, new $Type$Array(sent), slots);
            return;
        }
        RealArray stored = run.weights;
        if (weighing != null && stored != null && owner.isLinear) {
            owner.folds.pullProducts(run, stored, new $Type$Array(sent), slots);
            return;
        }
        for (int from = 0, to, step = (BATCH / run.length) & -SliceRun.LANES; from < run.lanes; from = to) {
            to = Math.min(run.lanes, from + step);
            int arcs = (to - from) * run.length;
            owner.folds.gather(run, from * run.length, arcs, new $Type$Array(sent), gathered);
            if (weighing == null) {
                owner.folds.foldLanes(run, from, to, gathered, slots);
                continue;
            }
            if (stored != null) {
                stored.read(run.firstArc + (long) from * run.length, weights, 0, arcs);
            }
            weighing.weigh(gathered, weights, messages, arcs);
            if (owner.propagates) {
                owner.folds.silence(gathered, messages, arcs);
            }
            owner.folds.foldLanes(run, from, to, messages, slots);
        }
    }

    @Override
    public int addImprovable(SliceRun run, MemorySegment sent, MessageBound bound) {
        return owner.folds.pullImprovable(run, new $Type$Array(sent), slots, (($Type$Bound) bound).best);
    }

    @Override
    public MemorySegment slots() {
        return MemorySegment.ofArray(slots);
    }

    @Override
    public void improveValues(Improved listener) {
        for (int from = 0; from < count; from += BATCH) {
            int size = Math.min(BATCH, count - from);
            owner.values.read((long) first + from, gathered, 0, size);
            System.arraycopy(slots, from, messages, 0, size);
            int found = owner.folds.findChanges(gathered, messages, size, changed);
            for (int i = 0; i < found; i++) {
                $type$ value = messages[changed[i]];
                changed[i] += first + from;
                owner.values.set(changed[i], value);
            }
            if (found > 0) {
                listener.accept(changed, found);
            }
        }
    }
}
