package dev.quoin.partitioner.edges;

import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.partitioner.ids.Dictionary;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.WholeNumbers;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Holds one writer's edges and vertices whose ids did not fit the dictionary, with the ids as text. Not thread-safe.
 */
final class OverflowEdges {
    private final PagedBuffer buffer;
    private final byte[] source = new byte[Ids.MAX_ID_BYTES];
    private final byte[] target = new byte[Ids.MAX_ID_BYTES];
    private int sourceLength;
    /** Zero if the entry is a vertex, not an edge. */
    private int targetLength;

    private double weight;
    private PagedBuffer.@Nullable Reader reader;
    private boolean holdsEntry;
    private boolean wholeNumbers = true;
    private long edges;

    OverflowEdges(PagePool pages) {
        buffer = new PagedBuffer(pages);
    }

    long edges() {
        return edges;
    }

    boolean holdsOnlyWholeNumbers() {
        return wholeNumbers;
    }

    void addVertex(ToIntFunction<byte[]> id) {
        writeId(id);
        buffer.writeInt(0);
    }

    /** Adds an edge. Each function copies an id into the array that it is given, and returns the id's length. */
    void addEdge(ToIntFunction<byte[]> sourceId, ToIntFunction<byte[]> targetId, double edgeWeight) {
        writeId(sourceId);
        writeId(targetId);
        buffer.writeLong(Double.doubleToRawLongBits(edgeWeight));
        edges++;
    }

    /**
     * Moves ids to {@code dictionary} and edges to {@code into} until the dictionary is full. Returns whether all
     * moved.
     */
    boolean replay(Dictionary dictionary, EdgeList.Writer into) {
        reader = reader != null ? reader : buffer.read(true);
        for (; holdsEntry || reader.left() > 0; holdsEntry = false) {
            if (!holdsEntry) {
                sourceLength = reader.readText(source);
                targetLength = reader.readText(target);
                weight = targetLength == 0 ? 1 : Double.longBitsToDouble(reader.readLong());
                holdsEntry = true;
            }
            int from = dictionary.intern(source, 0, sourceLength);
            int to = targetLength == 0 ? from : dictionary.intern(target, 0, targetLength);
            if (from == Dictionary.FULL || to == Dictionary.FULL) {
                return false;
            }
            if (targetLength > 0) {
                into.add(from, to, weight);
            }
        }
        return true;
    }

    private void writeId(ToIntFunction<byte[]> id) {
        int length = id.applyAsInt(source);
        wholeNumbers &= WholeNumbers.matches(source, 0, length);
        buffer.writeText(source, length);
    }
}
