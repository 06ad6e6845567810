package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.IntArray;

/**
 * A tree of the beginnings of simple paths from one vertex. A node stands for the <em>prefix</em> that leads to it,
 * which is a sequence of vertices. Parallel edges may give a prefix several labels, of which the cheaper end with
 * higher {@linkplain EdgeOrder keys}.
 */
final class PrefixTree {
    static final int NONE = -1;

    /** The mark of {@link #markChildren}, in a vertex's first real. */
    static final double TAKEN = 1;

    private static final int VERTEX = 0;
    private static final int PARENT = 1;
    private static final int DEPTH = 2;
    private static final int CHILD = 3;
    private static final int SIBLING = 4;
    private static final int LABELS = 5;
    private static final int LABEL_COUNT = 6;
    private static final int ATTEMPTS = 7;
    private static final int ORIGIN = 8;
    private static final int FIELDS = 9;

    final PathLabels labels;

    private final NeighbourCursor cursor;
    private final EdgeOrder order;
    private final ArrayGrower grower;

    /** The first int of a vertex is 1 if it lies on the path from the root to the node {@link #marked}. */
    private final SparseVertexTable onPrefix;

    private int marked;
    private IntArray fields = ArrayGrower.NO_INTS;
    private int nodes;
    private boolean byWeight;
    private boolean labelled;

    PrefixTree(NeighbourCursor cursor, EdgeOrder order, ArrayGrower grower) {
        this.cursor = cursor;
        this.order = order;
        this.grower = grower;
        labels = new PathLabels(grower);
        onPrefix = new SparseVertexTable(grower);
    }

    /**
     * Starts a tree, and returns its root. Unless {@code weighted}, each edge costs 1.
     *
     * @param needsLabels whether the nodes get labels even if only their depths count
     */
    int start(int source, int vertexCount, boolean weighted, boolean needsLabels) {
        byWeight = weighted;
        labelled = needsLabels || weighted || order.isActive();
        nodes = 0;
        labels.truncate(0);
        onPrefix.clear();
        onPrefix.vertexCount = vertexCount;
        onPrefix.start(0);
        marked = NONE;
        return add(source, NONE);
    }

    boolean isByWeight() {
        return byWeight;
    }

    boolean hasLabels() {
        return labelled;
    }

    int add(int vertex, int parent) {
        int node = nodes;
        fields = grower.fit(fields, (node + 1L) * FIELDS);
        nodes = Math.incrementExact(nodes);
        set(node, VERTEX, vertex);
        set(node, PARENT, parent);
        set(node, DEPTH, depth(parent) + 1);
        set(node, CHILD, NONE);
        set(node, SIBLING, parent == NONE ? NONE : get(parent, CHILD));
        set(node, ATTEMPTS, 0);
        set(
                node,
                LABELS,
                !hasLabels()
                        ? PathLabels.NONE
                        : parent == NONE
                                ? labels.add(vertex, 0, 0, EdgeOrder.NO_KEY, PathLabels.NONE)
                                : extendLabels(parent, vertex));
        set(node, LABEL_COUNT, labels.count());
        if (parent != NONE) {
            set(parent, CHILD, node);
        }
        return node;
    }

    /** Removes the nodes that were added after one. All of them must descend from it. */
    void removeAfter(int node) {
        markPathTo(node);
        nodes = node + 1;
        labels.truncate(get(node, LABEL_COUNT));
        set(node, CHILD, NONE);
    }

    int vertex(int node) {
        return get(node, VERTEX);
    }

    int parent(int node) {
        return get(node, PARENT);
    }

    int depth(int node) {
        return node == NONE ? -1 : get(node, DEPTH);
    }

    /** Returns the list of a node's labels, the cheapest first. It is empty if no choice of edges rises. */
    int firstLabel(int node) {
        return get(node, LABELS);
    }

    double cost(int node) {
        return hasLabels() ? labels.cost(firstLabel(node)) : depth(node);
    }

    /** Returns how many searches from a prefix were postponed. */
    int attempts(int node) {
        return get(node, ATTEMPTS);
    }

    void setAttempts(int node, int attempts) {
        set(node, ATTEMPTS, attempts);
    }

    /** Returns the prefix from which a whole path was found. */
    int origin(int node) {
        return get(node, ORIGIN);
    }

    void setOrigin(int node, int prefix) {
        set(node, ORIGIN, prefix);
    }

    /** Marks the vertices to which the tree goes on from a prefix as {@link #TAKEN}. */
    void markChildren(int prefix, SparseVertexTable table) {
        for (int node = get(prefix, CHILD); node != NONE; node = get(node, SIBLING)) {
            table.reserve(1);
            table.reals.set(table.touch(vertex(node)), TAKEN);
            cursor.countWork(1);
        }
    }

    /**
     * Makes {@link #isOnPrefix} hold for the vertices of a prefix. It changes only the marks below the last node that
     * this prefix shares with the one before, so that the prefixes of one path take linear time in all.
     */
    void markPathTo(int last) {
        int shared = last;
        while (marked != shared) {
            if (depth(marked) >= depth(shared)) {
                setOnPrefix(marked, 0);
                marked = parent(marked);
            } else {
                shared = parent(shared);
            }
        }
        for (int node = last; node != shared; node = parent(node)) {
            setOnPrefix(node, 1);
        }
        marked = last;
    }

    boolean isOnPrefix(int vertex) {
        return onPrefix.ints.get(onPrefix.offset(vertex)) != 0;
    }

    /** Adds the rows of the path to a node to an answer, each with its cost so far and its edge. */
    void appendPath(int last, AnswerBuffer answer) {
        if (cost(last) == Double.MAX_VALUE) {
            throw BidirectionalDijkstra.overflow();
        }
        int firstRow = answer.size;
        for (int hop = 0; hop <= depth(last); hop++) {
            answer.add(0, 0);
        }
        int label = firstLabel(last);
        for (int node = last; node != NONE; node = parent(node)) {
            int row = firstRow + depth(node);
            answer.set(row, vertex(node), hasLabels() ? labels.cost(label) : depth(node));
            if (row > firstRow) {
                answer.set(row - 1, vertex(parent(node)), 0);
                order.copyEdge(answer, row, hasLabels() ? labels.key(label) : 0);
            }
            label = hasLabels() ? labels.previous(label) : label;
        }
    }

    /** Returns the list of labels that the edges from a node's vertex to {@code target} give. */
    private int extendLabels(int parent, int target) {
        int first = PathLabels.NONE;
        for (cursor.open(vertex(parent), target); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                long key = order.key(cursor, at);
                int before = firstLabel(parent);
                while (before != PathLabels.NONE && !order.allows(labels.key(before), key)) {
                    before = labels.next(before);
                    cursor.countWork(1);
                }
                if (before != PathLabels.NONE) {
                    first = insert(
                            first,
                            target,
                            PathLabels.sum(labels.cost(before), byWeight ? cursor.weight(at) : 1),
                            key,
                            before);
                }
            }
        }
        return first;
    }

    /**
     * Adds a label to a list whose costs rise and whose keys fall, unless another is as good in both. Returns the
     * list's first label.
     */
    private int insert(int first, int vertex, double cost, long key, int previous) {
        int before = PathLabels.NONE;
        int after = first;
        for (; after != PathLabels.NONE && labels.cost(after) <= cost; after = labels.next(after)) {
            if (labels.key(after) <= key) {
                return first;
            }
            before = labels.cost(after) < cost ? after : before;
            cursor.countWork(1);
        }
        while (after != PathLabels.NONE && labels.key(after) >= key) {
            after = labels.next(after);
        }
        int label = labels.add(vertex, cost, labels.hops(previous) + 1, key, previous);
        labels.link(label, after);
        if (before == PathLabels.NONE) {
            return label;
        }
        labels.link(before, label);
        return first;
    }

    private void setOnPrefix(int node, int mark) {
        onPrefix.reserve(1);
        onPrefix.ints.set(onPrefix.touch(vertex(node)), mark);
        cursor.countWork(1);
    }

    private int get(int node, int field) {
        return fields.get((long) node * FIELDS + field);
    }

    private void set(int node, int field, int value) {
        fields.set((long) node * FIELDS + field, value);
    }
}
