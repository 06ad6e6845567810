package dev.quoin.core.version;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.TextCoder;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Writes the columns of a compacted graph, each in the encoding that suits its present values. A row's <em>origin</em> is a row of
 * the base's column, {@link #NO_ORIGIN}, or the complement of a reference to a value row in the patch log.
 */
final class ColumnMerger {
    /** The origin of a row whose values are all missing. */
    static final long NO_ORIGIN = ~PatchLog.NO_VALUES;

    /** The base's columns in one direction, and the origins of the new rows. */
    record Side(List<Column> columns, LongArray origins) {}

    private final PatchLog log;
    private final List<Side> sides;
    private final WorkerPool workers;
    private final Region region;
    private final ValueRow row = new ValueRow();

    /** The number of the next text that comes from the log. Those of the old dictionary have their places in it as numbers. */
    private long item;

    private ColumnMerger(PatchLog log, List<Side> sides, WorkerPool workers, Region region) {
        this.log = log;
        this.sides = sides;
        this.workers = workers;
        this.region = region;
    }

    /** Returns the new columns of each side, in {@code region}. */
    static List<List<Column>> merge(PatchLog log, List<Side> sides, WorkerPool workers, Region region) {
        ColumnMerger merger = new ColumnMerger(log, sides, workers, region);
        List<List<Column>> byColumn = IntStream.range(
                        0, sides.getFirst().columns.size())
                .mapToObj(merger::merge)
                .toList();
        return IntStream.range(0, sides.size())
                .mapToObj(side ->
                        byColumn.stream().map(column -> column.get(side)).toList())
                .toList();
    }

    /** Returns the new columns of the vertices. */
    static List<Column> mergeVertices(
            GraphVersion version, MergedVertices vertices, WorkerPool workers, Region region) {
        List<Column> columns = version.base().data().columns().vertices();
        if (columns.isEmpty()) {
            return columns;
        }
        PatchLog log = Objects.requireNonNull(version.patches());
        try (Region scratch = region.child()) {
            LongArray origins =
                    new LongArray(SpillableArray.replacement(version.vertexCount() * LongArray.BYTES, scratch));
            for (int vertex = 0; vertex < version.ids().count(); vertex++) {
                SpillableArray.step(vertex, region);
                long stored = log.vertexValues(vertex, version.number());
                if (!version.isRemoved(vertex)) {
                    origins.set(
                            vertices.order().index(vertices.newNumber(vertex)),
                            stored == PatchLog.NO_VALUES
                                            && vertex < version.base().vertices()
                                    ? version.base().rows().index(vertex)
                                    : ~stored);
                }
            }
            return merge(log, List.of(new Side(columns, origins)), workers, region)
                    .getFirst();
        }
    }

    private List<Column> merge(int column) {
        Column old = sides.getFirst().columns.get(column);
        TextIds dictionary = old.dictionary();
        try (Region scratch = region.child()) {
            TextCoder.Coded texts = dictionary == null ? null : sortTexts(column, dictionary, scratch);
            ColumnEncoding encoding = texts == null
                    ? chooseEncoding(column, old.type())
                    : ColumnEncoding.ofDictionary(texts.dictionary().count());
            item = dictionary == null ? 0 : dictionary.count();
            return sides.stream()
                    .map(side -> {
                        UnsignedArray codes = new UnsignedArray(
                                SpillableArray.replacement(side.origins.length() * encoding.width(), region),
                                encoding.width());
                        for (long place = 0; place < side.origins.length(); place++) {
                            long raw = raw(side, column, place);
                            boolean isText = texts != null && raw != RawValues.MISSING;
                            codes.set(
                                    place,
                                    encoding.code(
                                            isText
                                                    ? Objects.requireNonNull(texts)
                                                            .places()
                                                            .get(side.origins.get(place) >= 0 ? raw : item++)
                                                    : raw));
                        }
                        return Column.of(
                                old.name(),
                                old.type(),
                                encoding,
                                codes,
                                texts == null ? null : texts.dictionary(),
                                region);
                    })
                    .toList();
        }
    }

    private ColumnEncoding chooseEncoding(int column, ValueType type) {
        ColumnEncoding.Chooser chooser = new ColumnEncoding.Chooser(type);
        for (long place = 0; place < sides.getFirst().origins.length(); place++) {
            chooser.add(raw(sides.getFirst(), column, place));
        }
        return chooser.choose();
    }

    /** Only the texts that are still in use go into the new dictionary. */
    private TextCoder.Coded sortTexts(int column, TextIds dictionary, Region scratch) {
        MemorySegment used = SpillableArray.zeros(dictionary.count(), scratch);
        TextCoder coder = new TextCoder(scratch);
        byte[] text = new byte[Ids.MAX_ID_BYTES];
        item = dictionary.count();
        for (Side side : sides) {
            for (long place = 0; place < side.origins.length(); place++) {
                long raw = raw(side, column, place);
                if (raw != RawValues.MISSING && side.origins.get(place) < 0) {
                    coder.add(item++, row.bytes(), row.textStart(column), row.textEnd(column));
                } else if (raw != RawValues.MISSING && used.get(ValueLayout.JAVA_BYTE, raw) == 0) {
                    used.set(ValueLayout.JAVA_BYTE, raw, (byte) 1);
                    coder.add(raw, text, 0, dictionary.copy((int) raw, text));
                }
            }
        }
        return coder.finish(item, workers, region);
    }

    /** Returns a raw value. If it comes from the log, {@link #row} then holds its row. */
    private long raw(Side side, int column, long place) {
        SpillableArray.step(place, region);
        long origin = side.origins.get(place);
        return origin >= 0
                ? side.columns.get(column).raw(origin)
                : origin == NO_ORIGIN
                        ? RawValues.MISSING
                        : log.load(~origin, row).raw(column);
    }
}
