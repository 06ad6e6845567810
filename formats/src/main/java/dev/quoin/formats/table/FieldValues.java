package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.columns.ValueWriter;
import dev.quoin.partitioner.text.RealParser;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Copies the fields of a text row that are wanted as columns. */
final class FieldValues {
    /** The most fields of a row without a header that can be named by their positions. */
    private static final int MAX_POSITIONS = 50;

    private static final Pattern COMMA_NUMBER = Pattern.compile("-?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?|-?\\d+,\\d+");

    private final int[] fields;
    private final DecimalMark mark;
    private final boolean quotesDeclareStrings;
    private final boolean replaces;

    /**
     * @param fields the field of each column, or {@link Column#NONE}
     * @param replaces whether a row may replace an earlier one, so that its empty fields must clear that one's values
     */
    FieldValues(int[] fields, DecimalMark mark, boolean quotesDeclareStrings, boolean replaces) {
        this.fields = fields;
        this.mark = mark;
        this.quotesDeclareStrings = quotesDeclareStrings;
        this.replaces = replaces;
    }

    /** Returns a name for each field of a table: that in the header, or else its position from 1. */
    static List<String> names(List<String> header, int width, boolean guarded) {
        return header.isEmpty()
                ? IntStream.rangeClosed(1, Math.min(width, MAX_POSITIONS))
                        .mapToObj(Integer::toString)
                        .toList()
                : guarded ? header.stream().map(FormulaGuard::remove).toList() : header;
    }

    boolean any() {
        return fields.length > 0;
    }

    void copy(RowSplitter row, ValueWriter values) {
        for (int column = 0; column < fields.length; column++) {
            int field = fields[column];
            if (field == Column.NONE) {
                continue;
            }
            if (field >= row.count() || row.from(field) == row.to(field)) {
                if (replaces) {
                    values.clear(column);
                }
            } else if (quotesDeclareStrings && row.isQuoted(field)) {
                values.setField(column, row.field(field), DeclaredType.STRING);
            } else if (mark == DecimalMark.COMMA
                    && COMMA_NUMBER.matcher(row.field(field)).matches()
                    && (!quotesDeclareStrings || Double.isNaN(RealParser.parse(row.field(field))))) {
                values.setNumber(column, row.field(field).replace(".", "").replace(',', '.'), row.field(field));
            } else {
                values.setField(column, row.text(), row.from(field), row.to(field));
            }
        }
    }
}
