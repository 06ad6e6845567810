package dev.quoin.core.version;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.rows.InOutRows;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Maps between the ids and the vertex numbers of a graph version. The base graph's vertices keep the numbers that they
 * have in its CSR layout, and added vertices follow them. Immutable.
 *
 * @param count the number of vertex numbers in this version, removed vertices included; {@code added} may also hold the
 *     ids of later versions
 */
public record VersionIds(GraphLayouts base, AddedIds added, int count, boolean text) {
    public static final int ABSENT = -1;
    /** The room that spelling a long takes. */
    public static final int DIGITS = 20;

    static VersionIds of(GraphLayouts base) {
        return new VersionIds(
                base, new AddedIds(1), base.vertices(), base.data().textIds());
    }

    VersionIds asText() {
        return new VersionIds(base, added, count, true);
    }

    /**
     * Returns the vertex number of an id, even if the vertex was removed, or {@link #ABSENT}. {@code buffer} is scratch
     * space.
     */
    public int vertex(long id, byte[] buffer) {
        int index = base.ids() instanceof IntegerIds integers ? integers.indexOf(id) : ABSENT;
        return index >= 0 ? base.rows().vertex(index) : vertex(buffer, WholeNumbers.spell(id, buffer));
    }

    /** As {@link #vertex(long, byte[])}. It may overwrite {@code utf8}. */
    public int vertex(byte[] utf8, int length) {
        int index = base.ids().indexOf(utf8, length);
        return index >= 0 ? base.rows().vertex(index) : addedVertex(utf8, canonical(utf8, length));
    }

    /** Writes the integer ids of {@code vertices[from, to)} to the same positions of {@code into}. */
    public void integerIds(IntArray vertices, int from, int to, LongArray into) {
        InOutRows rows = base.rows();
        IntegerIds values = (IntegerIds) base.ids();
        int baseVertices = base.vertices();
        // Each look-up misses the cache, and a short loop keeps many of them in flight.
        boolean hasAdded = false;
        for (int i = from; i < to; i++) {
            int vertex = vertices.get(i);
            hasAdded |= vertex >= baseVertices;
            into.set(i, vertex < baseVertices ? rows.index(vertex) : 0);
        }
        values.replaceIndices(into, from, to);
        for (int i = from; hasAdded && i < to; i++) {
            if (vertices.get(i) >= baseVertices) {
                into.set(i, added.integer(vertices.get(i) - baseVertices));
            }
        }
    }

    /** Returns a vertex's id in a graph with integer ids. */
    public long integerId(int vertex) {
        return vertex < base.vertices()
                ? ((IntegerIds) base.ids()).get(base.rows().index(vertex))
                : added.integer(vertex - base.vertices());
    }

    /** Returns the length of a vertex's text id in UTF-8. */
    public int textLength(int vertex) {
        return vertex >= base.vertices()
                ? added.get(vertex - base.vertices()).length
                : ((TextIds) base.ids()).length(base.rows().index(vertex));
    }

    /** Copies a vertex's text id, whose {@link #textLength} is {@code length}, to {@code into}. */
    public void copyTextId(int vertex, int length, MemorySegment into, long at) {
        if (vertex >= base.vertices()) {
            MemorySegment.copy(added.get(vertex - base.vertices()), 0, into, JAVA_BYTE, at, length);
        } else {
            MemorySegment.copy(
                    base.ids().utf8().unchecked(),
                    ((TextIds) base.ids()).start(base.rows().index(vertex)),
                    into,
                    at,
                    length);
        }
    }

    public String id(int vertex) {
        return vertex < base.vertices()
                ? base.ids().text(base.rows().index(vertex))
                : new String(added.get(vertex - base.vertices()), StandardCharsets.UTF_8);
    }

    /** Compares two vertices in the order of their ids, without allocating. */
    public int compare(int first, int second) {
        int baseVertices = base.vertices();
        int order = Long.compare(position(first), position(second));
        if (order != 0 || first < baseVertices) {
            return order;
        }
        return text
                ? Arrays.compareUnsigned(added.get(first - baseVertices), added.get(second - baseVertices))
                : Long.compare(added.integer(first - baseVertices), added.integer(second - baseVertices));
    }

    /** Returns a copy of an id in its canonical form. In a graph with integer ids, {@code 7.0} becomes {@code 7}. */
    byte[] canonical(byte[] utf8) {
        byte[] bytes = utf8.clone();
        return Arrays.copyOf(bytes, canonical(bytes, bytes.length));
    }

    /**
     * Returns ids with {@code more} further vertex numbers, which the caller must then {@linkplain AddedIds#append
     * append}.
     */
    VersionIds extended(int more) {
        return more == 0
                ? this
                : new VersionIds(base, added.withRoom(count - base.vertices(), more), count + more, text);
    }

    /** Returns the index of the first of the base's ids that is not below a vertex's id. */
    public int indexInBase(int vertex) {
        return (int) (position(vertex) / 2);
    }

    /** Returns twice the number of the base's ids before a vertex's id, plus one if it is the base's itself. */
    private long position(int vertex) {
        if (vertex < base.vertices()) {
            return 2L * base.rows().index(vertex) + 1;
        }
        byte[] id = added.get(vertex - base.vertices());
        return base.vertices() == 0 ? 0 : 2L * base.ids().countBelow(id, id.length);
    }

    private int addedVertex(byte[] utf8, int length) {
        int number = added.find(utf8, length, count - base.vertices());
        return number < 0 ? ABSENT : base.vertices() + number;
    }

    /** Rewrites an id in place in its canonical form, and returns its new length, which is never greater. */
    private int canonical(byte[] utf8, int length) {
        return !text && WholeNumbers.matches(utf8, 0, length)
                ? WholeNumbers.spell(WholeNumbers.parse(utf8, 0, length), utf8)
                : length;
    }
}
