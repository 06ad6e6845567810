package dev.quoin.partitioner.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.spill.PagePool;
import dev.quoin.partitioner.columns.CellBuffer.Kind;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.SpelledNumbers;
import dev.quoin.partitioner.text.Utf8;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds rows to a {@link ColumnCollector}: first {@link #startEdge} or {@link #startVertex}, and then any values. Each
 * thread has its own.
 */
public final class ValueWriter {
    /** A row's label has its writer's number above this many bits. */
    static final int ROW_BITS = 40;

    private static final byte[] NO_TEXT = new byte[0];

    /** The weight of each edge, or the id of each vertex. */
    final CellBuffer keys;

    /** For each row of edges that lacks an end or its weight, the message that refuses it. */
    final CellBuffer incomplete;

    long rows;
    WeightStorage weighting = WeightStorage.NONE;

    private final int number;
    private final PagePool pages;
    private final List<CellBuffer> columns = new ArrayList<>();
    private final FieldParser parser = new FieldParser();
    private final double[] weight = new double[1];

    ValueWriter(int number, PagePool pages) {
        this.number = number;
        this.pages = pages;
        keys = new CellBuffer(pages);
        incomplete = new CellBuffer(pages);
    }

    /**
     * Starts the row of an edge, and returns the row's label, which takes the weight's place in an {@code EdgeBuffer}.
     */
    public double startEdge(double edgeWeight) {
        if (edgeWeight != 1) {
            weight[0] = edgeWeight + 0.0;
            weighting = weighting.widest(WeightStorage.needed(weight, 1));
            keys.add(rows, Kind.REAL, RawValues.ofReal(edgeWeight), NO_TEXT, 0, 0);
        }
        return (double) (((long) number << ROW_BITS) + rows++);
    }

    /** Starts a row that is no edge, and that a condition must remove. Its weight is NaN if it has none. */
    public void startIncompleteEdge(double edgeWeight, String refusal) {
        byte[] message = refusal.getBytes(UTF_8);
        incomplete.add(rows, Kind.TEXT, 0, message, 0, message.length);
        if (Double.isNaN(edgeWeight)) {
            weighting = weighting.widest(WeightStorage.FLOAT);
            keys.add(rows++, Kind.REAL, RawValues.MISSING, NO_TEXT, 0, 0);
        } else {
            double _ = startEdge(edgeWeight);
        }
    }

    public void startVertex(byte[] id, int length) {
        keys.add(rows++, Kind.TEXT, 0, id, 0, length);
    }

    /** Sets a value of a known type, which is not text. */
    public void setRaw(int column, ValueType type, long raw) {
        if (raw != RawValues.MISSING) {
            cells(column).add(rows - 1, Kind.of(type), raw, NO_TEXT, 0, 0);
        }
    }

    /** Makes the value of a vertex missing, even if an earlier row gave it one. */
    public void clear(int column) {
        cells(column).add(rows - 1, Kind.CLEARED, RawValues.MISSING, NO_TEXT, 0, 0);
    }

    /** Sets a value from its spelling, which may be that of a number or a time. An empty one is missing. */
    public void setField(int column, byte[] text, int from, int to) {
        if (from < to) {
            Kind kind = parser.parse(text, from, to);
            if (kind == Kind.INTEGER) {
                cells(column).add(rows - 1, kind, parser.raw, NO_TEXT, 0, 0);
            } else {
                add(column, kind, parser.raw, text, from, to);
            }
        }
    }

    /** As {@link #setField(int, byte[], int, int)}, with what the input says about the type. */
    public void setField(int column, String text, DeclaredType type) {
        byte[] bytes = text.getBytes(UTF_8);
        if (type == DeclaredType.TEXT) {
            setText(column, bytes, false);
        } else if (type == DeclaredType.TIME && text.matches("[-+]\\d{4,6}-.*Z")) {
            setRaw(column, ValueType.TIME, farTime(text));
        } else if (type == DeclaredType.REAL && text.matches("(?i)[-+]?(nan|inf(inity)?|0x.*p.*)")) {
            BigDecimal value = SpelledNumbers.read(text).first();
            add(
                    column,
                    value == null ? Kind.PLACEHOLDER : Kind.REAL,
                    value == null ? RawValues.MISSING : RawValues.ofReal(value.doubleValue()),
                    bytes,
                    0,
                    bytes.length);
        } else {
            setField(column, bytes, 0, bytes.length);
            cells(column).strings += type == DeclaredType.STRING && bytes.length > 0 ? 1 : 0;
        }
    }

    /**
     * Sets a number that is read from {@code plain}. If the column turns out to be text, the value is {@code spelling}.
     */
    public void setNumber(int column, String plain, String spelling) {
        byte[] number = plain.getBytes(UTF_8);
        byte[] text = spelling.getBytes(UTF_8);
        Kind kind = parser.parse(number, 0, number.length);
        add(column, kind, parser.raw, text, 0, text.length);
    }

    /** Sets a value that is no number. With {@code mayBeTime}, a column of nothing but ISO 8601 times holds times. */
    public void setText(int column, byte[] text, boolean mayBeTime) {
        if (text.length > 0) {
            Kind kind = mayBeTime ? parser.parseText(text, 0, text.length) : Kind.TEXT;
            add(column, kind, kind == Kind.TIME ? parser.raw : RawValues.MISSING, text, 0, text.length);
        }
    }

    CellBuffer cells(int column) {
        while (columns.size() <= column) {
            columns.add(new CellBuffer(pages));
        }
        return columns.get(column);
    }

    /** Parses a time whose year has a sign. */
    private static long farTime(String text) {
        try {
            return RawValues.of(Instant.parse(text));
        } catch (DateTimeException e) {
            throw new BadRowException(BadInputException.quote(text) + " is declared as a time, but is none");
        }
    }

    private void add(int column, Kind kind, long raw, byte[] text, int from, int to) {
        if (!Utf8.isUtf8(text, from, to)) {
            byte[] utf8 = Utf8.text(text, from, to).getBytes(UTF_8);
            add(column, kind, raw, utf8, 0, utf8.length);
        } else if (to - from > Ids.MAX_ID_BYTES) {
            throw new BadRowException("a value is longer than " + Ids.MAX_ID_BYTES
                    + " bytes; name the other columns with --edge-columns or --vertex-columns");
        } else {
            cells(column).add(rows - 1, kind, raw, text, from, to);
        }
    }
}
