package dev.quoin.core.version;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;

/**
 * Where the rows of a compacted column come from, as runs. A run starts at a row of the base's column and goes on from
 * there. Or else it is one row, whose <em>origin</em> is the complement of a reference to a value row in the patch log.
 */
final class ColumnOrigins {
    /** The origin of a row whose values are all missing. */
    static final long MISSING = ~PatchLog.NO_VALUES;

    /** The origin and then the length of each run. */
    private final LongArray runs;

    private long count;
    private long rows;

    /** Makes room for at most this many runs. */
    ColumnOrigins(long mostRuns, Region region) {
        runs = new LongArray(SpillableArray.replacement(2 * mostRuns * LongArray.BYTES, region));
    }

    void add(long origin, long length) {
        if (origin >= 0 && count > 0 && origin(count - 1) >= 0 && origin(count - 1) + length(count - 1) == origin) {
            runs.set(2 * count - 1, length(count - 1) + length);
        } else if (length > 0) {
            runs.set(2 * count, origin);
            runs.set(2 * count++ + 1, length);
        }
        rows += length;
    }

    long runs() {
        return count;
    }

    long rows() {
        return rows;
    }

    long origin(long run) {
        return runs.get(2 * run);
    }

    long length(long run) {
        return runs.get(2 * run + 1);
    }
}
