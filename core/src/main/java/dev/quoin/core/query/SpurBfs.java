package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.IntArray;

/** The {@link SpurSearch} for the fewest edges: a breadth-first search from both ends. */
final class SpurBfs implements SpurSearch {
    private static final int NONE = PrefixTree.NONE;

    /**
     * One half of the search. The table's int {@code cell} holds the vertex from which it reached a vertex, plus one.
     */
    private final class Side {
        final NeighbourCursor cursor;
        final int cell;
        IntArray queue = ArrayGrower.NO_INTS;
        int head;
        int size;

        /** The edges of all vertices that it has reached. */
        long work;

        Side(NeighbourCursor cursor, int cell) {
            this.cursor = cursor;
            this.cell = cell;
        }

        void start(int root) {
            head = 0;
            size = 0;
            work = 0;
            table.reserve(1);
            queue = grower.fit(queue, 1);
            reach(root, root);
        }

        int parent(int vertex) {
            return table.ints.get(table.offset(vertex) + cell) - 1;
        }

        /** Adds a level, and returns a vertex that both halves have reached, or {@link #NONE}. */
        int grow(Side other, int spur) {
            for (int end = size; head < end; head++) {
                int vertex = queue.get(head);
                for (cursor.open(vertex); cursor.next(); ) {
                    table.reserve(cursor.to - cursor.from);
                    queue = grower.fit(queue, size + cursor.to - cursor.from);
                    for (long at = cursor.from; at < cursor.to; at++) {
                        int next = cursor.columns.get(at);
                        boolean taken = vertex == spur ? isTaken(next) : next == spur && isTaken(vertex);
                        if (parent(next) == NONE && (next == target || !tree.isOnPrefix(next)) && !taken) {
                            reach(next, vertex);
                            if (other.parent(next) != NONE) {
                                return next;
                            }
                        }
                    }
                }
            }
            return NONE;
        }

        private void reach(int vertex, int from) {
            table.ints.set(table.touch(vertex) + cell, from + 1);
            queue.set(size++, vertex);
            work += cursor.degree(vertex);
        }
    }

    private final PrefixTree tree;
    private final Side fromSpur;
    private final Side toTarget;
    private final SparseVertexTable table;
    private final ArrayGrower grower;
    private int target;

    SpurBfs(
            PrefixTree tree,
            NeighbourCursor forward,
            NeighbourCursor backward,
            SparseVertexTable table,
            ArrayGrower grower) {
        this.tree = tree;
        fromSpur = new Side(forward, 0);
        toTarget = new Side(backward, 1);
        this.table = table;
        this.grower = grower;
    }

    @Override
    public void start(int vertex) {
        target = vertex;
    }

    /** The spur must not be the target. */
    @Override
    public int extend(int prefix, int maxHops, double wanted) {
        table.clear();
        table.start(0);
        tree.markChildren(prefix, table);
        tree.markPathTo(tree.parent(prefix));
        int spur = tree.vertex(prefix);
        fromSpur.start(spur);
        toTarget.start(target);
        int meeting = NONE;
        for (int length = tree.depth(prefix); meeting == NONE; length++) {
            if (length >= maxHops || fromSpur.head == fromSpur.size || toTarget.head == toTarget.size) {
                return NONE;
            }
            meeting = fromSpur.work <= toTarget.work ? fromSpur.grow(toTarget, spur) : toTarget.grow(fromSpur, spur);
        }
        // The queue is free now, and reverses the first half.
        int count = 0;
        for (int vertex = meeting; vertex != spur; vertex = fromSpur.parent(vertex)) {
            fromSpur.queue.set(count++, vertex);
        }
        int last = prefix;
        while (count > 0) {
            last = tree.add(fromSpur.queue.get(--count), last);
        }
        while (tree.vertex(last) != target) {
            last = tree.add(toTarget.parent(tree.vertex(last)), last);
        }
        return last;
    }

    private boolean isTaken(int vertex) {
        return table.reals.get(table.offset(vertex)) == PrefixTree.TAKEN;
    }
}
