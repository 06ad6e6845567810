package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;

/** The visited set of a breadth-first search: a bit for each vertex of the graph, and a list in order of discovery. */
final class VisitedVertices {
    private static final int SHORT_ROW_EDGES = 8;

    int vertexCount;
    int size;
    IntArray list = ArrayGrower.NO_INTS;

    private final ArrayGrower grower;
    private IntArray marks = ArrayGrower.NO_INTS;

    /** For each expanded vertex, the position in the list at which its children start. */
    private IntArray firstChild = ArrayGrower.NO_INTS;

    private int expanded;

    /** Whether the cursor may have more runs of edges for the vertex that was expanded last. */
    private boolean inRow;

    VisitedVertices(ArrayGrower grower) {
        this.grower = grower;
    }

    /** Starts with an empty set. */
    void start() {
        marks = grower.fit(marks, vertexCount / Integer.SIZE + 1);
    }

    void start(int root) {
        start();
        list = grower.fit(list, 1);
        list.set(size++, root);
        marks.set(root >>> 5, 1 << root);
    }

    boolean contains(int vertex) {
        return (marks.get(vertex >>> 5) & (1 << vertex)) != 0;
    }

    /** Returns 1 if a vertex is in the set, and otherwise 0. */
    long bit(int vertex) {
        return (marks.get(vertex >>> 5) >>> vertex) & 1L;
    }

    /** Adds a vertex, unless it is in the set. */
    void add(int vertex) {
        if (!contains(vertex)) {
            list = grower.fit(list, size + 1L);
            list.set(size++, vertex);
            marks.set(vertex >>> 5, marks.get(vertex >>> 5) | (1 << vertex));
        }
    }

    /** Empties the set, for a graph of {@code vertices} vertices. */
    void restart(int vertices) {
        clear();
        vertexCount = vertices;
        start();
    }

    /** Adds the neighbours of a vertex. */
    void addNeighbours(NeighbourCursor cursor, int vertex) {
        for (cursor.open(vertex); cursor.next(); ) {
            visitRun(cursor);
        }
    }

    /** Marks and lists the unvisited vertices in the cursor's current run. */
    void visitRun(NeighbourCursor cursor) {
        list = grower.fit(list, size + cursor.to - cursor.from);
        IntArray columns = cursor.columns;
        IntArray marked = marks;
        long count = size;
        // New vertices are first collected in a bit mask: a branch on each would be unpredictable, and a store to the
        // list would stall later loads.

        for (long from = cursor.from; from < cursor.to; from += Long.SIZE) {
            long fresh = 0;
            for (int i = 0, length = (int) Math.min(Long.SIZE, cursor.to - from); i < length; i++) {
                int vertex = columns.get(from + i);
                int word = marked.get(vertex >>> 5);
                marked.set(vertex >>> 5, word | (1 << vertex));
                fresh |= (long) ((~word >>> vertex) & 1) << i;
            }
            for (; fresh != 0; fresh &= fresh - 1) {
                list.set(count++, columns.get(from + Long.numberOfTrailingZeros(fresh)));
            }
        }
        size = (int) count;
    }

    /**
     * Visits about one run of neighbours of the vertices before position {@code end}. Returns false if none is left.
     */
    boolean expand(NeighbourCursor cursor, int end) {
        inRow = inRow && cursor.next();
        if (inRow) {
            visitRun(cursor);
            return true;
        }
        if (expanded == end) {
            return false;
        }
        firstChild = grower.fit(firstChild, end);
        if (!expandShortRows(cursor, Math.min(end, expanded + NeighbourCursor.MAX_RUN / SHORT_ROW_EDGES))) {
            firstChild.set(expanded, size);
            cursor.open(list.get(expanded++));
            inRow = true;
        }
        return true;
    }

    /**
     * Expands consecutive vertices whose rows are short and unpatched, up to {@code end}. Returns whether there were
     * any.
     */
    private boolean expandShortRows(NeighbourCursor cursor, int end) {
        list = grower.fit(list, size + (long) SHORT_ROW_EDGES * (end - expanded) + 1);
        CheckedRows checked = cursor.baseRows();
        Adjacency rows = checked.unchecked();
        IntArray columns = rows.columns();
        IntArray marked = marks;
        IntArray listed = list;
        int count = size;
        int position = expanded;
        for (; position < end; position++) {
            int source = listed.get(position);
            if (!cursor.hasOnlyBaseRow(source) || checked.degree(source) > SHORT_ROW_EDGES) {
                break;
            }
            checked.access(source);
            firstChild.set(position, count);
            for (long arc = rows.start(source), stop = rows.end(source); arc < stop; arc++) {
                int vertex = columns.get(arc);
                int word = marked.get(vertex >>> 5);
                marked.set(vertex >>> 5, word | (1 << vertex));
                listed.set(count, vertex);
                count += (~word >>> vertex) & 1;
            }
        }
        int done = position - expanded;
        expanded = position;
        size = count;
        cursor.countWork(SHORT_ROW_EDGES * done);
        return done > 0;
    }

    /**
     * Returns the first vertex at or after position {@code from} that is also in {@code other}, or
     * {@link VersionIds#ABSENT}.
     */
    int firstIn(VisitedVertices other, int from) {
        for (int position = from; position < size; position++) {
            if (other.contains(list.get(position))) {
                return list.get(position);
            }
        }
        return VersionIds.ABSENT;
    }

    int expanded() {
        return expanded;
    }

    /** Returns the position of the BFS parent of the vertex at {@code position}. */
    int parent(int position) {
        return (int) firstChild.lowerBound(0, expanded, position + 1) - 1;
    }

    /** Returns a vertex's position in the list. It scans from the end, where the meeting point of two searches lies. */
    int positionOf(int vertex) {
        int position = size - 1;
        while (list.get(position) != vertex) {
            position--;
        }
        return position;
    }

    void clear() {
        if (size > marks.length() / 8) {
            marks.segment().fill((byte) 0);
        } else {
            for (int i = 0; i < size; i++) {
                marks.set(list.get(i) >>> 5, 0);
            }
        }
        size = 0;
        expanded = 0;
        inRow = false;
    }
}
