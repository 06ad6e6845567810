package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a table of vertices describes any vertex that has an edge. If not, its ids are likely spelled in
 * another way.
 */
public final class VertexTableCheck {
    private final Ids ids;
    private final Region scratch;

    /** A bit for each vertex. It is no {@code Bitmask}, because it must spill to a file when memory is short. */
    private @Nullable MemorySegment listed;

    private int someListed;
    private volatile int someEnd = -1;
    private volatile boolean matches;

    VertexTableCheck(Ids ids, Region scratch) {
        this.ids = ids;
        this.scratch = scratch;
    }

    void addListed(int index) {
        if (listed == null) {
            listed = SpillableArray.zeros(ids.count() / Byte.SIZE + 1, scratch);
            someListed = index;
        }
        long at = index / Byte.SIZE;
        listed.set(
                ValueLayout.JAVA_BYTE, at, (byte) (listed.get(ValueLayout.JAVA_BYTE, at) | (1 << (index % Byte.SIZE))));
    }

    /** May be called from any thread, once all listed vertices are known. */
    void addEdges(Arcs arcs) {
        MemorySegment bits = listed;
        if (bits == null || matches || arcs.count == 0) {
            return;
        }
        someEnd = arcs.rows[0];
        for (int i = 0; i < arcs.count; i++) {
            if (has(bits, arcs.rows[i]) || has(bits, arcs.columns[i])) {
                matches = true;
                return;
            }
        }
    }

    Optional<String> warning() {
        return matches || someEnd < 0
                ? Optional.empty()
                : Optional.of(mismatch(ids.text(someListed), ids.text(someEnd)));
    }

    /** Returns the warning, from an id of the table and one of the edges. */
    public static String mismatch(String listed, String end) {
        return "no vertex in the table of vertices has an edge: the table has ids such as "
                + BadInputException.quote(listed) + ", and the edges such as " + BadInputException.quote(end)
                + (listed.startsWith("'")
                        ? "; if the ' is Quoin's guard against formulas, write the table with --exact-ids"
                        : "; its ids must stand in the column 'id', or in the first");
    }

    private static boolean has(MemorySegment bits, int index) {
        return (bits.get(ValueLayout.JAVA_BYTE, index / Byte.SIZE) & (1 << (index % Byte.SIZE))) != 0;
    }
}
