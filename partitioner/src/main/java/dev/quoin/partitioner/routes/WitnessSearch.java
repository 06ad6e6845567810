package dev.quoin.partitioner.routes;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Heap;

/**
 * Finds the shortcuts that contracting a vertex needs. A path over the vertex needs none if there is a
 * <em>witness</em>: a path around it that is no longer. The search for witnesses is limited, and one that it misses
 * only costs a shortcut. Each worker has its own.
 */
final class WitnessSearch {
    /** Receives a shortcut as two arcs of the contracted vertex. */
    interface Shortcuts {
        void add(int inArc, int outArc);
    }

    private static final double NO_TARGET = -1;

    /**
     * A search does not go on from a vertex with more arcs. Reading them once for each neighbour would take quadratic
     * time.
     */
    private static final int MAX_DEGREE = 1024;

    private final RemainingGraph graph;
    private final Heap heap;

    /** For each vertex its distance, and the length that a witness to it may have or {@link #NO_TARGET}. */
    private final DoubleArray cells;

    private final IntArray touched;
    private int touchedCount;

    WitnessSearch(RemainingGraph graph, Region scratch) {
        this.graph = graph;
        heap = new Heap(scratch);
        cells = scratch.doubles(2L * graph.vertices);
        touched = scratch.ints(graph.vertices);
        for (long vertex = 0; vertex < graph.vertices; vertex++) {
            cells.set(2 * vertex, Double.POSITIVE_INFINITY);
            cells.set(2 * vertex + 1, NO_TARGET);
        }
    }

    /** Makes the searches avoid a vertex, or visit it again. A negative distance is never improved. */
    void setAvoided(int vertex, boolean avoided) {
        cells.set(2L * vertex, avoided ? -1 : Double.POSITIVE_INFINITY);
    }

    /** The vertex must be avoided. Each search settles at most {@code maxSettled} vertices. */
    void findShortcuts(int vertex, int maxSettled, Shortcuts shortcuts) {
        WeightedPairs arcs = graph.pool.items;
        int endOut = graph.start(vertex, false) + graph.count(vertex, false);
        for (int inArc = graph.start(vertex, true), endIn = inArc + graph.count(vertex, true); inArc < endIn; inArc++) {
            // In a symmetric graph, one shortcut serves both directions.
            int firstOut = graph.sides == 1 ? inArc + 1 : graph.start(vertex, false);
            int source = arcs.first(inArc);
            int targets = 0;
            double longest = 0;
            for (int outArc = firstOut; outArc < endOut; outArc++) {
                if (arcs.first(outArc) != source) {
                    double length = arcs.weight(inArc) + arcs.weight(outArc);
                    cells.set(2L * arcs.first(outArc) + 1, length);
                    longest = Math.max(longest, length);
                    targets++;
                }
            }
            if (targets == 0) {
                continue;
            }
            search(source, targets, longest, maxSettled);
            for (int outArc = firstOut; outArc < endOut; outArc++) {
                if (cells.get(2L * arcs.first(outArc) + 1) != NO_TARGET) {
                    cells.set(2L * arcs.first(outArc) + 1, NO_TARGET);
                    shortcuts.add(inArc, outArc);
                }
            }
            while (touchedCount > 0) {
                cells.set(2L * touched.get(--touchedCount), Double.POSITIVE_INFINITY);
            }
        }
    }

    /** Dijkstra's algorithm. A target that gets a witness is no target any more. */
    private void search(int source, int targets, double longest, int maxSettled) {
        heap.size = 0;
        heap.reserve(1);
        heap.push(0, source);
        cells.set(2L * source, 0);
        touched.set(touchedCount++, source);
        for (int settled = 0, open = targets; open > 0 && settled < maxSettled && heap.size > 0; ) {
            double distance = heap.leastKey();
            int vertex = heap.pop();
            if (distance == cells.get(2L * vertex) && graph.count(vertex, false) <= MAX_DEGREE) {
                open -= relax(vertex, distance, longest);
                settled++;
            }
        }
    }

    /** Returns the number of targets that got a witness. */
    private int relax(int vertex, double distance, double longest) {
        WeightedPairs arcs = graph.pool.items;
        int witnessed = 0;
        heap.reserve(graph.count(vertex, false));
        for (int arc = graph.start(vertex, false), end = arc + graph.count(vertex, false); arc < end; arc++) {
            double reached = distance + arcs.weight(arc);
            int next = arcs.first(arc);
            double before = reached <= longest ? cells.get(2L * next) : 0;
            if (reached < before) {
                if (before == Double.POSITIVE_INFINITY) {
                    touched.set(touchedCount++, next);
                }
                cells.set(2L * next, reached);
                heap.push(reached, next);
                if (reached <= cells.get(2L * next + 1)) {
                    cells.set(2L * next + 1, NO_TARGET);
                    witnessed++;
                }
            }
        }
        return witnessed;
    }
}
