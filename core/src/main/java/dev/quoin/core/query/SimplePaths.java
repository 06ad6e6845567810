package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import org.jspecify.annotations.Nullable;

/**
 * Lists the simple paths between two vertices, one length after the other. For each length, breadth-first searches from both ends find
 * the hops to the target of every vertex that can lie on such a path. A depth-first search then enters only the vertices that are near enough.
 */
final class SimplePaths {
    /** One breadth-first search. The table's int {@code cell} holds a vertex's hops from the root, plus one. */
    private final class Ball {
        final NeighbourCursor cursor;
        final int cell;
        IntArray queue = ArrayGrower.NO_INTS;
        int head;
        int size;
        int radius;

        Ball(NeighbourCursor cursor, int cell) {
            this.cursor = cursor;
            this.cell = cell;
        }

        void start(int root) {
            queue = grower.fit(queue, 1);
            queue.set(0, root);
            table.ints.set(table.touch(root) + cell, 1);
            head = 0;
            size = 1;
            radius = 0;
        }

        /** Returns a vertex's hops from the root, or {@link Integer#MAX_VALUE} if it has not been reached. */
        long hops(int vertex) {
            return (table.ints.get(table.offset(vertex) + cell) - 1L) & Integer.MAX_VALUE;
        }

        long frontierEdges() {
            long edges = 0;
            for (int place = head; place < size; place++) {
                edges += cursor.degree(queue.get(place));
            }
            return edges;
        }

        /** Adds a level. With {@code other}, it keeps to the vertices whose hops in both balls add up to at most {@code length}. */
        void grow(@Nullable Ball other, int length) {
            for (int end = size; head < end; head++) {
                if (other == null || other.hops(queue.get(head)) + radius <= length) {
                    for (cursor.open(queue.get(head)); cursor.next(); ) {
                        visitRun(other, length);
                    }
                }
            }
            radius++;
        }

        private void visitRun(@Nullable Ball other, int length) {
            table.reserve(cursor.to - cursor.from);
            queue = grower.fit(queue, size + cursor.to - cursor.from);
            for (long at = cursor.from; at < cursor.to; at++) {
                int next = cursor.columns.get(at);
                if (hops(next) == Integer.MAX_VALUE && (other == null || other.hops(next) + radius < length)) {
                    table.ints.set(table.touch(next) + cell, radius + 2);
                    queue.set(size++, next);
                }
            }
        }
    }

    private final Ball fromSource;
    private final Ball toTarget;

    /** A vertex's first real is its depth on the current path plus one, and its second the last expansion that listed it. */
    private final SparseVertexTable table;

    private final ArrayGrower grower;
    private final AnswerBuffer answer;

    /** The vertices that wait to be entered, each with its depth. */
    private IntArray stack = ArrayGrower.NO_INTS;

    private IntArray path = ArrayGrower.NO_INTS;
    private int waiting;
    private double expansions;
    private int found;

    SimplePaths(
            NeighbourCursor forward,
            NeighbourCursor backward,
            SparseVertexTable table,
            ArrayGrower grower,
            AnswerBuffer answer) {
        fromSource = new Ball(forward, 0);
        toTarget = new Ball(backward, 1);
        this.table = table;
        this.grower = grower;
        this.answer = answer;
    }

    /** {@code fewestHops} is the length of the shortest path, which must exist. */
    void search(int source, int target, int fewestHops, int maxHops, int limit) {
        found = 0;
        long longest = source == target ? 0 : maxHops;
        for (int length = fewestHops; length <= longest && !answer.truncated; length++) {
            table.clear();
            table.start(0);
            fromSource.start(source);
            toTarget.start(target);
            while (fromSource.radius + toTarget.radius < length) {
                Ball ball = fromSource.frontierEdges() <= toTarget.frontierEdges() ? fromSource : toTarget;
                ball.grow(null, length);
                // A ball that has stopped growing holds every vertex of every path.
                longest = ball.head == ball.size ? Math.min(longest, ball.size - 1) : longest;
            }
            while (toTarget.radius < length) {
                toTarget.grow(fromSource, length);
            }
            listPaths(source, target, length, limit);
        }
    }

    private void listPaths(int source, int target, int length, int limit) {
        path = grower.fit(path, length + 1L);
        stack = grower.fit(stack, 2);
        waiting = 0;
        push(source, 0);
        while (waiting > 0 && !answer.truncated) {
            int depth = stack.get(2L * --waiting + 1);
            int vertex = stack.get(2L * waiting);
            path.set(depth, vertex);
            table.reals.set(table.offset(vertex), depth + 1);
            if (depth < length) {
                expand(vertex, depth, target, length);
            } else if (found++ < limit) {
                for (int hop = 0; hop <= length; hop++) {
                    answer.add(path.get(hop), hop);
                }
            } else {
                answer.truncated = true;
            }
        }
    }

    private void expand(int vertex, int depth, int target, int length) {
        NeighbourCursor cursor = fromSource.cursor;
        int left = length - depth - 1;
        expansions++;
        for (cursor.open(vertex, left == 0 ? target : VersionIds.ABSENT); cursor.next(); ) {
            stack = grower.fit(stack, 2 * (waiting + cursor.to - cursor.from));
            for (long at = cursor.from; at < cursor.to; at++) {
                int next = cursor.columns.get(at);
                if (toTarget.hops(next) <= left && (next != target || left == 0)) {
                    long offset = table.offset(next);
                    int lastDepth = (int) table.reals.get(offset) - 1;
                    boolean onPath = lastDepth >= 0 && lastDepth <= depth && path.get(lastDepth) == next;
                    if (!onPath && table.reals.get(offset + 1) != expansions) {
                        table.reals.set(offset + 1, expansions);
                        push(next, depth + 1);
                    }
                }
            }
        }
    }

    private void push(int vertex, int depth) {
        stack.set(2L * waiting, vertex);
        stack.set(2L * waiting++ + 1, depth);
    }
}
