package dev.quoin.partitioner.ids;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.SpillableArray;
import java.nio.charset.StandardCharsets;

/**
 * The ids of a graph's vertices in ascending order. An id's position is its vertex's index. Ids that lie in a store are
 * checked as they are read, so a lookup touches only a few pages. Immutable and thread-safe.
 */
public sealed interface Ids permits IntegerIds, TextIds {
    /** Vertex numbers are ints, and layouts need a few spare ones. */
    int MAX_VERTICES = 2_000_000_000;

    /** The longest text id, in bytes of UTF-8. */
    int MAX_ID_BYTES = 16_384;

    int count();

    /** Returns the index of {@code id}, or -1 if no vertex has it. */
    default int indexOf(String id) {
        byte[] utf8 = id.getBytes(StandardCharsets.UTF_8);
        return indexOf(utf8, utf8.length);
    }

    /** As {@link #indexOf(String)}, without allocating. */
    int indexOf(byte[] utf8, int length);

    /** Returns the number of ids that sort before an id of the same kind. */
    int countBelow(byte[] utf8, int length);

    String text(int index);

    /**
     * Returns a long for each vertex: its integer id, or the offset of its text id. Text ids add a final end offset.
     */
    Section numbers();

    /** Returns the bytes of the text ids, or an empty section. */
    Section utf8();

    /** Returns a copy in {@code region}, or in its temporary files. */
    default Ids copy(Region region) {
        LongArray numbers = new LongArray(SpillableArray.copyOf(numbers().whole(), region));
        return this instanceof TextIds
                ? new TextIds(numbers, SpillableArray.copyOf(utf8().whole(), region), region)
                : new IntegerIds(numbers, region);
    }

    /** Returns {@code id}, or throws {@link IllegalArgumentException} if it is empty, too long or not valid Unicode. */
    static String check(String id) {
        if (id.isEmpty()
                || (id.length() > MAX_ID_BYTES / 3 && id.getBytes(StandardCharsets.UTF_8).length > MAX_ID_BYTES)) {
            throw new IllegalArgumentException("an id must have from 1 to " + MAX_ID_BYTES + " bytes");
        }
        if (id.codePoints().anyMatch(code -> Character.getType(code) == Character.SURROGATE)) {
            throw new IllegalArgumentException("an id holds half of a surrogate pair");
        }
        return id;
    }

    /**
     * Returns {@code vertices} as an int, or throws {@link IllegalArgumentException} if it exceeds
     * {@link #MAX_VERTICES}.
     */
    static int checkCount(long vertices) {
        if (vertices > MAX_VERTICES) {
            throw new IllegalArgumentException("a graph may have at most " + MAX_VERTICES + " vertices");
        }
        return (int) vertices;
    }
}
