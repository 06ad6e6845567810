package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ReadNotes;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.Placeholders;
import dev.quoin.partitioner.text.RealParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a {@link Table} that are edges, checks them, and reads their weights. Each thread has its own. */
final class EdgeFields {
    private final Table table;
    private final Columns columns;
    private final boolean quotesDeclareStrings;
    private final ReadNotes notes;
    private final RealParser reals = new RealParser();
    private final byte[] firstName;
    private final List<byte[]> constants;
    private final @Nullable Pattern attribute;
    private boolean foundAttribute;

    /**
     * @param quotesDeclareStrings whether a number without quotes is a cell of a workbook, which has a point whatever
     *     the texts have
     */
    EdgeFields(Table table, boolean quotesDeclareStrings, ReadNotes notes) {
        this.quotesDeclareStrings = quotesDeclareStrings;
        this.table = table;
        this.columns = table.columns();
        this.notes = notes;
        firstName = Line.of(table.names()).field(0).getBytes(StandardCharsets.UTF_8);
        constants = table.constants().stream()
                .map(value -> value.getBytes(StandardCharsets.UTF_8))
                .toList();
        String key = table.attribute();
        attribute =
                key == null ? null : Pattern.compile("[{ ]'" + Pattern.quote(key) + "': (?:np\\.\\w+\\()?([^,})]*)");
    }

    /** Moves to the next row, and returns whether it is meant as an edge: not a comment, header or empty line. */
    boolean next(RowSplitter row) {
        int first = row.peek();
        if (first == '#' || first == '%') {
            row.nextLine();
            if (!isEdgeWithCommentMark(row)) {
                checkComment(row);
                return false;
            }
            notes.note("rows that start with # or % and have the shape of an edge were read as edges;"
                    + " a comment among them needs a space after its mark");
            row.rewind();
        }
        row.next();
        return row.count() > 0 && !repeatsHeader(row) && !TextSample.isDecoration(row);
    }

    /**
     * Checks that the row has no more fields than an edge, adds the table's constants to them, and removes any guards.
     *
     * @param hint what to add to an error message about the number of fields
     */
    void check(RowSplitter row, String hint) {
        boolean tooWide = row.count() > table.width() && !endsInComment(row);
        if (tooWide && !hasHarmlessExtras(row)) {
            throw fault(
                    row,
                    "has " + row.count() + " fields where other rows have " + table.width() + adviceOnExtras(row)
                            + hint);
        } else if (tooWide) {
            notes.note("some rows have more fields than the others, and those were not read");
        }
        if (!constants.isEmpty()) {
            row.setFields(table.width(), constants);
        }
        if (table.guarded() && row.removeGuards()) {
            notes.note(FormulaGuard.NOTE);
        }
        int type = table.type();
        if (type != Columns.NONE
                && type < row.count()
                && row.to(type) > row.from(type)
                && !row.field(type).equalsIgnoreCase(table.directed() ? "directed" : "undirected")) {
            throw new BadRowException("the type " + BadInputException.quote(row.field(type))
                    + " is not that of the first edge; choose for all with --directed or --undirected");
        }
    }

    /** Returns the message for a row that has passed {@link #check} but lacks an end or its weight, or else null. */
    @Nullable
    String lack(RowSplitter row, String hint) {
        int end = isEmpty(row, columns.source())
                ? columns.source()
                : isEmpty(row, columns.target()) ? columns.target() : Columns.NONE;
        if (end != Columns.NONE) {
            return BadInputException.quote(row.rawText()) + " is not an edge: it needs a source and a target" + hint
                    + (end < table.names().size()
                            ? ColumnNames.adviceOnMissing(table.names().get(end))
                            : "");
        }
        return lacksWeight(row)
                ? BadInputException.quote(row.rawText())
                        + " has no weight, unlike other rows; add one, or ignore all with --no-weights" + hint
                        + (table.names().isEmpty() ? "" : ColumnNames.adviceOnMissing(Column.WEIGHT))
                : null;
    }

    boolean lacksWeight(RowSplitter row) {
        return table.hasWeightColumn() && isEmpty(row, columns.weight());
    }

    /** Returns the weight of a row that does not {@linkplain #lacksWeight lack} it. */
    double weight(RowSplitter row) {
        if (attribute != null) {
            Matcher found = attribute.matcher(row.rawText());
            boolean hasWeight = found.find();
            foundAttribute |= hasWeight;
            return hasWeight ? weight(found.group(1)) : 1;
        }
        int column = columns.weight();
        if (column == Columns.NONE) {
            return 1;
        }
        double plain = table.mark() == DecimalMark.COMMA && (!quotesDeclareStrings || row.isQuoted(column))
                ? Double.NaN
                : reals.parse(row.text(), row.from(column), row.to(column));
        return Double.isFinite(plain) ? plain : weight(row.field(column));
    }

    /** Returns whether any row so far had the attribute that holds the weight. */
    boolean foundAttribute() {
        return foundAttribute;
    }

    static BadRowException fault(RowSplitter row, String problem) {
        return new BadRowException(BadInputException.quote(row.rawText()) + " " + problem);
    }

    private double weight(String text) {
        double value = table.mark().parse(text.strip());
        if (!Double.isFinite(value)) {
            throw new BadRowException("the weight " + BadInputException.quote(text)
                    + " is not a finite number; mend it, or use --weight-column or --no-weights");
        }
        return value;
    }

    private String adviceOnExtras(RowSplitter row) {
        boolean mayBeWeight =
                table.width() == 2 && row.count() == 3 && table.names().isEmpty() && DecimalMark.isNumber(row.field(2));
        if (table.delimiter() != RowSplitter.BLANKS) {
            return "; a field that holds the delimiter needs quotes";
        }
        return mayBeWeight
                ? "; give every row a weight, or ignore all with --no-weights"
                : "; an id that holds a space needs quotes";
    }

    private static boolean isEmpty(RowSplitter row, int column) {
        return column >= row.count() || row.from(column) == row.to(column);
    }

    /**
     * A row that is skipped as a comment may be an edge whose source a spreadsheet could not compute, or one that was
     * put aside.
     */
    private void checkComment(RowSplitter row) {
        if (row.count() > columns.last() && Placeholders.ERROR_CELLS.contains(row.field(0))) {
            throw fault(row, "starts with an error cell of a spreadsheet; mend or remove the row");
        } else if (row.count() == table.width()
                && table.delimiter() != RowSplitter.BLANKS
                && Table.isIdWithCommentMark(row.field(0))
                && isWhole(row, columns.target())) {
            notes.note("rows that start with # or % were skipped as comments, although some have the shape of an edge");
        }
    }

    private boolean isEdgeWithCommentMark(RowSplitter row) {
        return table.textIds()
                && row.count() > columns.last()
                && (table.delimiter() != RowSplitter.BLANKS
                        || row.count() == columns.last() + 1
                        || row.count() == table.width())
                && row.count() <= table.width()
                && Table.isIdWithCommentMark(row.field(0))
                && !row.field(0).substring(1).equals(Line.of(table.names()).field(0));
    }

    private boolean repeatsHeader(RowSplitter row) {
        return !table.names().isEmpty()
                && Arrays.equals(row.text(), row.from(0), row.to(0), firstName, 0, firstName.length)
                && row.fields().equals(table.names())
                // Quoin writes an edge that reads like the header with its target alone in quotes.
                && (row.isQuoted(0)
                        || !row.isQuoted(1)
                        || !table.names().getFirst().equals("source"));
    }

    private boolean endsInComment(RowSplitter row) {
        int field = table.width();
        return table.delimiter() == RowSplitter.BLANKS
                && row.to(field) > row.from(field)
                && row.text()[row.from(field)] == '#';
    }

    /**
     * Returns whether a row's extra fields cannot have shifted the fields that are read. An id seldom holds a tab, but
     * may well hold a comma or a space. An extra number may be a weight that other rows lack, or the digits after a
     * decimal comma.
     */
    private boolean hasHarmlessExtras(RowSplitter row) {
        int after = Math.min(columns.last() + 1, table.width());
        boolean followedByText = !DecimalMark.isNumber(row.field(after));
        return table.delimiter() == '\t'
                ? followedByText || after < table.width() || !table.names().isEmpty()
                : followedByText
                        && constants.isEmpty()
                        && isWhole(row, columns.source())
                        && isWhole(row, columns.target());
    }

    private static boolean isWhole(RowSplitter row, int column) {
        return WholeNumbers.matches(row.text(), row.from(column), row.to(column));
    }
}
