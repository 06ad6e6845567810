package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.collections.Heap;

/**
 * Finds a path of least weight by Dijkstra's algorithm from both ends. The side that has examined fewer edges goes
 * next. Weights must not be negative.
 */
final class BidirectionalDijkstra {
    /**
     * The search from one end. It keeps a vertex's distance and parent in the table's cell {@code cell}, which is 0 or
     * 1.
     */
    static final class Side {
        private final NeighbourCursor cursor;
        private final Heap heap;
        private final int cell;
        private long work;

        Side(NeighbourCursor cursor, Heap heap, int cell) {
            this.cursor = cursor;
            this.heap = heap;
            this.cell = cell;
        }
    }

    private final Side forward;
    private final Side backward;
    private final SparseVertexTable table;
    private final AnswerBuffer answer;

    /** The weight of the shortest path found so far. {@code meeting} is a vertex on it that both sides have reached. */
    private double best;

    private int meeting;

    /** Whether an edge was pruned. Before a path is found, only a distance that overflows causes that. */
    private boolean pruned;

    BidirectionalDijkstra(Side forward, Side backward, SparseVertexTable table, AnswerBuffer answer) {
        this.forward = forward;
        this.backward = backward;
        this.table = table;
        this.answer = answer;
    }

    void search(int source, int target) {
        if (source == target) {
            answer.add(source, 0);
            return;
        }
        table.start(Double.POSITIVE_INFINITY);
        start(forward, source);
        start(backward, target);
        best = Double.POSITIVE_INFINITY;
        pruned = false;
        while (forward.heap.leastKey() + backward.heap.leastKey() < best) {
            boolean forwardNext = forward.work <= backward.work;
            settle(forwardNext ? forward : backward, (forwardNext ? backward : forward).heap.leastKey());
        }
        if (best < Double.POSITIVE_INFINITY) {
            trace(source, target);
        } else if (pruned || (forward.heap.size > 0 && backward.heap.size > 0)) {
            throw overflow();
        }
    }

    static IllegalArgumentException overflow() {
        return new IllegalArgumentException("a distance is too large for double precision; scale the weights down");
    }

    private void start(Side side, int root) {
        side.work = 0;
        side.heap.size = 0;
        side.heap.reserve(1);
        side.heap.push(0, root);
        table.reals.set(table.touch(root) + side.cell, 0);
    }

    /**
     * Settles a side's nearest vertex. {@code otherRadius} is a lower bound on the distance between the other side's
     * root and any vertex which that side has not settled.
     */
    private void settle(Side side, double otherRadius) {
        double distance = side.heap.leastKey();
        int vertex = side.heap.pop();
        if (distance == table.reals.get(table.offset(vertex) + side.cell)) {
            for (side.cursor.open(vertex); side.cursor.next(); ) {
                relax(side, vertex, distance, otherRadius);
            }
        }
        side.work++;
    }

    private void relax(Side side, int vertex, double distance, double otherRadius) {
        NeighbourCursor cursor = side.cursor;
        int cell = side.cell;
        table.reserve(cursor.to - cursor.from);
        side.heap.reserve(cursor.to - cursor.from);
        side.work += cursor.to - cursor.from;
        DoubleArray distances = table.reals;
        for (long at = cursor.from; at < cursor.to; at++) {
            double reached = distance + cursor.weight(at);
            // Pruning is safe: if the other side has settled the neighbour, it has already considered the path over
            // this edge.
            if (reached + otherRadius < best) {
                int next = cursor.columns.get(at);
                long offset = table.offset(next);
                if (reached < distances.get(offset + cell)) {
                    offset = table.touch(next, offset);
                    distances.set(offset + cell, reached);
                    table.ints.set(offset + cell, vertex);
                    side.heap.push(reached, next);
                    meet(next, reached + distances.get(offset + 1 - cell));
                }
            } else {
                pruned = true;
            }
        }
    }

    private void meet(int vertex, double total) {
        if (total < best) {
            best = total;
            meeting = vertex;
        }
    }

    private void trace(int source, int target) {
        for (int vertex = meeting; ; vertex = table.ints.get(table.offset(vertex))) {
            answer.add(vertex, table.reals.get(table.offset(vertex)));
            if (vertex == source) {
                break;
            }
        }
        answer.reverse();
        for (int vertex = meeting; vertex != target; ) {
            vertex = table.ints.get(table.offset(vertex) + 1);
            answer.add(vertex, best - table.reals.get(table.offset(vertex) + 1));
        }
    }
}
