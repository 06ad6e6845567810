package dev.quoin.partitioner.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.CellBuffer.Kind;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns the collected values of one column into a {@link Column}: it infers their type, chooses an encoding, and writes
 * the codes.
 */
final class ColumnEncoder {
    /** The values of all threads, and the number of each thread's first row. */
    @SuppressWarnings("ArrayRecordComponent")
    record Cells(List<CellBuffer> buffers, long[] firstRows, Region region) {
        void forEach(boolean last, CellBuffer.Visitor visitor) {

            for (int buffer = 0; buffer < buffers.size(); buffer++) {
                buffers.get(buffer).forEach(firstRows[buffer], last, region, visitor);
            }
        }
    }

    private static final int EXACT_LENGTH = 16;
    private static final int PRINTED_DIGITS = 17;
    private static final int PRINTED_LENGTH = PRINTED_DIGITS + 2;
    private static final double LARGE = 1e13;

    /** A row that was given two different values, or -1. */
    long replacedRow = -1;

    /** The spelling of a number that has more digits than a double, or null. */
    @Nullable
    String rounded;

    private final String name;
    private final ValueType type;
    private final Cells cells;
    private long item;

    /** {@code declared} is null if the values decide the type. Without any, the type is {@code ifEmpty}. */
    ColumnEncoder(String name, @Nullable ValueType declared, ValueType ifEmpty, Cells cells) {
        this.name = name;
        this.cells = cells;
        Set<Kind> kinds = EnumSet.allOf(Kind.class);
        kinds.removeIf(kind -> cells.buffers.stream().noneMatch(buffer -> buffer.has(kind)));
        boolean strings = cells.buffers.stream().allMatch(buffer -> buffer.strings == buffer.values);
        boolean empty = cells.buffers.stream().allMatch(buffer -> buffer.values == 0);
        type = declared != null ? declared : empty ? ifEmpty : FieldParser.typeOf(kinds, strings);
    }

    /** Returns a column of {@code rows} rows. {@code place} gives the row for each one that was collected. */
    Column encode(long rows, LongUnaryOperator place, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            TextCoder.Coded texts = type == ValueType.TEXT ? sortTexts(workers, scratch, region) : null;
            ColumnEncoding encoding = texts != null
                    ? ColumnEncoding.ofDictionary(texts.dictionary().count())
                    : chooseEncoding();
            UnsignedArray codes =
                    new UnsignedArray(SpillableArray.zeros(rows * encoding.width(), region), encoding.width());
            item = 0;
            cells.forEach(true, (collected, kind, raw, _, _, _) -> {
                long row = place.applyAsLong(collected);
                long code = kind == Kind.CLEARED
                        ? 0
                        : encoding.code(texts != null ? texts.places().get(item++) : asType(kind, raw));
                long earlier = codes.get(row);
                if (earlier != 0 && earlier != code && replacedRow < 0) {
                    replacedRow = row;
                }
                codes.set(row, code);
            });
            return Column.of(name, type, encoding, codes, texts == null ? null : texts.dictionary(), region);
        }
    }

    private ColumnEncoding chooseEncoding() {
        ColumnEncoding.Chooser chooser = new ColumnEncoding.Chooser(type);
        if (type == ValueType.REAL) {
            cells.forEach(false, (_, kind, raw, text, from, to) -> {
                chooser.add(asType(kind, raw));
                if (rounded == null && kind == Kind.INTEGER && (long) (double) raw != raw) {
                    rounded = Long.toString(raw);
                } else if (rounded == null && kind == Kind.REAL && isRounded(raw, text, from, to)) {
                    rounded = new String(text, from, to - from, UTF_8);
                }
            });
        } else {
            cells.buffers.forEach(buffer -> chooser.addAll(buffer.wholeNumbers));
        }
        return chooser.choose();
    }

    /**
     * Programs print a double with up to 17 digits. A fraction that long is taken for such a one, and a large amount is
     * not.
     */
    private static boolean isRounded(long raw, byte[] text, int from, int to) {
        double value = RawValues.real(raw);
        if (to - from <= EXACT_LENGTH
                || (to - from <= PRINTED_LENGTH && Math.abs(value) < LARGE)
                || !Double.isFinite(value)) {
            return false;
        }
        String spelling = new String(text, from, to - from, UTF_8);
        if (!spelling.matches("[-+]?\\d*\\.\\d*")) {
            return false;
        }
        BigDecimal exact = new BigDecimal(spelling).stripTrailingZeros();
        return (exact.precision() > PRINTED_DIGITS || Math.abs(value) >= LARGE)
                && exact.compareTo(BigDecimal.valueOf(value)) != 0;
    }

    private long asType(Kind kind, long raw) {
        return kind == Kind.INTEGER && type == ValueType.REAL ? RawValues.ofReal((double) raw) : raw;
    }

    private TextCoder.Coded sortTexts(WorkerPool workers, Region scratch, Region keep) {
        TextCoder coder = new TextCoder(scratch);
        cells.forEach(false, (_, kind, raw, text, from, to) -> {
            if (from < to) {
                coder.add(item++, text, from, to);
            } else if (kind != Kind.CLEARED) {
                byte[] spelled = RawValues.value(ValueType.valueOf(kind.name()), raw)
                        .toString()
                        .getBytes(UTF_8);
                coder.add(item++, spelled, 0, spelled.length);
            }
        });
        return coder.finish(item, workers, keep);
    }
}
