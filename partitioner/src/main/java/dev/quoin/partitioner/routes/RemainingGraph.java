package dev.quoin.partitioner.routes;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.util.function.IntConsumer;

/**
 * The graph that is left while vertices are contracted: the lightest arc between any two vertices, shortcuts included.
 * An arc has its far end, its segment from its own vertex to that, and its weight. A contracted vertex keeps the arcs
 * that it had last. Any threads may read it while none changes it.
 */
final class RemainingGraph {
    private static final int START = 0;
    private static final int COUNT = 1;
    private static final int CAPACITY = 2;
    private static final int CELLS = 3;

    /** 1 if each arc has a reverse of equal weight, so that one list serves both directions, and otherwise 2. */
    final int sides;

    final int vertices;
    final WeightedPairList pool;

    /** As in {@link RouteIndex}, but one that is no edge has its number of edges in place of a weight. */
    final WeightedPairList segments;

    /** The number of arcs in the lists of the remaining vertices. */
    long arcs;

    private final IntArray lists;

    /**
     * For each arc of a remaining vertex, the place of the same arc in the list of its far end. A hub's list is
     * therefore never searched.
     */
    private IntArray twins;

    private final Region scratch;
    private Region twinMemory;

    RemainingGraph(Adjacency out, Adjacency in, Region scratch) {
        vertices = out.rows();
        sides = isSame(out, in) ? 1 : 2;
        lists = scratch.ints((long) vertices * sides * CELLS);
        pool = new WeightedPairList(sides * (2 * out.arcs() + vertices), scratch);
        segments = new WeightedPairList(sides * out.arcs(), scratch);
        this.scratch = scratch;
        twinMemory = scratch.child();
        twins = twinMemory.ints(pool.items.segment().byteSize() / WeightedPairs.BYTES);
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int side = 0; side < sides; side++) {
                move(cell(vertex, side == 1), (int) (side == 0 ? out : in).degree(vertex) + 1);
            }
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            CancellationCheck.checkAt(vertex);
            for (long arc = out.start(vertex); arc < out.end(vertex); arc++) {
                int target = out.columns().get(arc);
                boolean lightest = arc == out.start(vertex) || out.columns().get(arc - 1) != target;
                if (lightest && (sides == 1 ? target > vertex : target != vertex)) {
                    int reference = 2 * segments.add(~vertex, target, out.weight(arc));
                    add(vertex, target, reference, out.weight(arc));
                }
            }
        }
    }

    int start(int vertex, boolean incoming) {
        return lists.get(cell(vertex, incoming) + START);
    }

    int count(int vertex, boolean incoming) {
        return lists.get(cell(vertex, incoming) + COUNT);
    }

    /** Returns the number of edges that an arc stands for. */
    double hops(int arc) {
        int segment = pool.items.second(arc) >>> 1;
        return segments.items.first(segment) < 0 ? 1 : segments.items.weight(segment);
    }

    /** Adds the shortcut over an in-arc and an out-arc of one vertex, unless an arc between their ends is as light. */
    void addShortcut(int inArc, int outArc) {
        WeightedPairs all = pool.items;
        int source = all.first(inArc);
        int target = all.first(outArc);
        double weight = all.weight(inArc) + all.weight(outArc);
        int existing = find(source, target);
        if (existing >= 0 && all.weight(existing) <= weight) {
            return;
        }
        int reference = 2 * segments.add(all.second(inArc) ^ 1, all.second(outArc), hops(inArc) + hops(outArc));
        if (existing >= 0) {
            all.set(existing, target, reference, weight);
            all.set(twin(existing, false), source, reference ^ 1, weight);
        } else {
            add(source, target, reference, weight);
        }
    }

    /** Takes a vertex out of its neighbours' lists, and passes each neighbour to {@code changed}. */
    void remove(int vertex, IntConsumer changed) {
        WeightedPairs all = pool.items;
        for (int side = 0; side < sides; side++) {
            for (int arc = start(vertex, side == 1), end = arc + count(vertex, side == 1); arc < end; arc++) {
                long cell = cell(all.first(arc), side == 0);
                int last = lists.get(cell + START) + lists.get(cell + COUNT) - 1;
                int hole = twin(arc, side == 1);
                twins.set(twin(last, side == 0), twins.get(arc));
                twins.set(hole, twins.get(last));
                all.set(hole, all.first(last), all.second(last), all.weight(last));
                lists.set(cell + COUNT, lists.get(cell + COUNT) - 1);
                arcs -= 2;
                changed.accept(all.first(arc));
            }
        }
    }

    private long cell(int vertex, boolean incoming) {
        return ((long) vertex * sides + (incoming ? sides - 1 : 0)) * CELLS;
    }

    /**
     * Returns the same arc in the list of its far end. {@code incoming} tells whether {@code arc} lies in a list of
     * in-arcs.
     */
    private int twin(int arc, boolean incoming) {
        return start(pool.items.first(arc), !incoming) + twins.get(arc);
    }

    /** Returns the out-arc between two vertices, or -1. It searches the shorter of their lists. */
    private int find(int source, int target) {
        boolean incoming = count(target, true) < count(source, false);
        int vertex = incoming ? target : source;
        for (int arc = start(vertex, incoming), end = arc + count(vertex, incoming); arc < end; arc++) {
            if (pool.items.first(arc) == (incoming ? source : target)) {
                return incoming ? twin(arc, true) : arc;
            }
        }
        return -1;
    }

    private void add(int source, int target, int reference, double weight) {
        int placeAtSource = count(source, false);
        append(cell(source, false), target, reference, weight, count(target, true));
        append(cell(target, true), source, reference ^ 1, weight, placeAtSource);
    }

    private void append(long cell, int neighbour, int reference, double weight, int twinPlace) {
        int count = lists.get(cell + COUNT);
        if (count == lists.get(cell + CAPACITY)) {
            move(cell, 2 * count);
        }
        pool.items.set((long) lists.get(cell + START) + count, neighbour, reference, weight);
        twins.set((long) lists.get(cell + START) + count, twinPlace);
        lists.set(cell + COUNT, count + 1);
        arcs++;
    }

    private void move(long cell, int capacity) {
        int start = pool.extend(capacity);
        MemorySegment all = pool.items.segment();
        MemorySegment.copy(
                all,
                lists.get(cell + START) * WeightedPairs.BYTES,
                all,
                start * WeightedPairs.BYTES,
                lists.get(cell + COUNT) * WeightedPairs.BYTES);
        if (pool.size > twins.length()) {
            Region larger = scratch.child();
            twins = new IntArray(larger.bytes(all.byteSize() / WeightedPairs.BYTES * IntArray.BYTES)
                    .copyFrom(twins.segment()));
            twinMemory.close();
            twinMemory = larger;
        }
        twins.copy(start, twins, lists.get(cell + START), lists.get(cell + COUNT));
        lists.set(cell + START, start);
        lists.set(cell + CAPACITY, capacity);
    }

    private static boolean isSame(Adjacency out, Adjacency in) {
        return out.offsets().segment().mismatch(in.offsets().segment()) < 0
                && out.columns().segment().mismatch(in.columns().segment()) < 0
                && (out.weights() == null
                        || in.weights() == null
                        || out.weights().segment().mismatch(in.weights().segment()) < 0);
    }
}
