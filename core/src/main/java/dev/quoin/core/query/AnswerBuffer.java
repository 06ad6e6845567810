package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rows of a query's answer. Their ids are copied, so that they outlive the graph version that they came from.
 */
final class AnswerBuffer {
    int size;
    boolean truncated;
    double errorBound;
    final AnswerEdges edges;

    /** How the rows' edges find their sources. */
    Sources sources = Sources.NONE;

    /** The rows that {@link #addHidden} has added after the answer's own. */
    private int hidden;

    private IntArray sourceRows = ArrayGrower.NO_INTS;

    enum Sources {
        NONE,
        /** Each row follows the one before it, except the first. */
        PATH,
        /** As {@link #PATH}, but a new path starts at each value of 0. */
        PATHS,
        /** All edges start at the first hidden row. */
        ONE_VERTEX,
        /** Each edge starts at the hidden row of {@link #setSourceRow}. */
        LISTED
    }

    private boolean text;
    private final ArrayGrower grower;
    private IntArray vertices = ArrayGrower.NO_INTS;
    private DoubleArray values = ArrayGrower.NO_DOUBLES;

    /** Each row's integer id, or the offset in {@code utf8} at which its text id ends. */
    private LongArray ids = ArrayGrower.NO_LONGS;

    private MemorySegment utf8 = MemorySegment.NULL;

    AnswerBuffer(ArrayGrower grower) {
        this.grower = grower;
        edges = new AnswerEdges(grower);
    }

    void clear() {
        size = 0;
        truncated = false;
        errorBound = 0;
        hidden = 0;
        sources = Sources.NONE;
        edges.clear();
    }

    void add(int vertex, double value) {
        reserve(1);
        vertices.set(size, vertex);
        values.set(size++, value);
    }

    /** Adds a row for an edge of the cursor's current run. */
    void addEdge(NeighbourCursor cursor, long at) {
        if (edges.areWanted()) {
            edges.copy(size, cursor, at);
        }
        add(cursor.columns.get(at), cursor.weight(at));
    }

    /** Names the hidden row at which the edge of the last row starts. */
    void setSourceRow(int hiddenRow) {
        sourceRows = grower.fit(sourceRows, size);
        sourceRows.set(size - 1L, hiddenRow);
    }

    /** Keeps the id of a vertex that is no row of the answer. No row may be added afterwards. */
    void addHidden(int vertex) {
        reserve(hidden + 1);
        vertices.set((long) size + hidden++, vertex);
    }

    int vertex(int row) {
        return vertices.get(row);
    }

    void set(int row, int vertex, double value) {
        vertices.set(row, vertex);
        values.set(row, value);
    }

    /** Marks the rows as a path, and copies the values of its edges if any are wanted. */
    void endPath(NeighbourCursor cursor) {
        sources = Sources.PATH;
        for (int row = 1; edges.areWanted() && row < size; row++) {
            if (cursor.seekLightest(vertices.get(row - 1L), vertices.get(row))) {
                edges.copy(row, cursor, cursor.from);
            }
        }
    }

    /** Gives the last row of a cycle between two vertices the lightest edge but the one that the row before has. */
    void returnByAnotherEdge(NeighbourCursor cursor) {
        double lightest = cursor.leastWeight(vertices.get(0), vertices.get(1));
        double second = Double.POSITIVE_INFINITY;
        boolean skipped = false;
        for (cursor.open(vertices.get(0), vertices.get(1)); edges.areWanted() && cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                if (!skipped && cursor.weight(at) == lightest) {
                    skipped = true;
                } else if (cursor.weight(at) < second) {
                    second = cursor.weight(at);
                    edges.copy(2, cursor, at);
                }
            }
        }
    }

    void addAll(IntArray source, int from, int to, double value) {
        reserve(to - from);
        for (int i = 0; i < to - from; i++) {
            vertices.set((long) size + i, source.get((long) from + i));
            values.set((long) size + i, value);
        }
        size += to - from;
    }

    void reverse() {
        for (int low = 0, high = size - 1; low < high; low++, high--) {
            int vertex = vertices.get(low);
            double value = values.get(low);
            vertices.set(low, vertices.get(high));
            values.set(low, values.get(high));
            vertices.set(high, vertex);
            values.set(high, value);
        }
    }

    /** Completes the answer with each row's id. {@code cursor} checks for cancellation. */
    void copyIds(VersionIds versionIds, NeighbourCursor cursor) {
        text = versionIds.text();
        int rows = size + hidden;
        ids = grower.fit(ids, rows);
        for (int from = 0, to; from < rows; from = to) {
            to = from + Math.min(rows - from, NeighbourCursor.MAX_RUN);
            if (text) {
                copyTextIds(versionIds, from, to);
            } else {
                versionIds.integerIds(vertices, from, to, ids);
            }
            cursor.countWork(to - from);
        }
    }

    double value(int row) {
        return values.get(Objects.checkIndex(row, size));
    }

    long integerId(int row) {
        Objects.checkIndex(row, size);
        requireIntegerIds();
        return ids.get(row);
    }

    /** Copies the rows' integer ids and their values as far as they fit, and returns the number of rows. */
    int copy(long[] idsInto, double @Nullable [] valuesInto) {
        requireIntegerIds();
        ids.read(0, idsInto, 0, Math.min(size, idsInto.length));
        if (valuesInto != null) {
            values.read(0, valuesInto, 0, Math.min(size, valuesInto.length));
        }
        return size;
    }

    void appendId(int row, StringBuilder into) {
        Objects.checkIndex(row, size);
        if (!text) {
            into.append(ids.get(row));
            return;
        }
        // Ids are valid UTF-8, and the JDK's decoders allocate.
        for (long at = start(row), end = ids.get(row); at < end; ) {
            int first = utf8.get(ValueLayout.JAVA_BYTE, at++);
            int following = first >= 0 ? 0 : Integer.numberOfLeadingZeros(~first << 24) - 1;
            int code = following == 0 ? first : first & (0x3F >> following);
            while (following-- > 0) {
                code = (code << 6) | (utf8.get(ValueLayout.JAVA_BYTE, at++) & 0x3F);
            }
            if (Character.isBmpCodePoint(code)) {
                into.append((char) code);
            } else {
                into.append(Character.highSurrogate(code)).append(Character.lowSurrogate(code));
            }
        }
    }

    String id(int row) {
        return anyId(Objects.checkIndex(row, size));
    }

    @Nullable
    String sourceId(int row) {
        int source = sourceRow(Objects.checkIndex(row, size));
        return source < 0 ? null : anyId(source);
    }

    @Nullable
    Object edgeValue(int row, String name) {
        int column = edges.column(name);
        return sourceRow(Objects.checkIndex(row, size)) < 0 ? null : edges.value(row, column);
    }

    /** Returns the row of the source of a row's edge, or -1 if it has no edge. */
    private int sourceRow(int row) {
        return switch (sources) {
            case NONE -> -1;
            case PATH -> row - 1;
            case PATHS -> values.get(row) == 0 ? -1 : row - 1;
            case ONE_VERTEX -> size;
            case LISTED -> size + sourceRows.get(row);
        };
    }

    private void requireIntegerIds() {
        if (text) {
            throw new IllegalStateException("the graph's ids are text; ask for id(row) or appendId");
        }
    }

    private String anyId(int row) {
        return text
                ? new String(
                        utf8.asSlice(start(row), ids.get(row) - start(row)).toArray(ValueLayout.JAVA_BYTE),
                        StandardCharsets.UTF_8)
                : Long.toString(ids.get(row));
    }

    private void copyTextIds(VersionIds versionIds, int from, int to) {
        for (int row = from; row < to; row++) {
            int length = versionIds.textLength(vertices.get(row));
            ids.set(row, start(row) + length);
            utf8 = grower.fit(utf8, ids.get(row));
            versionIds.copyTextId(vertices.get(row), length, utf8, start(row));
        }
    }

    private long start(int row) {
        return row == 0 ? 0 : ids.get(row - 1L);
    }

    private void reserve(int more) {
        vertices = grower.fit(vertices, Math.addExact(size, more));
        values = grower.fit(values, (long) size + more);
    }
}
