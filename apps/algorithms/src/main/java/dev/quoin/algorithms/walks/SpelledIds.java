package dev.quoin.algorithms.walks;

import dev.quoin.core.Graph;
import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Traversal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;

/**
 * The UTF-8 of each vertex's id with a space after it, by vertex number and off the heap. Each starts a word of 8
 * bytes. Thread-safe.
 */
public final class SpelledIds {
    /** The memory for short ids. Longer ones may go to a file. */
    public static final int BYTES_PER_VERTEX = 2 * Long.BYTES;

    /** A place holds the first word above these bits, and the number of bytes in them. */
    private static final int LENGTH_BITS = 20;

    private final Longs places;
    private final Longs words;
    private final int mostBytes;

    /** Spells the ids, and reports the figure {@code escaped_ids}. */
    public SpelledIds(Graph graph, Traversal traversal) {
        int vertices = traversal.vertexCount();
        boolean escapes = IntStream.range(0, vertices)
                .anyMatch(index -> graph.id(index).chars().anyMatch(SpelledIds::endsAWord));
        places = traversal.longs(vertices);
        long wordCount = 0;
        int longest = 0;
        int escaped = 0;
        for (int index = 0; index < vertices; index++) {
            traversal.checkCancelled(index);
            String id = graph.id(index);
            String spelled = escapes ? escape(id) : id;
            int bytes = utf8(spelled).length;
            places.set(traversal.vertexAt(index), (wordCount << LENGTH_BITS) | bytes);
            wordCount += Math.ceilDiv(bytes, Long.BYTES);
            longest = Math.max(longest, bytes);
            escaped += spelled.equals(id) ? 0 : 1;
        }
        mostBytes = longest + Long.BYTES;
        words = traversal.longs(wordCount);
        traversal.forEach(vertices, 1 << 12, (_, from, to) -> {
            for (int index = from; index < to; index++) {
                long first = places.get(traversal.vertexAt(index)) >>> LENGTH_BITS;
                byte[] bytes = utf8(escapes ? escape(graph.id(index)) : graph.id(index));
                for (int at = 0; at < bytes.length; at++) {
                    long word = first + at / Long.BYTES;
                    words.set(
                            word, words.get(word) | (Byte.toUnsignedLong(bytes[at]) << (at % Long.BYTES * Byte.SIZE)));
                }
            }
        });
        traversal.report("escaped_ids", escaped);
    }

    /** Returns the room that {@link #append} needs. */
    int mostBytes() {
        return mostBytes;
    }

    /** Appends an id and a space to a little-endian buffer. */
    void append(int vertex, ByteBuffer text) {
        long place = places.get(vertex);
        int end = text.position() + ((int) place & ((1 << LENGTH_BITS) - 1));
        for (long word = place >>> LENGTH_BITS; text.position() < end; word++) {
            text.putLong(words.get(word));
        }
        text.position(end);
    }

    private static byte[] utf8(String id) {
        return (id + " ").getBytes(StandardCharsets.UTF_8);
    }

    private static boolean endsAWord(int code) {
        return Character.isSpaceChar(code) || Character.isISOControl(code);
    }

    private static String escape(String id) {
        StringBuilder escaped = new StringBuilder();
        id.codePoints().forEach(code -> {
            if (code == '%' || endsAWord(code)) {
                escaped.append(HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(Character.toString(code).getBytes(StandardCharsets.UTF_8)));
            } else {
                escaped.appendCodePoint(code);
            }
        });
        return escaped.toString();
    }
}
