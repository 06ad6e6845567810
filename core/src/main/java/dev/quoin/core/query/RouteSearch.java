package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.collections.Heap;
import dev.quoin.partitioner.routes.RouteIndex;
import dev.quoin.partitioner.routes.WeightedPairs;

/**
 * Finds a path of least weight in a {@link RouteIndex}. Both ends search upwards only, and do not go on from a node
 * that a higher one reaches more cheaply (stall-on-demand). The shortcuts of the path are then unpacked into edges.
 */
final class RouteSearch {
    private final Heap forwardHeap;
    private final Heap backwardHeap;

    /** For each node and each end, the distance and the parent. */
    private final SparseVertexTable table;

    private final NeighbourCursor cursor;
    private final ArrayGrower grower;
    private final AnswerBuffer answer;
    private IntArray stack = ArrayGrower.NO_INTS;
    private int waiting;
    private double best;
    private int meeting;

    /** {@code cursor} only checks for cancellation. */
    RouteSearch(
            Heap forwardHeap,
            Heap backwardHeap,
            SparseVertexTable table,
            NeighbourCursor cursor,
            ArrayGrower grower,
            AnswerBuffer answer) {
        this.forwardHeap = forwardHeap;
        this.backwardHeap = backwardHeap;
        this.table = table;
        this.cursor = cursor;
        this.grower = grower;
        this.answer = answer;
    }

    /**
     * With {@code reverse}, edges are followed from their targets. {@code hasZeros} tells whether any edge weighs
     * nothing.
     */
    void search(RouteIndex index, int source, int target, boolean reverse, boolean hasZeros) {
        if (distance(index, source, target, reverse) == Double.POSITIVE_INFINITY) {
            return;
        }
        int sourceNode = index.node(source);
        int targetNode = index.node(target);
        answer.add(source, 0);
        waiting = 0;
        for (int node = meeting; node != sourceNode; node = table.ints.get(table.offset(node))) {
            push(segment(index, table.ints.get(table.offset(node)), node, reverse));
        }
        unpack(index);
        for (int node = meeting; node != targetNode; node = table.ints.get(table.offset(node) + 1)) {
            push(segment(index, table.ints.get(table.offset(node) + 1), node, !reverse) ^ 1);
            unpack(index);
        }
        if (hasZeros) {
            removeCycles();
        }
    }

    /** As {@link #search}, but only returns the length of the path, which is infinite if there is none. */
    double distance(RouteIndex index, int source, int target, boolean reverse) {
        table.start(Double.POSITIVE_INFINITY);
        start(forwardHeap, 0, index.node(source));
        start(backwardHeap, 1, index.node(target));
        best = Double.POSITIVE_INFINITY;
        while (Math.min(forwardHeap.leastKey(), backwardHeap.leastKey()) < best) {
            int cell = forwardHeap.leastKey() <= backwardHeap.leastKey() ? 0 : 1;
            settle(index, cell == 0 ? forwardHeap : backwardHeap, cell, reverse == (cell == 0));
        }
        return best;
    }

    /**
     * Searches upwards from one end as far as it can. The first real of each node in the table is then the length of a
     * path to it.
     */
    void searchUpwards(RouteIndex index, int source, boolean reverse) {
        table.start(Double.POSITIVE_INFINITY);
        start(forwardHeap, 0, index.node(source));
        best = Double.POSITIVE_INFINITY;
        while (forwardHeap.size > 0) {
            settle(index, forwardHeap, 0, reverse);
        }
    }

    private void start(Heap heap, int cell, int root) {
        heap.size = 0;
        heap.reserve(1);
        heap.push(0, root);
        table.reals.set(table.touch(root) + cell, 0);
    }

    private void settle(RouteIndex index, Heap heap, int cell, boolean incoming) {
        double distance = heap.leastKey();
        int node = heap.pop();
        long own = table.offset(node);
        if (distance != table.reals.get(own + cell)) {
            return;
        }
        if (distance + table.reals.get(own + 1 - cell) < best) {
            best = distance + table.reals.get(own + 1 - cell);
            meeting = node;
        }
        index.access(node);
        if (!isStalled(index, node, distance, cell, !incoming)) {
            relax(index, heap, node, distance, cell, incoming);
        }
    }

    private boolean isStalled(RouteIndex index, int node, double distance, int cell, boolean incoming) {
        WeightedPairs arcs = index.arcs();
        for (long arc = index.firstArc(node, incoming), end = index.endArc(node, incoming); arc < end; arc++) {
            if (table.reals.get(table.offset(arcs.first(arc)) + cell) + arcs.weight(arc) < distance) {
                return true;
            }
        }
        return false;
    }

    private void relax(RouteIndex index, Heap heap, int node, double distance, int cell, boolean incoming) {
        WeightedPairs arcs = index.arcs();
        long first = index.firstArc(node, incoming);
        long end = index.endArc(node, incoming);
        table.reserve(end - first);
        heap.reserve(end - first);
        cursor.countWork((int) (end - first) + 1);
        DoubleArray distances = table.reals;
        for (long arc = first; arc < end; arc++) {
            double reached = distance + arcs.weight(arc);
            int next = arcs.first(arc);
            long offset = table.offset(next);
            if (reached < distances.get(offset + cell) && reached < best) {
                offset = table.touch(next, offset);
                distances.set(offset + cell, reached);
                table.ints.set(offset + cell, node);
                heap.push(reached, next);
            }
        }
    }

    /** Returns the segment from a node up to another. */
    private static int segment(RouteIndex index, int lower, int upper, boolean incoming) {
        long arc = index.firstArc(lower, incoming);
        while (index.arcs().first(arc) != upper) {
            arc++;
        }
        return index.arcs().second(arc);
    }

    private void push(int reference) {
        stack = grower.fit(stack, waiting + 1L);
        stack.set(waiting++, reference);
    }

    /** Adds the edges of the segments on the stack to the answer, those of the top one first. */
    private void unpack(RouteIndex index) {
        double distance = answer.value(answer.size - 1);
        while (waiting > 0) {
            int reference = stack.get(--waiting);
            WeightedPairs segments = index.segments(reference >>> 1);
            // A segment's direction is unpredictable, so masks choose between its halves.
            for (int first; (first = segments.first(reference >>> 1)) >= 0; ) {
                int backwards = reference & 1;
                int second = segments.second(reference >>> 1);
                int swap = ((first ^ second) & -backwards) ^ backwards;
                push(second ^ swap);
                reference = first ^ swap;
                segments = index.segments(reference >>> 1);
            }
            int edge = reference >>> 1;
            int target = segments.second(edge);
            distance += segments.weight(edge);
            answer.add(target ^ ((target ^ ~segments.first(edge)) & -(reference & 1)), distance);
        }
    }

    /** Shortcuts may run round a cycle that weighs nothing. From each vertex, the path goes on after its last visit. */
    private void removeCycles() {
        table.clear();
        table.start(0);
        int rows = answer.size;
        table.reserve(rows);
        for (int row = 0; row < rows; row++) {
            table.ints.set(table.touch(answer.vertex(row)), row);
        }
        int kept = 0;
        for (int row = 0; row < rows; row = table.ints.get(table.offset(answer.vertex(row))) + 1) {
            answer.set(kept++, answer.vertex(row), answer.value(row));
        }
        answer.size = kept;
    }
}
