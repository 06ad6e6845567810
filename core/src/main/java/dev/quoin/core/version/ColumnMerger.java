package dev.quoin.core.version;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.TextCoder;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the columns of a compacted graph, each in an encoding that suits its present values. */
final class ColumnMerger {
    /** The base's columns in one direction, and the origins of the new rows. */
    record Side(List<Column> columns, ColumnOrigins origins) {}

    /** Long runs are taken in pieces of this many rows. */
    private static final int PIECE = 1 << 12;

    private final PatchLog log;
    private final List<Side> sides;
    private final WorkerPool workers;
    private final Region region;
    private final ValueRow row = new ValueRow();

    /**
     * The number of the next text that comes from the log. Those of the old dictionary have their places in it as
     * numbers.
     */
    private long item;

    /** Takes a piece of the base's codes, which become the new rows from {@code place} on. */
    private interface Stored {
        void accept(UnsignedArray codes, long first, int count, long place);
    }

    /** Takes the raw value of a new row that is not from the base. {@link #row} holds its value row, if it has one. */
    private interface Added {
        void accept(long raw, long place);
    }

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
            LongArray byIndex =
                    new LongArray(SpillableArray.replacement(version.vertexCount() * LongArray.BYTES, scratch));
            for (int vertex = 0; vertex < version.ids().count(); vertex++) {
                SpillableArray.step(vertex, region);
                long stored = log.vertexValues(vertex, version.number());
                if (!version.isRemoved(vertex)) {
                    byIndex.set(
                            vertices.order().index(vertices.newNumber(vertex)),
                            stored == PatchLog.NO_VALUES
                                            && vertex < version.base().vertices()
                                    ? version.base().rows().index(vertex)
                                    : ~stored);
                }
            }
            // Each change makes at most one run of its own, and breaks another.
            ColumnOrigins origins = new ColumnOrigins(
                    Math.min(byIndex.length(), 2 * version.totals().changes() + 1), scratch);
            for (long index = 0; index < byIndex.length(); index++) {
                SpillableArray.step(index, region);
                origins.add(byIndex.get(index), 1);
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
                    ? chooseEncoding(column, old)
                    : ColumnEncoding.ofDictionary(texts.dictionary().count());
            item = dictionary == null ? 0 : dictionary.count();
            return sides.stream()
                    .map(side -> write(side, column, encoding, texts))
                    .toList();
        }
    }

    private Column write(Side side, int column, ColumnEncoding encoding, TextCoder.@Nullable Coded texts) {
        Column old = side.columns.get(column);
        ColumnEncoding before = old.encoding();
        UnsignedArray codes = new UnsignedArray(
                SpillableArray.replacement(side.origins.rows() * encoding.width(), region), encoding.width());
        boolean[] complete = {true};
        OptionalLong shift = texts == null ? before.shiftTo(encoding) : OptionalLong.empty();
        forEachRow(
                side,
                column,
                (stored, first, count, place) -> {
                    if (shift.isPresent()) {
                        complete[0] &= copyShifted(stored, first, count, shift.getAsLong(), codes, place);
                        return;
                    }
                    for (int i = 0; i < count; i++) {
                        long raw = before.raw(stored.get(first + i));
                        complete[0] &= raw != RawValues.MISSING;
                        codes.set(
                                place + i,
                                encoding.code(
                                        texts == null || raw == RawValues.MISSING
                                                ? raw
                                                : texts.places().get(raw)));
                    }
                },
                (raw, place) -> {
                    complete[0] &= raw != RawValues.MISSING;
                    codes.set(
                            place,
                            encoding.code(
                                    texts == null || raw == RawValues.MISSING
                                            ? raw
                                            : texts.places().get(item++)));
                });
        return new Column(
                old.name(),
                old.type(),
                encoding,
                complete[0],
                Section.of(codes.segment(), region),
                texts == null ? null : texts.dictionary());
    }

    /** Adds {@code shift} to each code but that of a missing value, and returns whether there was none of those. */
    @NotInlined
    private static boolean copyShifted(
            UnsignedArray from, long first, int count, long shift, UnsignedArray to, long place) {
        boolean complete = true;
        for (int i = 0; i < count; i++) {
            long code = from.get(first + i);
            complete &= code != 0;
            to.set(place + i, code == 0 ? 0 : code + shift);
        }
        return complete;
    }

    private ColumnEncoding chooseEncoding(int column, Column old) {
        ColumnEncoding.Chooser chooser = new ColumnEncoding.Chooser(old.type());
        // The least code less one and the greatest, unsigned. A missing value changes neither.
        long[] range = {-1, 0};
        forEachRow(
                sides.getFirst(),
                column,
                (codes, first, count, _) -> widen(range, codes, first, count),
                (raw, _) -> chooser.add(raw));
        if (range[1] != 0) {
            chooser.addCodes(old.encoding(), range[0] + 1, range[1]);
        }
        return chooser.choose();
    }

    @NotInlined
    private static void widen(long[] range, UnsignedArray codes, long first, int count) {
        long least = range[0] + Long.MIN_VALUE;
        long greatest = range[1] + Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            long code = codes.get(first + i) + Long.MIN_VALUE;
            least = Math.min(least, code - 1);
            greatest = Math.max(greatest, code);
        }
        range[0] = least - Long.MIN_VALUE;
        range[1] = greatest - Long.MIN_VALUE;
    }

    /** Only the texts that are still in use go into the new dictionary. */
    private TextCoder.Coded sortTexts(int column, TextIds dictionary, Region scratch) {
        MemorySegment used = SpillableArray.zeros(dictionary.count(), scratch);
        TextCoder coder = new TextCoder(scratch);
        byte[] text = new byte[Ids.MAX_ID_BYTES];
        item = dictionary.count();
        for (Side side : sides) {
            forEachRow(
                    side,
                    column,
                    (codes, first, count, _) -> {
                        for (int i = 0; i < count; i++) {
                            long place = codes.get(first + i) - 1;
                            if (place >= 0 && used.get(ValueLayout.JAVA_BYTE, place) == 0) {
                                used.set(ValueLayout.JAVA_BYTE, place, (byte) 1);
                                coder.add(place, text, 0, dictionary.copy((int) place, text));
                            }
                        }
                    },
                    (raw, _) -> {
                        if (raw != RawValues.MISSING) {
                            coder.add(item++, row.bytes(), row.textStart(column), row.textEnd(column));
                        }
                    });
        }
        return coder.finish(item, workers, region);
    }

    private void forEachRow(Side side, int column, Stored stored, Added added) {
        Column old = side.columns.get(column);
        int width = old.encoding().width();
        UnsignedArray codes = new UnsignedArray(old.codes().unchecked(), width);
        long place = 0;
        for (long run = 0; run < side.origins.runs(); run++) {
            long origin = side.origins.origin(run);
            long length = side.origins.length(run);
            for (long done = 0; done < length; done += PIECE) {
                int count = (int) Math.min(PIECE, length - done);
                if (place / PIECE != (place + count) / PIECE) {
                    CancellationCheck.check();
                    region.mappings().touch(2L * PIECE * Long.BYTES);
                }
                if (origin >= 0) {
                    old.codes().access((origin + done) * width, (origin + done + count) * width);
                    stored.accept(codes, origin + done, count, place);
                } else {
                    added.accept(
                            origin == ColumnOrigins.MISSING
                                    ? RawValues.MISSING
                                    : log.load(~origin, row).raw(column),
                            place);
                }
                place += count;
            }
        }
    }
}
