package dev.quoin.core.kept;

import dev.quoin.core.Direction;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VertexPairs;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches a graph version without regard to directions, from one vertex or from two at once. It also follows the
 * <em>lost</em> edges, which the version no longer has, until they are dropped one by one. Not thread-safe.
 */
final class ComponentSearch {
    /** A search from two vertices changes sides after at most this many edges. */
    private static final int EDGES_PER_STEP = 32;

    /** The side that marked each vertex. Marks of earlier searches are smaller. */
    private final IntArray marks;

    /** One side fills it from the start, and the other from the end. */
    private final IntArray queue;

    private final Side first;
    private final Side second;
    private int lastMark;

    /** Both directions of each lost edge. Those of the unordered pairs up to {@code dropped} no longer count. */
    private VertexPairs lost = new VertexPairs();

    private long dropped;

    ComponentSearch(int capacity, Region region, WorkLimit limit) {
        marks = region.ints(capacity);
        queue = region.ints(capacity);
        first = new Side(0, 1, limit.cursor());
        second = new Side(capacity - 1, -1, limit.cursor());
    }

    /** {@code lostEdges} has both directions of each, sorted. */
    void select(GraphVersion version, VertexPairs lostEdges) {
        for (Side side : List.of(first, second)) {
            side.cursor.select(version, Direction.BOTH);
            side.cursor.limitRuns(EDGES_PER_STEP);
        }
        lost = lostEdges;
        dropped = VertexPairs.of(0, 0);
    }

    /** Returns whether any search so far has come to a vertex. */
    boolean hasReached(int vertex) {
        return marks.get(vertex) > 0;
    }

    /** Drops the lost edges up to an unordered pair. */
    void dropUpTo(long pair) {
        dropped = pair;
    }

    /** Returns the vertices that one reaches by way of those that pass a test. They are valid until the next search. */
    Side reach(int vertex, IntPredicate within) {
        nextMarks();
        first.start(vertex, lastMark, within);
        while (first.step()) {
            // Each step marks more vertices.
        }
        return first;
    }

    /**
     * Returns null if a path joins two vertices, and otherwise all vertices of the component of one of them. The sides
     * take turns, so that costs about twice the edges of the smaller component.
     */
    @Nullable
    Side separate(int source, int target) {
        nextMarks();
        first.start(source, lastMark, null);
        second.start(target, lastMark - 1, null);
        while (!first.met && !second.met) {
            Side side = first.work <= second.work ? first : second;
            if (!side.step()) {
                return side;
            }
        }
        return null;
    }

    /**
     * Returns the place of a vertex's first lost edge that is not dropped. The dropped ones lead to its smallest
     * neighbours.
     */
    private int firstLost(int vertex) {
        int smaller = VertexPairs.source(dropped);
        int larger = VertexPairs.target(dropped);
        return lost.lowerBound(
                vertex < smaller
                        ? VertexPairs.of(vertex + 1, 0)
                        : VertexPairs.of(
                                vertex, vertex == smaller ? larger + 1 : vertex <= larger ? smaller + 1 : smaller));
    }

    private void nextMarks() {
        if (lastMark > Integer.MAX_VALUE - 2) {
            marks.fill(0, marks.length(), 0);
            lastMark = 0;
        }
        lastMark += 2;
    }

    /** A breadth-first search that can pause. */
    final class Side {
        private final long origin;
        private final int stride;
        private final NeighbourCursor cursor;

        private @Nullable IntPredicate within;
        private int mark;
        private int size;
        private int opened;
        private long work;
        /** The vertex that was opened last, and the place of its next lost edge. */
        private int current;

        private int nextLost;
        /** Whether it has come to a vertex of the other side. */
        private boolean met;

        private Side(long origin, int stride, NeighbourCursor cursor) {
            this.origin = origin;
            this.stride = stride;
            this.cursor = cursor;
        }

        int size() {
            return size;
        }

        int vertex(int place) {
            return queue.get(origin + (long) stride * place);
        }

        private void start(int vertex, int ownMark, @Nullable IntPredicate test) {
            within = test;
            mark = ownMark;
            size = 0;
            opened = 0;
            work = 0;
            met = false;
            visit(vertex);
        }

        /** Visits one run of edges or one lost edge, or opens the next vertex. Returns false if none is left. */
        private boolean step() {
            if (opened > 0 && cursor.next()) {
                for (long at = cursor.from; at < cursor.to; at++) {
                    visit(cursor.columns.get(at));
                }
                work += cursor.to - cursor.from;
                return true;
            }
            if (opened > 0 && nextLost < lost.size() && VertexPairs.source(lost.get(nextLost)) == current) {
                visit(VertexPairs.target(lost.get(nextLost++)));
                cursor.countWork(1);
                work++;
                return true;
            }
            if (opened == size) {
                return false;
            }
            current = vertex(opened++);
            cursor.open(current);
            nextLost = firstLost(current);
            work += WorkLimit.EDGES_PER_VERTEX;
            return true;
        }

        private void visit(int vertex) {
            int found = marks.get(vertex);
            if (found >= lastMark - 1) {
                met |= found != mark;
            } else if (within == null || within.test(vertex)) {
                marks.set(vertex, mark);
                queue.set(origin + (long) stride * size++, vertex);
            }
        }
    }
}
