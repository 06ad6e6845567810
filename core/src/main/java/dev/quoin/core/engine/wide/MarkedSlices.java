package dev.quoin.core.engine.wide;

import dev.quoin.core.engine.fold.ArcPuller;
import dev.quoin.vectorized.SliceRun;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Folds each slice of a column that has a marked arc once, and notes the targets that must be updated. Not thread-safe.
 */
final class MarkedSlices implements ArcPuller {
    private final WideFold fold;
    private final BitSet targets;

    /** The position in the grid of the first arc after the slices that are folded. */
    private long foldedUpTo;

    private long arcs;

    MarkedSlices(WideFold fold, int widestColumn) {
        this.fold = fold;
        targets = new BitSet(widestColumn);
    }

    @Override
    public void pull(SliceRun run, int firstTarget, int from, int to) {
        while (Math.max(foldedUpTo - run.firstArc, from) < to) {
            int first = ((int) Math.max(foldedUpTo - run.firstArc, from) / run.length) & -SliceRun.LANES;
            int end = fold.addSlice(run, first);
            for (int lane = first; lane < end; lane++) {
                targets.set(run.target(lane));
            }
            arcs += (long) (end - first) * run.length;
            foldedUpTo = run.firstArc + (long) end * run.length;
        }
    }

    /** Has a target updated even if nothing arrives at it. */
    void include(int target) {
        targets.set(target);
    }

    /**
     * Ends the column: passes on the offsets of the targets in order, and returns the number of arcs that were folded.
     */
    long drain(IntConsumer action) {
        for (int target = targets.nextSetBit(0); target >= 0; target = targets.nextSetBit(target + 1)) {
            action.accept(target);
        }
        long folded = arcs;
        targets.clear();
        foldedUpTo = 0;
        arcs = 0;
        return folded;
    }
}
