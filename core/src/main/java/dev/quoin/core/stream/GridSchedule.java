package dev.quoin.core.stream;

import dev.quoin.core.Round;
import dev.quoin.partitioner.rows.Chunks;

/**
 * Groups the grid's chunks, which fit the CPU cache, into windows that fit the memory budget. The grid is read in
 * stripes of {@code width} chunks of targets, and each stripe in windows of {@code height} chunks of sources.
 *
 * @param workers the number of workers that stream at once
 * @param bytes the memory that the windows take from the budget
 */
public record GridSchedule(Round.Mode mode, int width, int height, int workers, long bytes) {
    /** The orders that a run may ask for. */
    public enum Order {
        /** Column order if all sources fit, and otherwise stripes. */
        STRIPES,
        /**
         * As {@link #STRIPES}, but row by row if all sources fit, as section 4 of AsyncStripe suggests for propagating
         * programs.
         */
        ROWS,
        WINDOWS
    }

    /** Returns the schedule for a grid that lies in memory together with all vertex arrays. */
    static GridSchedule resident(Chunks chunks, int workers) {
        return new GridSchedule(Round.Mode.PULL, chunks.count(), chunks.count(), workers, 0);
    }

    /** Returns whether the values that all sources send are in memory. */
    public boolean holdsAllSources() {
        return mode != Round.Mode.STRIPES && mode != Round.Mode.WINDOWS;
    }

    /** Returns the same schedule, but row by row if it holds all sources. */
    GridSchedule byRows() {
        return mode == Round.Mode.COLUMNS ? new GridSchedule(Round.Mode.ROWS, width, 1, workers, bytes) : this;
    }

    /** The bytes that one vertex takes in a source window and in a target window. */
    public record Costs(long source, long target) {}

    /**
     * Returns column order if all sources fit in {@code room} together with a chunk of targets for each worker.
     * Otherwise returns the fewest stripes that leave room for a chunk of sources.
     */
    static GridSchedule stripes(Chunks chunks, Costs costs, int workers, long room) {
        int count = chunks.count();
        long source = chunks.size() * costs.source();
        long target = chunks.size() * costs.target();
        long cached = chunks.vertices() * costs.source() + workers * target;
        if (cached <= room) {
            return new GridSchedule(Round.Mode.COLUMNS, count, count, workers, cached);
        }
        int width = evenGroupSize(count, (room - source) / target);
        int height = (int) Math.min(count, (room - width * target) / source);
        return new GridSchedule(Round.Mode.STRIPES, width, height, workers, width * target + height * source);
    }

    /** Returns Q by Q square windows, for the smallest Q at which 1/Q of the sources and 1/Q of the targets fit. */
    static GridSchedule windows(Chunks chunks, Costs costs, int workers, long room) {
        long both = chunks.size() * (costs.source() + costs.target());
        int side = both == 0 ? chunks.count() : evenGroupSize(chunks.count(), room / both);
        return new GridSchedule(Round.Mode.WINDOWS, side, side, workers, side * both);
    }

    /** Returns the fewest bytes that any schedule needs. */
    static long leastRoom(Chunks chunks, Costs costs) {
        return chunks.size() * (costs.source() + costs.target());
    }

    /** Returns the group size that cuts {@code count} chunks into the fewest equal groups of at most {@code most}. */
    private static int evenGroupSize(int count, long most) {
        return Math.ceilDiv(count, (int) Math.ceilDiv(count, most));
    }
}
