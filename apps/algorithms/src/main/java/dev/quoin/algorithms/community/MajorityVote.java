package dev.quoin.algorithms.community;

import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Workspace;

/**
 * Finds the commonest of some labels, and the smallest of those on a tie. One worker reuses it for many votes. Not
 * thread-safe.
 */
public final class MajorityVote {
    /**
     * A hash table with linear probing. An entry holds a label in its high half and the count in its low half, or 0 if
     * it is free.
     */
    private final Longs counts;

    private long mask;
    private int winner;
    private int winnerCount;

    /** No vote may have more than {@code mostLabels} distinct labels. */
    public MajorityVote(long mostLabels, Workspace memory) {
        counts = memory.longs(tableSize(mostLabels));
    }

    /** Returns the memory of a vote. */
    public static long bytes(long mostLabels) {
        return tableSize(mostLabels) * Long.BYTES;
    }

    /** Starts a vote with up to {@code labels} labels. Without any, {@code fallback} wins. */
    public void start(long labels, int fallback) {
        mask = Math.min(counts.length(), tableSize(labels)) - 1;
        counts.fill(0, mask + 1, 0);
        winner = fallback;
        winnerCount = 0;
    }

    public void add(int label) {
        long slot = ((label * 0x9E3779B97F4A7C15L) >>> 31) & mask;
        long entry = counts.get(slot);
        while (entry != 0 && entry >>> Integer.SIZE != label) {
            slot = (slot + 1) & mask;
            entry = counts.get(slot);
        }
        int count = (int) entry + 1;
        counts.set(slot, ((long) label << Integer.SIZE) | count);
        if (count > winnerCount || (count == winnerCount && label < winner)) {
            winner = label;
            winnerCount = count;
        }
    }

    public int winner() {
        return winner;
    }

    private static long tableSize(long labels) {
        return 2 * Long.highestOneBit(labels + labels / 2 + 1);
    }
}
