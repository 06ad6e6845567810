package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes how to parse the rows of a text table as edges.
 *
 * @param names the header, which is skipped wherever it recurs; empty if there is none
 * @param width the usual number of fields in a row
 * @param textIds whether most sampled ids are text, so that a row that starts with {@code #} or {@code %} may be an
 *     edge
 * @param attribute the weight's key in the dictionary that NetworkX writes after the two ids; null if there is none
 * @param type the column that says Directed or Undirected, or {@link Columns#NONE}
 * @param guarded whether {@linkplain dev.quoin.formats.input.FormulaGuard guards} are removed from the fields
 * @param constants the values of further columns after the row's own, which come from the names of folders
 */
public record Table(
        byte delimiter,
        List<String> names,
        Columns columns,
        int width,
        DecimalMark mark,
        boolean textIds,
        @Nullable String attribute,
        int type,
        boolean directed,
        boolean guarded,
        List<String> constants) {
    /** The width that allows any number of fields after those that are read. */
    public static final int ANY_WIDTH = Integer.MAX_VALUE;

    /** Returns the table for a format that has fixed columns. */
    public static Table fixed(byte delimiter, Columns columns, int width) {
        return new Table(
                delimiter,
                List.of(),
                columns,
                width,
                DecimalMark.UNKNOWN,
                false,
                null,
                Columns.NONE,
                true,
                false,
                List.of());
    }

    /** Returns whether a column holds the weight. */
    public boolean hasWeightColumn() {
        return columns.weight() != Columns.NONE;
    }

    /**
     * Returns this table for another part file, with that one's constants. A table without constants ignores
     * {@code values}.
     */
    Table forPart(Collection<String> values, boolean hasGuards) {
        return new Table(
                delimiter,
                names,
                columns,
                width,
                mark,
                textIds,
                attribute,
                type,
                directed,
                hasGuards,
                constants.isEmpty() ? constants : List.copyOf(values));
    }

    /**
     * Returns whether a field is an id such as {@code #java}, and not the start of a comment such as {@code # java}.
     */
    static boolean isIdWithCommentMark(String field) {
        return field.length() > 1 && "#%".indexOf(field.charAt(0)) >= 0 && "#% ".indexOf(field.charAt(1)) < 0;
    }
}
