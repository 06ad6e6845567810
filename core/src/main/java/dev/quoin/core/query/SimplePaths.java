package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.collections.Heap;

/**
 * Lists the simple paths between two vertices, those with the fewest edges first, after "Finding the K Shortest Loopless Paths in a
 * Network" (Yen, 1971). The paths found so far form a tree of prefixes. Each prefix stands for the paths that start with it and then
 * leave the tree, and one breadth-first search finds the shortest of those. That search waits until no shorter path is known.
 */
final class SimplePaths {
    // The fields of a node of the tree. A node at the target has no children, and holds the prefix that it was found
    // from instead.
    private static final int VERTEX = 0;
    private static final int PARENT = 1;
    private static final int DEPTH = 2;
    private static final int CHILD = 3;
    private static final int SIBLING = 4;
    private static final int FIELDS = 5;
    private static final int NONE = -1;

    /** The mark in a vertex's first real if the search must not go there in its first hop. */
    private static final double TAKEN = 1;

    /** One half of the search. The table's int {@code cell} holds the vertex from which it reached a vertex, plus one. */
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

        /** Adds a level, and returns a vertex that both halves have reached, or {@link #NONE}. {@code spur} is the prefix's last vertex. */
        int grow(Side other, int spur) {
            for (int end = size; head < end; head++) {
                int vertex = queue.get(head);
                for (cursor.open(vertex); cursor.next(); ) {
                    table.reserve(cursor.to - cursor.from);
                    queue = grower.fit(queue, size + cursor.to - cursor.from);
                    for (long at = cursor.from; at < cursor.to; at++) {
                        int next = cursor.columns.get(at);
                        boolean taken = vertex == spur ? mark(next) == TAKEN : next == spur && mark(vertex) == TAKEN;
                        if (parent(next) == NONE && !isOnPrefix(next) && !taken) {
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

    private final Side fromSpur;
    private final Side toTarget;
    /** Holds paths by their lengths, and prefixes by a little more than a bound on the lengths of theirs. */
    private final Heap waiting;

    private final SparseVertexTable table;
    /** The first int of a vertex is 1 if it lies on the path from the root to the node {@link #marked}. */
    private final SparseVertexTable onPrefix;

    private int marked;
    private final ArrayGrower grower;
    private final AnswerBuffer answer;
    private IntArray tree = ArrayGrower.NO_INTS;
    private int nodes;

    SimplePaths(
            NeighbourCursor forward,
            NeighbourCursor backward,
            Heap heap,
            SparseVertexTable table,
            ArrayGrower grower,
            AnswerBuffer answer) {
        fromSpur = new Side(forward, 0);
        toTarget = new Side(backward, 1);
        waiting = heap;
        this.table = table;
        onPrefix = new SparseVertexTable(grower);
        this.grower = grower;
        this.answer = answer;
    }

    void search(int source, int target, int maxHops, int limit) {
        nodes = 0;
        waiting.size = 0;
        onPrefix.clear();
        onPrefix.vertexCount = table.vertexCount;
        onPrefix.start(0);
        marked = NONE;
        enqueue(addNode(source, NONE), 0);
        for (int found = 0; waiting.size > 0 && !answer.truncated; ) {
            int node = waiting.pop();
            if (get(node, VERTEX) != target) {
                extend(node, target, maxHops);
            } else if (found++ < limit) {
                list(node);
            } else {
                answer.truncated = true;
            }
        }
    }

    /** Adds the shortest path that leaves the tree at a prefix, if there is one. */
    private void extend(int prefix, int target, int maxHops) {
        table.clear();
        table.start(0);
        for (int node = get(prefix, CHILD); node != NONE; node = get(node, SIBLING)) {
            table.reserve(1);
            table.reals.set(table.touch(get(node, VERTEX)), TAKEN);
            fromSpur.cursor.countWork(1);
        }
        markPathTo(get(prefix, PARENT));
        int spur = get(prefix, VERTEX);
        fromSpur.start(spur);
        toTarget.start(target);
        int meeting = NONE;
        for (int length = get(prefix, DEPTH); meeting == NONE; length++) {
            if (length == maxHops || fromSpur.head == fromSpur.size || toTarget.head == toTarget.size) {
                return;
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
            last = addNode(fromSpur.queue.get(--count), last);
        }
        while (get(last, VERTEX) != target) {
            last = addNode(toTarget.parent(get(last, VERTEX)), last);
        }
        set(last, CHILD, prefix);
        enqueue(last, get(last, DEPTH));
    }

    /** Adds a path to the answer, and enqueues its prefixes, from the one that it was found from on. */
    private void list(int last) {
        int length = get(last, DEPTH);
        int firstRow = answer.size;
        for (int hop = 0; hop <= length; hop++) {
            answer.add(0, hop);
        }
        for (int node = last; node != NONE; node = get(node, PARENT)) {
            int depth = get(node, DEPTH);
            answer.set(firstRow + depth, get(node, VERTEX), depth);
            if (node != last && node >= get(last, CHILD)) {
                // Longer prefixes come first, since their searches are shorter.
                enqueue(node, length + 1.0 / (depth + 2));
            }
        }
    }

    private void enqueue(int node, double key) {
        waiting.reserve(1);
        waiting.push(key, node);
    }

    private int addNode(int vertex, int parent) {
        int node = nodes;
        nodes = Math.incrementExact(nodes);
        tree = grower.fit(tree, (long) nodes * FIELDS);
        set(node, VERTEX, vertex);
        set(node, PARENT, parent);
        set(node, DEPTH, parent == NONE ? 0 : get(parent, DEPTH) + 1);
        set(node, CHILD, NONE);
        set(node, SIBLING, parent == NONE ? NONE : get(parent, CHILD));
        if (parent != NONE) {
            set(parent, CHILD, node);
        }
        return node;
    }

    private double mark(int vertex) {
        return table.reals.get(table.offset(vertex));
    }

    private boolean isOnPrefix(int vertex) {
        return onPrefix.ints.get(onPrefix.offset(vertex)) != 0;
    }

    /** Changes only the marks below the last node that both paths share, so that the prefixes of one path take linear time in all. */
    private void markPathTo(int last) {
        int shared = last;
        while (marked != shared) {
            if (depth(marked) >= depth(shared)) {
                setOnPrefix(marked, 0);
                marked = get(marked, PARENT);
            } else {
                shared = get(shared, PARENT);
            }
        }
        for (int node = last; node != shared; node = get(node, PARENT)) {
            setOnPrefix(node, 1);
        }
        marked = last;
    }

    private int depth(int node) {
        return node == NONE ? -1 : get(node, DEPTH);
    }

    private void setOnPrefix(int node, int mark) {
        onPrefix.reserve(1);
        onPrefix.ints.set(onPrefix.touch(get(node, VERTEX)), mark);
        fromSpur.cursor.countWork(1);
    }

    private int get(int node, int field) {
        return tree.get((long) node * FIELDS + field);
    }

    private void set(int node, int field, int value) {
        tree.set((long) node * FIELDS + field, value);
    }
}
