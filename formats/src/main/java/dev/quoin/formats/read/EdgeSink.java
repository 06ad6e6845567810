package dev.quoin.formats.read;

import dev.quoin.formats.input.Exponents;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.columns.ValueWriter;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeWriter;
import dev.quoin.partitioner.ids.IdLookups;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIndex;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds one thread's edges and vertices to an {@link EdgeBuffer}. It checks ids and converts them to UTF-8. */
public sealed class EdgeSink permits ListSink {
    private final EdgeWriter writer;
    private final boolean integersOnly;
    private final boolean textOnly;
    private final boolean filtersRows;
    private @Nullable String utf8Id;
    private @Nullable String legacyId;
    private final @Nullable ValueWriter edgeValues;
    private final @Nullable ValueWriter vertexValues;
    private byte[] spelledId;

    /** @param textIds whether ids must be text or must be integers; null if they may be either */
    EdgeSink(EdgeBuffer edgeBuffer, @Nullable Boolean textIds, ColumnInput columns) {
        edgeValues = columns.edges() == null ? null : columns.edges().writer();
        vertexValues = columns.vertices() == null ? null : columns.vertices().writer();
        spelledId = new byte[vertexValues == null ? 0 : Ids.MAX_ID_BYTES];
        this.writer = edgeBuffer.writer();
        filtersRows = columns.filtersRows();
        this.integersOnly = Boolean.FALSE.equals(textIds);
        this.textOnly = Boolean.TRUE.equals(textIds);
    }

    public void addEdge(int source, int target, double weight) {
        writer.addEdge(source, target, edgeValues == null ? weight : edgeValues.startEdge(weight));
    }

    /**
     * Takes a row that lacks an end or its weight, which is NaN then. It is refused with this message, either at once
     * or when a condition turns out to keep it. Unless this throws, the row's {@linkplain #edgeValues values} must
     * follow.
     */
    public void addIncompleteEdge(double weight, String refusal) {
        if (!filtersRows) {
            throw new BadRowException(refusal);
        }
        edgeValues().startIncompleteEdge(weight, refusal);
    }

    /** Returns the writer for the values of the edge that was added last. Columns of the edges must be wanted. */
    public ValueWriter edgeValues() {
        return Objects.requireNonNull(edgeValues);
    }

    /** Returns the writer for the values of the vertex that was added last. Columns of the vertices must be wanted. */
    public ValueWriter vertexValues(int token) {
        ValueWriter values = Objects.requireNonNull(vertexValues);
        values.startVertex(spelledId, writer.spell(token, spelledId));
        return values;
    }

    public Arcs plainEdges() {
        return writer.plainEdges();
    }

    public void addVertex(int token) {
        writer.addVertex(token);
    }

    public int token(Side side, long id) {
        return side == Side.BOTH ? writer.token(id) : writer.token(side.prefix() + id);
    }

    int token(Side side, TextIndex names, int number) {
        spelledId = spelledId.length == 0 ? new byte[Ids.MAX_ID_BYTES] : spelledId;
        return token(side, spelledId, 0, names.read(number, spelledId));
    }

    public int token(Side side, String id) {
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        return token(side, bytes, 0, bytes.length);
    }

    public int token(Side side, byte[] bytes, int from, int to) {
        if (integersOnly || (side != Side.BOTH && !textOnly && WholeNumbers.matches(bytes, from, to))) {
            return token(side, parseInteger(bytes, from, to));
        }
        if (side == Side.BOTH || from == to) {
            return textToken(bytes, from, to);
        }
        int prefix = side.prefix().length();
        byte[] id = Arrays.copyOf(side.prefix().getBytes(StandardCharsets.UTF_8), prefix + to - from);
        System.arraycopy(bytes, from, id, prefix, to - from);
        return textToken(id, 0, id.length);
    }

    /** As {@link EdgeWriter#addEdges}. The ids must be ASCII, and no numbers. */
    public void addEdges(byte[] text, IdLookups ends, double[] weights) {
        writer.addEdges(text, ends, weights);
    }

    private int textToken(byte[] bytes, int from, int to) {
        boolean ascii = true;
        for (int i = from; i < to; i++) {
            ascii &= bytes[i] > 0;
        }
        return ascii ? writer.token(bytes, from, to) : nonAsciiToken(bytes, from, to);
    }

    /** Returns a non-ASCII id that was valid UTF-8, or null if there was none. */
    @Nullable
    String utf8Id() {
        return utf8Id;
    }

    /** Returns an id that was not valid UTF-8, or null if there was none. */
    @Nullable
    String legacyId() {
        return legacyId;
    }

    /** Parses a count or an integer id. Leading zeros and a plus sign are allowed. */
    public static long parseInteger(byte[] bytes, int from, int to) {
        if (WholeNumbers.matches(bytes, from, to)) {
            return WholeNumbers.parse(bytes, from, to);
        }
        String text = Utf8.text(bytes, from, to);
        try {
            return Exponents.matches(text) ? Exponents.parse(text) : Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new BadRowException(BadInputException.quote(text) + " is not a whole number of at most 64 bits");
        }
    }

    /** Parses and checks the id of a vertex in a format that numbers its vertices from 1 to {@code count}. */
    public static int parseNumberedId(byte[] bytes, int from, int to, long count) {
        long id = parseInteger(bytes, from, to);
        if (id < 1 || id > count) {
            throw new BadRowException("vertex " + id + " is outside the declared range, 1 to " + count);
        }
        return (int) id;
    }

    private int nonAsciiToken(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == 0) {
                throw new BadRowException(
                        "an id holds a NUL byte; the file is damaged, or needs --encoding or --format");
            }
        }
        if (Utf8.isUtf8(bytes, from, to)) {
            utf8Id = utf8Id != null ? utf8Id : Utf8.text(bytes, from, to);
            return writer.token(bytes, from, to);
        }
        String id = Utf8.text(bytes, from, to);
        if (id.indexOf('\uFFFD') >= 0) {
            throw new BadRowException("an id is neither UTF-8 nor Windows-1252; set --encoding");
        }
        legacyId = id;
        return writer.token(id);
    }
}
