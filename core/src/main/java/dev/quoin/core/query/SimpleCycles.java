package dev.quoin.core.query;

import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.collections.Heap;

/**
 * Lists the simple cycles of a graph. Each vertex in turn is the root of a depth-first search for the cycles through
 * it, and is then removed.
 *
 * <p>A breadth-first search backwards from the root, half as deep as a cycle may be long, tells where a path cannot
 * return in time. A vertex from which the search has not returned also gets a <em>barrier</em>, after "Efficient
 * Hop-constrained s-t Simple Path Enumeration" (Peng and others, 2021). It is then entered again only with more hops
 * left. The path may have been in the way, so when the search leaves a vertex from which it did return, it lifts all
 * barriers that were set since it entered.
 *
 * <p>If the keys must rise, the root may lie anywhere on a cycle. So they may fall once along the path, and must then
 * stay below those of its first edge. A path's <em>state</em> is whether they have fallen, and its last key. A lower
 * state allows all that a higher one does.
 */
final class SimpleCycles {
    /** Holds a vertex or a number of hops, each with a state. */
    private final class States {
        IntArray values = ArrayGrower.NO_INTS;
        IntArray falls = ArrayGrower.NO_INTS;
        LongArray keys = ArrayGrower.NO_LONGS;

        void reserve(long length) {
            values = grower.fit(values, length);
            falls = grower.fit(falls, order.isActive() ? length : 0);
            keys = grower.fit(keys, order.isActive() ? length : 0);
        }

        void set(int place, int value, int fallen, long key) {
            values.set(place, value);
            if (order.isActive()) {
                falls.set(place, fallen);
                keys.set(place, key);
            }
        }

        int fallen(int place) {
            return order.isActive() ? falls.get(place) : 0;
        }

        long key(int place) {
            return order.isActive() ? keys.get(place) : 0;
        }

        boolean isAtMost(int place, int fallen, long key) {
            return fallen(place) < fallen || (fallen(place) == fallen && key(place) <= key);
        }
    }

    // The fields of a vertex of the path: its place on the stack, the barriers before it was entered, and whether a
    // search from it returned.
    private static final int ENTRY = 0;
    private static final int FIRST_BARRIER = 1;
    private static final int RETURNED = 2;
    private static final int FIELDS = 3;

    private final QueryWorkspace workspace;
    private final NeighbourCursor cursor;
    private final ArrayGrower grower;
    private final EdgeOrder order;
    private final RouteOutput output;
    private final CyclicCore core;
    private final CyclePath path;

    /**
     * The vertices near the root. The first int of each in {@link #table} is its hops to the root, and the second its
     * last place on the stack.
     */
    private final VisitedVertices near;

    private final SparseVertexTable table;

    /** The least hops to the root of a vertex that is not near. */
    private int hopsBeyond;

    /** The vertices of the path, each with those above it that are still to be entered from it. */
    private final States stack = new States();

    private int stackSize;
    private IntArray frames = ArrayGrower.NO_INTS;

    /**
     * For each vertex, the hops and the state with which it is not worth entering. A vertex on the path is barred for
     * all.
     */
    private final States barriers = new States();

    private IntArray barred = ArrayGrower.NO_INTS;
    private int barredCount;

    /** The greatest key of the edges from the root to the path's second vertex. */
    private long firstKey;

    SimpleCycles(
            QueryWorkspace workspace,
            EdgeOrder order,
            RouteOutput output,
            VisitedVertices near,
            SparseVertexTable table,
            Heap heap) {
        this.workspace = workspace;
        this.order = order;
        this.output = output;
        this.near = near;
        this.table = table;
        cursor = workspace.forward;
        grower = workspace.grower;
        core = new CyclicCore(workspace, heap);
        path = new CyclePath(cursor, order, output, grower);
    }

    void search(GraphVersion version, QuerySettings settings, boolean undirected) {
        VersionIds ids = version.ids();
        for (int vertex = 0;
                settings.minHops <= 1 && settings.maxHops >= 1 && vertex < ids.count() && !output.isFull();
                vertex++) {
            if (workspace.sees(version, vertex) && cursor.hasEdge(vertex, vertex)) {
                path.set(0, vertex);
                path.close(1, ids, undirected);
            }
        }
        int maxHops = Math.min(settings.maxHops, ids.count());
        if (maxHops < Math.max(2, settings.minHops)) {
            return;
        }
        liftBarriers(0);
        barriers.reserve(ids.count());
        core.start(version, undirected);
        for (int root; !output.isFull() && (root = core.nextRoot()) != VersionIds.ABSENT; core.remove(root)) {
            measureHopsTo(root, maxHops / 2);
            searchFrom(root, settings.minHops, maxHops, ids, undirected);
        }
    }

    private void measureHopsTo(int root, int radius) {
        NeighbourCursor backward = workspace.backward;
        table.clear();
        table.start(0);
        near.clear();
        near.start(root);
        int head = 0;
        for (int hops = 1; hops <= radius && head < near.size; hops++) {
            for (int end = near.size; head < end; head++) {
                for (backward.open(near.list.get(head)); backward.next(); ) {
                    table.reserve(backward.to - backward.from);
                    for (long at = backward.from; at < backward.to; at++) {
                        int vertex = backward.columns.get(at);
                        if (core.mayJoin(vertex, root) && !near.contains(vertex)) {
                            near.add(vertex);
                            table.ints.set(table.touch(vertex), hops);
                        }
                    }
                }
            }
        }
        hopsBeyond = head < near.size ? radius + 1 : Integer.MAX_VALUE;
        if (head == near.size) {
            core.split(root, near);
        }
    }

    private void searchFrom(int root, int minHops, int maxHops, VersionIds ids, boolean undirected) {
        stack.reserve(1);
        stack.set(0, root, 0, EdgeOrder.NO_KEY);
        stackSize = 1;
        enter(0, maxHops);
        for (int depth = 0; depth >= 0 && !output.isFull(); ) {
            int top = stackSize - 1;
            int vertex = stack.values.get(top);
            if (top == frame(depth, ENTRY)) {
                leave(depth, maxHops - depth);
                depth--;
            } else if (isBarred(vertex, maxHops - depth - 1, stack.fallen(top), stack.key(top))) {
                stackSize--;
            } else {
                depth++;
                firstKey = depth == 1 && order.isActive() ? order.greatest(root, vertex) : firstKey;
                enter(depth, maxHops - depth);
                if (canReturn(top, root)) {
                    setFrame(depth, RETURNED, 1);
                    if (depth + 1 >= minHops) {
                        path.close(depth + 1, ids, undirected);
                    }
                }
            }
        }
    }

    /** Puts the vertex on top of the stack on the path, and pushes those that may follow it. */
    private void enter(int depth, int hopsLeft) {
        int entry = stackSize - 1;
        int vertex = stack.values.get(entry);
        path.set(depth, vertex);
        frames = grower.fit(frames, (depth + 1L) * FIELDS);
        setFrame(depth, ENTRY, entry);
        setFrame(depth, FIRST_BARRIER, barredCount);
        setFrame(depth, RETURNED, 0);
        barred = grower.fit(barred, barredCount + 1L);
        barred.set(barredCount, vertex);
        barredCount = Math.incrementExact(barredCount);
        barriers.set(vertex, Integer.MAX_VALUE, 0, EdgeOrder.NO_KEY);
        for (cursor.open(vertex); hopsLeft > 1 && cursor.next(); ) {
            stack.reserve(stackSize + cursor.to - cursor.from);
            table.reserve(cursor.to - cursor.from);
            for (long at = cursor.from; at < cursor.to; at++) {
                int next = cursor.columns.get(at);
                if (near.contains(next)
                        ? table.ints.get(table.offset(next)) < hopsLeft
                        : (hopsBeyond < hopsLeft && core.mayJoin(next, stack.values.get(0)))) {
                    offer(entry, next, order.key(cursor, at));
                }
            }
        }
    }

    /**
     * Pushes a vertex that an edge with this key leads to, or lowers the state with which a parallel edge has pushed
     * it.
     */
    private void offer(int entry, int vertex, long key) {
        int fallen = stack.fallen(entry) + (order.allows(stack.key(entry), key) ? 0 : 1);
        if (key == EdgeOrder.NO_KEY || fallen > 1 || (fallen == 1 && key >= firstKey)) {
            return;
        }
        long cell = table.touch(vertex) + 1;
        int place = table.ints.get(cell);
        if (place <= entry || place >= stackSize || stack.values.get(place) != vertex) {
            table.ints.set(cell, stackSize);
            stack.set(stackSize++, vertex, fallen, key);
        } else if (!stack.isAtMost(place, fallen, key)) {
            stack.set(place, vertex, fallen, key);
        }
    }

    private boolean isBarred(int vertex, int hopsLeft, int fallen, long key) {
        return hopsLeft <= barriers.values.get(vertex) && barriers.isAtMost(vertex, fallen, key);
    }

    private boolean canReturn(int entry, int root) {
        int vertex = stack.values.get(entry);
        if (table.ints.get(table.offset(vertex)) != 1) {
            return false;
        } else if (stack.fallen(entry) == 0) {
            return true;
        }
        long key = order.leastAfter(stack.key(entry), vertex, root);
        return key != EdgeOrder.NO_KEY && key < firstKey;
    }

    private void leave(int depth, int hopsLeft) {
        int entry = --stackSize;
        boolean returned = frame(depth, RETURNED) == 1;
        if (returned && depth > 0) {
            setFrame(depth - 1, RETURNED, 1);
        }
        // A barrier holds for one root and, if keys must rise, for one first edge.
        if (returned || depth <= (order.isActive() ? 1 : 0)) {
            liftBarriers(frame(depth, FIRST_BARRIER));
        } else {
            barriers.set(stack.values.get(entry), hopsLeft, stack.fallen(entry), stack.key(entry));
        }
    }

    private void liftBarriers(int kept) {
        while (barredCount > kept) {
            barriers.values.set(barred.get(--barredCount), 0);
        }
    }

    private int frame(int depth, int field) {
        return frames.get((long) depth * FIELDS + field);
    }

    private void setFrame(int depth, int field, int value) {
        frames.set((long) depth * FIELDS + field, value);
    }
}
