package dev.quoin.vectorized;

import dev.quoin.memory.RealArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A run of slices in one grid block, in a variant of the Vector-Sparse format from "Making Pull-Based Graph Processing
 * Performant" (Grossman, Litz and Kozyrakis, 2018).
 *
 * <p>A <em>lane</em> holds {@link #length} arcs into one target. Four lanes form a <em>slice</em>, whose k-th <em>edge
 * vector</em> holds the source of the k-th arc of each lane. So the lanes fold side by side, and no loop ends at a
 * point that is hard to predict. The last lanes of a run may be too few for a slice. They are <em>loose</em>: the
 * sources of each lie one after another. Nothing is padded.
 *
 * <p>A scanner reuses one instance for all runs, so a callback must not keep it.
 */
public final class SliceRun {
    /** The number of lanes in a slice. It is the same on every CPU. */
    public static final int LANES = 4;
    /** A target with more arcs in a grid block takes several lanes. */
    public static final int MAX_LENGTH = 16;
    /** The number of sources that 16 bits can tell apart. */
    public static final int MAX_SOURCES = 1 << Character.SIZE;
    /**
     * The layout of a source or a target. A little-endian long then holds those of one slice, the first lane lowest.
     */
    public static final ValueLayout.OfChar OFFSET = ValueLayout.JAVA_CHAR_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    /** Holds 16 bits for each lane of the grid: its target's offset within its column. */
    public final MemorySegment targets;
    /** Holds 16 bits for each arc of the grid: its source's offset from {@link #firstSource}. */
    public final MemorySegment sources;
    /** Holds the weight of each arc of the grid, or is null if every weight is 1. */
    public final @Nullable RealArray weights;

    public int firstSource;
    public long firstLane;
    public long firstArc;
    public int lanes;
    public int length;
    /** Whether the grid knows that no target of this run has an out-edge. */
    public boolean intoSinks;
    /**
     * The first of the sources whose values a fold should prefetch, in order, before this run and the others of its
     * block.
     */
    public int firstPrefetched;
    /** The number of those sources. For most runs it is 0. */
    public int prefetched;

    public SliceRun(MemorySegment targets, MemorySegment sources, @Nullable RealArray weights) {
        this.targets = targets;
        this.sources = sources;
        this.weights = weights;
    }

    /** Returns the position, counted from the start of a run of {@code lanes} lanes, of the first arc of a lane. */
    public static int firstArcOf(int lane, int lanes, int length) {
        return lane < (lanes & -LANES) ? (lane & -LANES) * length + lane % LANES : lane * length;
    }

    /** Returns the distance between two consecutive arcs of a lane. */
    public static int strideOf(int lane, int lanes) {
        return lane < (lanes & -LANES) ? LANES : 1;
    }

    public int arcs() {
        return lanes * length;
    }

    /** Returns the lane of the arc at a position of this run. */
    public int laneOf(int arc) {
        int lane = arc / length;
        return lane < (lanes & -LANES) ? (lane & -LANES) + arc % LANES : lane;
    }

    /** Returns the offset of a lane's target within its column. */
    public int target(int lane) {
        return targets.get(OFFSET, (firstLane + lane) * Character.BYTES);
    }

    /** Returns the source of the arc at a position of this run. */
    public int source(int arc) {
        return firstSource + sources.get(OFFSET, (firstArc + arc) * Character.BYTES);
    }

    /** Returns the weight of the arc at a position of this run. */
    public double weight(int arc) {
        return weights == null ? 1 : weights.get(firstArc + arc);
    }
}
