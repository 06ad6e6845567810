package dev.quoin.core.version;

import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import org.jspecify.annotations.Nullable;

/**
 * The arcs from one vertex to one neighbour in a graph version: a range of the base's row, ascending by weight, and a
 * list of added weights. Finding them takes a binary search, however many they are. Reusable, and not thread-safe.
 */
final class ParallelArcs {
    /** The base's arcs to the neighbour, and those of them that are kept, counted from the start of the row. */
    int baseFrom;

    int baseTo;
    int keptFrom;
    int keptTo;
    int added;
    int addedCount;
    /** The row's patch and the neighbour's node, each {@link PatchLog#NONE} if it does not exist. */
    int patch;

    int node;

    private Adjacency rows = NeighbourCursor.NO_ROWS.unchecked();
    long rowStart;
    private @Nullable PatchLog log;

    /** Finds the arcs. {@code before} is for {@link PatchLog#find}. */
    void find(
            CheckedRows base,
            @Nullable PatchLog patches,
            int version,
            long key,
            int neighbour,
            int @Nullable [] before) {
        int vertex = (int) (key / 2);
        rows = base.unchecked();
        log = patches;
        patch = patches == null ? PatchLog.NONE : patches.patch(key);

        rowStart = 0;
        baseFrom = 0;
        baseTo = 0;
        if (vertex < rows.rows()) {
            long from = base.lowerBound(vertex, neighbour);
            rowStart = rows.start(vertex);
            long to = base.endOfArcs(vertex, from, neighbour);
            base.accessArcs(from, to);
            baseFrom = (int) (from - rowStart);
            baseTo = (int) (to - rowStart);
        }
        node = patches == null || patch == PatchLog.NONE
                ? PatchLog.NONE
                : patches.find(patch, baseFrom, neighbour, before);

        int state = patches == null || node == PatchLog.NONE
                ? PatchLog.NONE
                : patches.asOf(node + PatchLog.STATES, version);
        if (patches == null || state == PatchLog.NONE) {
            keptFrom = baseFrom;
            keptTo = baseTo;
            added = PatchLog.NONE;
            addedCount = 0;
        } else {
            keptFrom = patches.cells.get(state + PatchLog.KEPT_FROM);
            keptTo = patches.cells.get(state + PatchLog.KEPT_TO);
            added = patches.cells.get(state + PatchLog.ADDED);
            addedCount = patches.cells.get(state + PatchLog.ADDED_COUNT);
        }
    }

    int count() {
        return keptTo - keptFrom + addedCount;
    }

    double baseWeight(int arc) {
        return rows.weight(rowStart + arc);
    }

    /** Returns the least weight, or infinity if there is no arc. */
    double leastWeight() {
        double least = keptFrom < keptTo ? baseWeight(keptFrom) : Double.POSITIVE_INFINITY;
        for (int arc = added; log != null && arc != PatchLog.NONE; arc = log.cells.get(arc + PatchLog.NEXT)) {
            least = Math.min(least, log.weight(arc));
        }
        return least;
    }

    int countNegative() {
        int negative = firstAtLeast(0) - keptFrom;
        for (int arc = added; log != null && arc != PatchLog.NONE; arc = log.cells.get(arc + PatchLog.NEXT)) {
            negative += log.weight(arc) < 0 ? 1 : 0;
        }
        return negative;
    }

    /** Returns the first kept arc of the base that weighs at least {@code weight}, or {@link #keptTo}. */
    int firstAtLeast(double weight) {
        int low = keptFrom;
        for (int high = keptTo; low < high; ) {
            int middle = (low + high) >>> 1;
            if (baseWeight(middle) < weight) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
