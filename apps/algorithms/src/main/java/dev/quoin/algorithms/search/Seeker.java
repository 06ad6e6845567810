package dev.quoin.algorithms.search;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.Watch;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.partitioner.layout.Leads;

/**
 * One worker's part in a round of {@link Levels} that pulls. Any neighbour that was reached will do, since an older one would
 * have brought the vertex with it. Not thread-safe.
 */
final class Seeker {
    private static final int BATCH = 256;

    private final Adjacency rows;
    private final Leads leads;
    private final LongArray seen;

    /** The vertices whose leads were not enough. They wait so that their rows can be fetched together. */
    private final int[] waiting = new int[BATCH + Long.SIZE];

    private final long[] starts = new long[waiting.length];
    private final int[] firsts = new int[waiting.length];
    private long longRows;

    Seeker(Leads in, LongArray seen) {
        rows = in.rows();
        leads = in;
        this.seen = seen;
    }

    /** The vertices of one word that were not reached. */
    static long unseen(LongArray seen, long word, int vertices) {
        return ~seen.get(word) & (word == vertices >>> 6 ? (1L << vertices) - 1 : -1L);
    }

    /** Marks the vertices of some words that have a neighbour that was reached, and returns the edges that it looked at. */
    long seek(long fromWord, long toWord, LongArray found) {
        long visited = 0;
        int count = 0;
        for (long word = fromWord; word < toWord; word++) {
            long left = unseen(seen, word, rows.rows());
            long hits = byFirstLead(word, left);
            visited += Long.bitCount(left) + (Leads.COUNT - 1L) * Long.bitCount(left & ~hits);
            hits |= byOtherLeads(word, left & ~hits);
            found.set(word, hits);
            for (long bits = longRows & ~hits; bits != 0; bits &= bits - 1) {
                waiting[count++] = (int) (word << 6) + Long.numberOfTrailingZeros(bits);
            }
            if (count >= BATCH) {
                visited += byRows(count, found);
                count = 0;
            }
        }
        return visited + byRows(count, found);
    }

    private long byFirstLead(long word, long candidates) {
        long first = word << 6;
        long hits = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            long bit = Long.numberOfTrailingZeros(bits);
            hits |= reached(Leads.earlier(leads.firstPair(first + bit))) << bit;
        }
        return hits;
    }

    private long byOtherLeads(long word, long candidates) {
        long first = word << 6;
        long hits = 0;
        long longer = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            long bit = Long.numberOfTrailingZeros(bits);
            long pair = leads.secondPair(first + bit);
            hits |= (reached(Leads.later(leads.firstPair(first + bit)))
                            | reached(Leads.earlier(pair))
                            | reached(Leads.later(pair)))
                    << bit;
            longer |= (pair >>> 63) << bit;
        }
        longRows = longer;
        return hits;
    }

    private long byRows(int count, LongArray found) {
        IntArray columns = rows.columns();
        for (int i = 0; i < count; i++) {
            starts[i] = rows.start(waiting[i]) + Leads.COUNT;
        }
        for (int i = 0; i < count; i++) {
            firsts[i] = columns.get(starts[i]);
        }
        long visited = 0;
        for (int i = 0; i < count; i++) {
            long end = rows.end(waiting[i]);
            Watch.checkBefore(end - starts[i]);
            long hit = reached(firsts[i]);
            long arc = starts[i] + 1;
            // Four at a time, since each branch here is likely to be mispredicted.
            for (; hit == 0 && arc + 4 <= end; arc += 4) {
                hit = reached(columns.get(arc))
                        | reached(columns.get(arc + 1))
                        | reached(columns.get(arc + 2))
                        | reached(columns.get(arc + 3));
            }
            for (; hit == 0 && arc < end; arc++) {
                hit = reached(columns.get(arc));
            }
            found.set(waiting[i] >>> 6, found.get(waiting[i] >>> 6) | (hit << waiting[i]));
            visited += arc - starts[i];
        }
        return visited;
    }

    private long reached(int vertex) {
        return (seen.get(Integer.toUnsignedLong(vertex) >>> 6) >>> vertex) & 1;
    }
}
