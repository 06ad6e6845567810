package dev.quoin.partitioner.edges;

import dev.quoin.memory.spill.PagePool;
import dev.quoin.partitioner.ids.Dictionary;
import dev.quoin.partitioner.ids.IdLookups;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.WholeNumbers;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Converts ids to tokens and adds edges between tokens to an {@link EdgeBuffer}. Not thread-safe: each thread needs its
 * own.
 *
 * <p>An id that does not fit the dictionary gets a <em>temporary</em> token. Such a token stays valid while one more
 * token is requested, or for as long as it is the most recently added source.
 */
public final class EdgeWriter {
    private static final int TEMPORARY_TOKENS = 3;

    private final PagePool pages;
    private final Dictionary dictionary;
    private final EdgeList.Writer edges;
    private final EdgeList.Writer vertices;
    private final byte[][] temporaryIds = new byte[TEMPORARY_TOKENS][];
    private final byte[] digits = new byte[Ids.MAX_ID_BYTES];
    private @Nullable OverflowEdges overflow;
    private int lastTemporary;
    private int lastSource;
    private long listedVertices;

    EdgeWriter(IdBatch idBatch, PagePool pages) {
        this.pages = pages;
        dictionary = idBatch.dictionary;
        edges = idBatch.edges.writer();
        vertices = idBatch.vertices.writer();
    }

    public static boolean isTemporary(int token) {
        return token < Dictionary.FULL + TEMPORARY_TOKENS;
    }

    public int token(long id) {
        return id >= 0 && id <= Integer.MAX_VALUE ? (int) id : token(digits, 0, WholeNumbers.spell(id, digits));
    }

    public int token(String id) {
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        return token(bytes, 0, bytes.length);
    }

    /** As {@link Dictionary#token}, but returns a temporary token if the dictionary is full. */
    public int token(byte[] bytes, int from, int to) {
        return orTemporary(dictionary.token(bytes, from, to), bytes, from, to);
    }

    public void addEdge(int source, int target, double weight) {
        lastSource = source;
        if (isTemporary(source) || isTemporary(target)) {
            addOverflowEdge(source, target, weight);
        } else {
            edges.add(source, target, weight);
        }
    }

    /** Adds an edge for each pair of {@code ends}, whose ids lie in {@code text}, and empties that batch. */
    public void addEdges(byte[] text, IdLookups ends, double[] weights) {
        dictionary.intern(text, ends);
        for (int end = 0; end < ends.count; end += 2) {
            int source = orTemporary(ends.tokens[end], text, ends.starts[end], ends.ends[end]);
            int target = orTemporary(ends.tokens[end + 1], text, ends.starts[end + 1], ends.ends[end + 1]);
            addEdge(source, target, weights[end / 2]);
        }
        ends.count = 0;
    }

    /** Returns a batch that is not full. The caller may directly append edges between ids that are their own tokens. */
    public Arcs plainEdges() {
        return edges.pending();
    }

    /** Adds a vertex, which then exists even if it has no edges. */
    public void addVertex(int token) {
        lastSource = token;
        listedVertices++;
        if (isTemporary(token)) {
            openOverflow().addVertex(into -> spell(token, into));
        } else {
            vertices.add(token, token, 1);
        }
    }

    /** Returns a negative token for the same id, adding the id to the dictionary if it was its own token. */
    int intern(int token) {
        if (token < 0) {
            return token;
        }
        int length = WholeNumbers.spell(token, digits);
        return orTemporary(dictionary.intern(digits, 0, length), digits, 0, length);
    }

    long listedVertices() {
        return listedVertices;
    }

    Optional<OverflowEdges> overflow() {
        return Optional.ofNullable(overflow);
    }

    private int orTemporary(int token, byte[] bytes, int from, int to) {
        if (token != Dictionary.FULL) {
            return token;
        }
        do {
            lastTemporary = (lastTemporary + 1) % TEMPORARY_TOKENS;
        } while (Dictionary.FULL + lastTemporary == lastSource);
        temporaryIds[lastTemporary] = Arrays.copyOfRange(bytes, from, to);
        return Dictionary.FULL + lastTemporary;
    }

    private void addOverflowEdge(int source, int target, double weight) {
        openOverflow().addEdge(into -> spell(source, into), into -> spell(target, into), weight);
    }

    /** Copies the id that a token stands for, and returns its length. */
    public int spell(int token, byte[] into) {
        if (!isTemporary(token)) {
            return dictionary.spell(token, into);
        }
        byte[] id = temporaryIds[token - Dictionary.FULL];
        System.arraycopy(id, 0, into, 0, id.length);
        return id.length;
    }

    private OverflowEdges openOverflow() {
        if (overflow == null) {
            overflow = new OverflowEdges(pages);
        }
        return overflow;
    }
}
