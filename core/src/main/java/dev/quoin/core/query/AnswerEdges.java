package dev.quoin.core.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.LongArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.text.BadInputException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the wanted values of an answer's edges. They are copied, so that they outlive the graph version that they came
 * from.
 */
final class AnswerEdges {
    private static final int LENGTH_BITS = 16;

    private final ArrayGrower grower;
    private final ValueRow added = new ValueRow();
    private List<String> names = List.of();
    private int[] places = {};
    private GraphColumns columns = GraphColumns.NONE;

    /**
     * For each row and wanted column the raw value, or for a text its position in {@code texts} and below that its
     * length.
     */
    private LongArray cells = ArrayGrower.NO_LONGS;

    private MemorySegment texts = MemorySegment.NULL;
    private long textBytes;

    AnswerEdges(ArrayGrower grower) {
        this.grower = grower;
    }

    void start(QuerySettings settings, GraphVersion version) {
        names = settings.edgeColumns;
        places = settings.edgeColumnPlaces;
        columns = version.base().data().columns();
    }

    void clear() {
        textBytes = 0;
    }

    /** Returns a bound on the bytes that one row's values take. */
    static long maxBytesPerRow(QuerySettings settings, GraphVersion version) {
        List<Column> all = version.base().data().columns().out();
        long bytes = 0;
        for (int place : settings.edgeColumnPlaces) {
            TextIds texts = place != QuerySettings.WEIGHT_PLACE ? all.get(place).dictionary() : null;
            bytes += Long.BYTES
                    + (texts == null
                            ? 0
                            : version.patches() == null
                                    ? IntStream.range(0, texts.count())
                                            .map(texts::length)
                                            .max()
                                            .orElse(0)
                                    : Ids.MAX_ID_BYTES);
        }
        return bytes;
    }

    boolean areWanted() {
        return places.length > 0;
    }

    /** Copies the values of an edge of the cursor's current run to a row. */
    void copy(long row, NeighbourCursor cursor, long at) {
        cells = grower.fit(cells, (row + 1) * places.length);
        List<Column> side = columns.side(cursor.isIncoming());
        ValueRow values = cursor.isInBase() || side.isEmpty() ? null : cursor.loadAddedValues(added);
        for (int wanted = 0; wanted < places.length; wanted++) {
            int place = places[wanted];
            cells.set(
                    row * places.length + wanted,
                    place == QuerySettings.WEIGHT_PLACE
                            ? RawValues.ofReal(cursor.weight(at))
                            : values == null ? cell(side.get(place), at) : cell(values, place));
        }
    }

    int column(String name) {
        int column = Column.find(names, name);
        if (column == Column.NONE) {
            throw new IllegalArgumentException("the answer has no values of " + BadInputException.quote(name)
                    + "; name it in Query.edgeColumns first");
        }
        return column;
    }

    @Nullable
    Object value(long row, int column) {
        long cell = cells.get(row * places.length + column);
        if (cell == RawValues.MISSING) {
            return null;
        }
        ValueType type = type(places[column]);
        return type != ValueType.TEXT
                ? RawValues.value(type, cell)
                : new String(
                        texts.asSlice(cell >>> LENGTH_BITS, cell & ((1 << LENGTH_BITS) - 1))
                                .toArray(ValueLayout.JAVA_BYTE),
                        UTF_8);
    }

    private ValueType type(int place) {
        return place == QuerySettings.WEIGHT_PLACE
                ? ValueType.REAL
                : columns.out().get(place).type();
    }

    private long cell(Column column, long at) {
        long raw = column.raw(at);
        TextIds dictionary = column.dictionary();
        if (dictionary == null || raw == RawValues.MISSING) {
            return raw;
        }
        int length = dictionary.length((int) raw);
        long cell = reserveText(length);
        MemorySegment.copy(
                dictionary.utf8().unchecked(), dictionary.start((int) raw), texts, cell >>> LENGTH_BITS, length);
        return cell;
    }

    private long cell(ValueRow values, int place) {
        if (type(place) != ValueType.TEXT || values.raw(place) == RawValues.MISSING) {
            return values.raw(place);
        }
        int length = values.textEnd(place) - values.textStart(place);
        long cell = reserveText(length);
        MemorySegment.copy(
                values.bytes(), values.textStart(place), texts, ValueLayout.JAVA_BYTE, cell >>> LENGTH_BITS, length);
        return cell;
    }

    private long reserveText(int length) {
        texts = grower.fit(texts, textBytes + length);
        textBytes += length;
        return ((textBytes - length) << LENGTH_BITS) | length;
    }
}
