package dev.quoin.vectorized;

import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.RealArray;

/**
 * Folds {@code $type$} messages into the slots of their target vertices, with one operator. The order of folding is
 * fixed by the grid, so the result does not depend on the vector width.
 */
public interface $Type$Folds {
    $type$ identity();

    $type$ fold($type$ a, $type$ b);

    /**
     * Folds each message into the slot of its target, and lists the targets whose slot changed, perhaps more than once.
     *
     * @param shared whether other threads may be doing the same to these slots
     * @return the number of targets listed
     */
    int push($type$[] messages, int[] targets, int count, $Type$Array slots, boolean shared, int[] changed);

    /**
     * Turns each of {@code count} weighted messages into the identity where its source sent the identity. The arrays'
     * length is a multiple of 16.
     */
    void silence($type$[] sent, $type$[] messages, int count);

    /** Returns the fold of the elements of {@code values} at the first {@code count} {@code indices}. */
    $type$ foldListed($Type$Array values, int[] indices, int count);

    /**
     * Folds the value that each source of a run sent into the slot of its target. A lane is folded in order, and then
     * into its slot. It is fastest if {@code sent} goes on for {@link SliceRun#MAX_SOURCES} elements from the run's
     * first source.
     *
     * @param slots has an element for each target of the column, and its length is a power of two
     */
    void pull(SliceRun run, $Type$Array sent, $type$[] slots);

    /** As {@link #pull}, but multiplies each value by the weight of its arc, in the type of the values. */
    void pullProducts(SliceRun run, RealArray weights, $Type$Array sent, $type$[] slots);

    /**
     * As {@link #pull}, but skips each lane whose slot {@code bound} would not change. Returns the number of arcs that
     * it read.
     */
    int pullImprovable(SliceRun run, $Type$Array sent, $type$[] slots, $type$ bound);

    /** Copies what the sources of {@code count} arcs of a run sent, from the arc at position {@code from} on. */
    void gather(SliceRun run, int from, int count, $Type$Array sent, $type$[] gathered);

    /**
     * As {@link #pull}, for messages that are already computed: one for each arc of the lanes {@code from} to
     * {@code to}. The first of those lanes must start a slice.
     */
    void foldLanes(SliceRun run, int from, int to, $type$[] messages, $type$[] slots);

    /**
     * Lists the positions below {@code count} at which two arrays differ and the first is not NaN, and returns their
     * number.
     */
    int findChanges($type$[] before, $type$[] after, int count, int[] positions);
}
