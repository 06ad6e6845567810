package dev.quoin.formats.table;

import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.columns.Column;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the user what was guessed about a table's columns, and warns of columns that may have been misread. */
record ColumnNotes(TableSample table, Columns columns, ReadRequest request, ReadNotes notes) {
    /** A column that counts up for at least this many rows may well be an index. */
    private static final int MIN_INDEX_ROWS = 10;

    /** Matches words that imply the same kind of id at both endpoints, although the two columns' names differ. */
    private static final Pattern SAME_KIND_WORDS = Pattern.compile(
            "friend|parent|child|manager|boss|follow|neighbo|contact|reply|cit[ei]|other|related|target|source");

    private static final Pattern ITEM_WORDS = Pattern.compile(
            "movie|film|item|product|book|song|track|artist|album|game|business|tag|group|event|paper|course|page|video");

    /**
     * @param sure whether the endpoint columns have standard names or were chosen by the user
     * @param sameKind whether their names say that they hold the same kind of thing
     */
    void write(boolean sure, boolean sameKind) {
        if (!sure && !request.choosesEndpoints()) {
            noteGuess();
        }
        if (sure && !request.choosesEndpoints() && mayBePeriod()) {
            notes.note(
                    "the columns " + table.label(columns.source()) + " and " + table.label(columns.target())
                            + " look like years or Unix times, but were read as the ends; --source-column and --target-column choose others");
        }
        if (!request.bipartite() && (!sameKind || request.choosesEndpoints()) && suggestsTwoIdSpaces()) {
            notes.note("the sources and the targets look like two kinds of things, but share their ids, so that equal"
                    + " numbers are one vertex; --bipartite keeps them apart");
        }
        if (columns.weight() == Columns.NONE && request.weights()) {
            noteUnreadColumn();
        } else if (request.weightColumn() == null
                && table.column(columns.weight()).isUnixTimes()) {
            notes.note("column " + table.label(columns.weight())
                    + " looks like Unix times, but was read as the weight; --no-weights ignores it");
        } else if (request.weightColumn() == null
                && table.hasNames()
                && columns.weight() != Columns.NONE
                && ColumnNames.find(table.names(), ColumnNames.WEIGHTS) != columns.weight()) {
            notes.note("column " + table.label(columns.weight())
                    + " was read as the weight; --weight-column and --no-weights overrule that");
        }
    }

    private void noteGuess() {
        String choice = columns.describe(table);
        String options = "--source-column and --target-column overrule that";
        if (table.header() == TableSample.Header.FIRST_ROW && request.header() == null) {
            notes.note("the first row was read as a header, with " + choice + "; --no-header, " + options);
        } else if (table.hasNames() || columns.source() != 0 || (columns.target() != 1 && !hasArrows())) {
            notes.note("the columns were read as " + choice + "; " + options);
        } else if (mayBeIndexed()) {
            notes.note("column 1 counts the rows, as a data frame's index does, but was read as the source;"
                    + " if it is an index, add --source-column 2 --target-column 3");
        }
    }

    private boolean mayBePeriod() {
        List<SampledColumn> ends = List.of(table.column(columns.source()), table.column(columns.target()));
        return table.width() >= 4
                && ColumnNames.plain(table.names().get(columns.source())).equals("from")
                && ends.stream().allMatch(end -> end.isBetween(1000, 2100) || end.isUnixTimes())
                && table.rows().stream().noneMatch(row -> row.number(columns.source()) > row.number(columns.target()));
    }

    private boolean hasArrows() {
        return table.column(1).values().stream()
                .noneMatch(value -> value.codePoints().anyMatch(Character::isLetterOrDigit));
    }

    /**
     * Returns whether the first column may be a row index. In a path graph it counts up too, but so does the second
     * column.
     */
    private boolean mayBeIndexed() {
        SampledColumn third = table.column(2);
        return table.column(0).countsRows()
                && !third.isEmpty()
                && !third.isFractional()
                && (table.rows().size() >= MIN_INDEX_ROWS
                        || table.column(1).shared(third) > table.column(0).shared(table.column(1)))
                && table.rows().stream().limit(2).anyMatch(row -> row.number(1) != row.number(0) + 1);
    }

    /**
     * Returns whether the endpoints seem to be two kinds of numbered entities, judging by their names, or by ratings
     * and times that follow them as in MovieLens.
     */
    private boolean suggestsTwoIdSpaces() {
        if (!table.column(columns.source()).isWhole()
                || !table.column(columns.target()).isWhole()) {
            return false;
        }
        if (!table.hasNames()) {
            return table.column(2).isBetween(0.5, 5)
                    && table.column(2).distinct() > 1
                    && table.column(3).isUnixTimes();
        }
        String source = table.names().get(columns.source());
        String target = table.names().get(columns.target());
        List<String> both = List.of(source, target);
        String words = ColumnNames.plain(source) + " " + ColumnNames.plain(target);
        boolean twoKindsOfIds =
                both.stream().allMatch(name -> ColumnNames.plain(name).matches(".{3,}(id|ids|idx|key)"));
        return !ColumnNames.namesEndpoints(both, ReadRequest.DETECT)
                && NamePair.among(both, _ -> true).isEmpty()
                && !SAME_KIND_WORDS.matcher(words).find()
                && (twoKindsOfIds || ITEM_WORDS.matcher(words).find());
    }

    /** Notes an unread column that may be the weight, or else an unread text column right after the endpoints. */
    private void noteUnreadColumn() {
        for (int column : table.order()) {
            String name = table.names().get(column);
            SampledColumn values = table.column(column);
            boolean bookkeeping = table.hasNames()
                    ? ColumnNames.isIndex(name) || ColumnNames.isId(name) || isPaired(column)
                    : column < columns.source() || (column > columns.last() + 1 && !values.isFractional());
            boolean kept = Column.find(request.keptColumns(), table.hasNames() ? name : Integer.toString(column + 1))
                    != Column.NONE;
            if (!columns.uses(column) && !kept && !bookkeeping && values.isNumeric() && !values.isUnixTimes()) {
                notes.note("column " + table.label(column)
                        + " was not read; if it is the weight, name it with --weight-column");
                return;
            }
        }
        int after = Math.max(columns.source(), columns.target()) + 1;
        if (!table.hasNames()
                && !request.choosesEndpoints()
                && after < table.width()
                && request.keptColumns().isEmpty()
                && !table.rows().getFirst().field(after).startsWith("{")) {
            notes.note("column " + (after + 1)
                    + " holds text and was not read; --source-column and --target-column choose other ends");
        }
    }

    /** Returns whether a column belongs to a second pair of endpoints, such as a database's internal ids for them. */
    private boolean isPaired(int column) {
        return IntStream.range(0, table.width())
                .filter(other -> other != column && !columns.uses(other))
                .limit(TextSample.ROWS)
                .anyMatch(other -> NamePair.among(
                                List.of(
                                        table.names().get(Math.min(column, other)),
                                        table.names().get(Math.max(column, other))),
                                _ -> true)
                        .isPresent());
    }
}
