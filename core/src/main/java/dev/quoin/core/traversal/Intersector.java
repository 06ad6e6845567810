package dev.quoin.core.traversal;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.vectorized.VertexKernels;
import java.util.Arrays;
import java.util.Objects;

/**
 * Counts the neighbours that one vertex, chosen with {@link #select}, shares with others. It looks a short list up in a
 * hash table, and merges a long one with SIMD instructions. For each selected neighbour it also keeps a tally of the
 * intersections that contained it. The lists must hold no neighbour twice, as {@link Traversal#simpleNeighbours} and
 * its filters do. Lists are copied to heap buffers, which grow to fit the longest. Not thread-safe: see
 * {@link Traversal#perWorker}.
 */
public final class Intersector {
    private static final int MAX_LOOKED_UP = 32;
    private static final int MAX_TABLE = 1 << 14;

    private final VertexKernels kernels;
    /**
     * The place of the selected neighbour with these low bits. An entry that is out of date fails the comparison with
     * it.
     */
    private final char[] places;

    private int[] selected = new int[2 * LANES];
    private int[] tallies = new int[2 * LANES];
    private int[] other = new int[0];
    private int length;
    /** Whether {@link #places} holds every selected neighbour. */
    private boolean hashed;

    /** Creates an intersector for one thread of {@code traversal}. */
    public Intersector(Traversal traversal) {
        kernels = traversal.run.kernels().vertexKernels();
        places = new char[2 * Integer.highestOneBit(Math.clamp(traversal.vertexCount(), 1, MAX_TABLE / 2))];
    }

    /** Selects a vertex's list, sets its tallies to zero, and returns its length. */
    public int select(Neighbours lists, int vertex) {
        length = lists.degree(vertex);
        if (selected.length < length + LANES) {
            selected = new int[length + length / 2 + LANES];
            tallies = new int[selected.length];
        }
        IntArray columns = lists.rows().columns();
        long first = lists.firstEdge(vertex);
        hashed = length < places.length;
        for (int place = 0; place < length; place++) {
            int neighbour = columns.get(first + place);
            int slot = neighbour & (places.length - 1);
            int taken = places[slot];
            // Only neighbours that lie a whole table apart can share a slot.
            if (place > 0
                    && neighbour - selected[0] >= places.length
                    && taken < place
                    && (selected[taken] & (places.length - 1)) == slot) {
                hashed = false;
            }
            selected[place] = neighbour;
            tallies[place] = 0;
            places[slot] = (char) place;
        }
        return length;
    }

    /** Returns the selected neighbour at {@code place}, counted from 0. */
    public int neighbour(int place) {
        return selected[Objects.checkIndex(place, length)];
    }

    /** Returns the tally of the selected neighbour at {@code place}. */
    public int tally(int place) {
        return tallies[Objects.checkIndex(place, length)];
    }

    /** Adds to the tally of the selected neighbour at a place. */
    public void addToTally(int place, int amount) {
        tallies[Objects.checkIndex(place, length)] += amount;
    }

    /** Returns how many selected neighbours are in a vertex's list too, and adds {@code amount} to their tallies. */
    public int intersect(Neighbours lists, int vertex, int amount) {
        int otherLength = lists.degree(vertex);
        if (hashed && otherLength <= MAX_LOOKED_UP) {
            return lookUp(lists.rows().columns(), lists.firstEdge(vertex), otherLength, amount);
        }
        CancellationCheck.checkBefore(otherLength);
        other = other.length < otherLength + LANES ? new int[otherLength + otherLength / 2 + LANES] : other;
        lists.rows().columns().read(lists.firstEdge(vertex), other, 0, otherLength);
        // The kernel reads a whole vector past the end of a list, so each is padded with a number that the other lacks.
        Arrays.fill(selected, length, length + LANES, Integer.MAX_VALUE);
        Arrays.fill(other, otherLength, otherLength + LANES, Integer.MAX_VALUE - 1);
        return kernels.intersect(selected, length, other, otherLength, tallies, amount);
    }

    private int lookUp(IntArray columns, long first, int count, int amount) {
        int found = 0;
        for (long edge = first, end = first + count; edge != end; edge++) {
            int neighbour = columns.get(edge);
            int place = places[neighbour & (places.length - 1)];
            if (place < length && selected[place] == neighbour) {
                tallies[place] += amount;
                found++;
            }
        }
        return found;
    }
}
