package dev.quoin.formats.table;

import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.Placeholders;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the header of a text table and any title rows above it, and so where the data starts. */
final class Headers {
    static final int MAX_TITLE_ROWS = 20;

    /** Stands for a row that was not found. */
    private static final int NONE = -1;

    /** Nouns that often name a pair of columns, as in {@code gene1} and {@code gene2}. */
    private static final List<String> NOUNS = ColumnNames.list(
            "node vertex protein gene user person author name id city word item actor character interactor entity");

    /**
     * The start of a table.
     *
     * @param names the column names; empty without a header
     * @param first the row at which the data starts
     * @param data the sampled rows from there on, without comments
     */
    record Start(List<String> names, TableSample.Header header, Line first, List<Line> data) {}

    private final TextSample sample;
    private final List<Line> rows;
    private final ReadRequest request;
    private final ReadNotes notes;

    Headers(TextSample sample, ReadRequest request, ReadNotes notes) {
        this.sample = sample;
        this.rows = sample.rows.stream().dropWhile(Line::declaresDelimiter).toList();
        this.request = request;
        this.notes = notes;
    }

    Start find(String file) throws BadInputException {
        boolean allowed = !Boolean.FALSE.equals(request.header()) && !rows.isEmpty();
        int titles = titles();
        int header = allowed ? evidentHeader(file) : NONE;
        List<String> commented = allowed && header == NONE ? commentedNames(rows.get(titles)) : List.of();
        if (allowed && header == NONE && commented.isEmpty() && request.header() != null) {
            header = firstFullRow();
        }
        return header == NONE ? withoutHeader(titles, commented) : below(header);
    }

    private Start below(int header) {
        List<Line> data = rows.subList(header + 1, rows.size());
        Line first = firstCommentRow(rows.get(header).number(), data.isEmpty() ? sample.end : data.getFirst());
        if (header > 0) {
            notes.detail("title rows", header);
        }
        Line names = rows.get(header);
        // A header of numbers gives no names. It is dropped, or an edge equal to it would be skipped as a repeated
        // header.
        boolean numbered = names.numbers() == names.width()
                && names.width() <= 4
                && !numbersColumns(header)
                && request.format() != FileFormat.MATRIX;
        return numbered
                ? new Start(List.of(), TableSample.Header.NONE, first, data)
                : new Start(withRowNames(names.fields(), data), TableSample.Header.FIRST_ROW, first, data);
    }

    private Start withoutHeader(int titles, List<String> commented) {
        List<Line> data = rows.subList(titles, rows.size());
        Line first = data.isEmpty() ? sample.end : data.getFirst();
        if (titles > 0) {
            notes.detail("title rows", titles);
            notes.note("line " + rows.getFirst().number() + ", "
                    + rows.getFirst().quoted() + ", is no edge and was skipped");
        }
        if (!commented.isEmpty()) {
            return new Start(commented, TableSample.Header.ADVISORY, first, data);
        }
        if (request.header() == null && !data.isEmpty()) {
            noteDoubtfulFirstRow(data);
        }
        return new Start(
                List.of(),
                TableSample.Header.NONE,
                titles == 0 && idsHaveCommentMarks() ? firstCommentRow(0, first) : first,
                data);
    }

    private void noteDoubtfulFirstRow(List<Line> data) {
        Line first = data.getFirst();
        boolean asPandas = sample.delimiter != RowSplitter.BLANKS
                && first.width() <= 4
                && ColumnNames.areDefaultNames(first.fields())
                && data.size() > 1
                && !recurs(first.fields().subList(0, Math.min(2, first.width())), data.subList(1, data.size()));
        if (asPandas || (!hasIntegerIds(first) && first.numbers() == 0)) {
            notes.note("the first row, " + first.quoted() + ", was read as an edge; if it is a header, add --header");
        }
    }

    /**
     * Returns the first row that starts with # or % between line {@code after} and row {@code first}, or else
     * {@code first}.
     */
    private Line firstCommentRow(int after, Line first) {
        return sample.commentRows.stream()
                .filter(row -> row.number() > after && row.number() < first.number())
                .findFirst()
                .orElse(first);
    }

    /** Returns the row that is clearly a header, judging by its names or the values below it, or {@link #NONE}. */
    private int evidentHeader(String file) throws BadInputException {
        for (int i = 0; i < Math.min(MAX_TITLE_ROWS, rows.size()); i++) {
            if ((ColumnNames.namesEndpoints(rows.get(i).fields(), request) && !hasWeightLikeData(i))
                    || (i == 0 && ColumnNames.startWithIdAndLabel(rows.get(i).fields()))) {
                return belowTitles(i, file);
            }
        }
        int text = 0;
        while (text < Math.min(MAX_TITLE_ROWS, rows.size()) && !hasIntegerIds(rows.get(text))) {
            text++;
        }
        if (text > 0 && isTextAboveIntegers(text - 1)) {
            return text - 1;
        }
        int full = firstFullRow();
        return isFrameWithoutNames(rows.get(full))
                        || labelsColumns(full)
                        || numbersColumns(full)
                        || isTextAboveValues(full)
                        || namesPair(full)
                ? full
                : NONE;
    }

    private int firstFullRow() {
        int width = TextSample.usualWidth(rows);
        int full = 0;
        while (rows.get(full).width() < width - 1 || rows.get(full).width() < Math.min(2, width)) {
            full++;
        }
        return full;
    }

    /** Returns the number of rows at the top that cannot be edges: words, or the counts of vertices and edges. */
    private int titles() {
        int width = TextSample.usualWidth(rows.reversed());
        int titles = 0;
        while (width >= 2 && titles < Math.min(MAX_TITLE_ROWS, rows.size() - 1) && isTitle(titles, width)) {
            titles++;
        }
        return titles;
    }

    private boolean isTitle(int index, int width) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, rows.size());
        List<Line> full = below.stream().filter(other -> other.width() == width).toList();
        if (row.width() == width || 2 * full.size() < below.size() || full.isEmpty()) {
            return false;
        }
        boolean integersBelow = full.stream().allMatch(this::hasIntegerIds);
        if (row.isAllWhole()) {
            double largest = full.stream()
                    .mapToDouble(edge -> Math.max(edge.number(0), edge.number(1)))
                    .max()
                    .orElse(0);
            boolean countsEdges = sample.complete
                    ? row.number(row.width() - 1) == full.size()
                    : row.number(row.width() - 1) >= full.size();
            boolean countsVertices = integersBelow && row.number(0) >= largest;
            return row.width() == 1 ? countsEdges || countsVertices : row.width() <= 3 && countsEdges && countsVertices;
        }
        boolean isProse = sample.delimiter == RowSplitter.BLANKS && (row.numbers() == 0 || integersBelow);
        return !recurs(row.fields(), below) && !row.isNumber(0) && (row.width() == 1 || isProse || integersBelow);
    }

    /** Returns whether every row has a numeric third field, in which case the words "from" and "to" are an edge. */
    private boolean hasWeightLikeData(int row) {
        return rows.get(row).isNumber(2) && rows.stream().allMatch(other -> other.isNumber(2));
    }

    private int belowTitles(int header, String file) throws BadInputException {
        Line names = rows.get(header);
        Line below = header + 1 < rows.size() ? rows.get(header + 1) : names;
        for (Line above : rows.subList(0, header)) {
            boolean likeData = above.width() == names.width()
                    && !above.fields().contains("")
                    && IntStream.range(0, names.width()).allMatch(i -> above.isNumber(i) == below.isNumber(i));
            if (likeData && request.header() == null) {
                throw new BadInputException(
                        file,
                        names.number(),
                        names.quoted() + " looks like a header, but line " + above.number()
                                + " above it looks like an edge; choose with --header or --no-header");
            }
        }
        return header;
    }

    private boolean isTextAboveIntegers(int index) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, rows.size());
        int width = TextSample.usualWidth(below);
        boolean integersBelow = !below.isEmpty()
                && 2 * below.stream().filter(this::hasIntegerIds).count() > below.size()
                && rows.subList(0, index).stream()
                        .noneMatch(above -> above.width() == width
                                && (above.isNumber(2)
                                        || index > below.size()
                                        || recurs(
                                                above.fields(),
                                                rows.stream()
                                                        .filter(other -> !other.equals(above))
                                                        .toList())));
        boolean recurs = recurs(
                row.fields(),
                below.stream()
                        .filter(other -> !other.fields().equals(row.fields()))
                        .toList());
        boolean fits = row.width() >= 2
                && (row.width() == width
                        || (row.width() > width && sample.delimiter != RowSplitter.BLANKS)
                        || hasRowNames(row.fields(), below));
        return integersBelow && !recurs && fits && row.numbers() == 0;
    }

    /** Returns whether a row of words stands above a column that holds only numbers, or only dates. */
    private boolean isTextAboveValues(int index) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, rows.size());
        boolean fits = row.width() >= TextSample.usualWidth(below) || hasRowNames(row.fields(), below);
        return row.numbers() == 0
                && fits
                && (row.width() > 2 || (below.size() > 1 && !recurs(row.fields(), below)))
                && (sample.delimiter != RowSplitter.BLANKS || row.width() <= TextSample.usualWidth(below))
                && IntStream.range(0, row.width()).anyMatch(column -> {
                    SampledColumn values = SampledColumn.of(below, column);
                    boolean mayBeId = column < 2 && recurs(row.fields(), below);
                    return !mayBeId
                            && (values.isNumeric()
                                    || (values.isDates()
                                            && !SampledColumn.of(List.of(row), column)
                                                    .isDates()));
                });
    }

    /** Returns whether a row has a pair of names, such as {@code gene1} and {@code gene2}, unlike the ids below it. */
    private boolean namesPair(int index) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, rows.size());
        return !below.isEmpty()
                && row.numbers() == 0
                && !recurs(row.fields(), below)
                && NamePair.among(row.fields(), _ -> true)
                        .filter(pair -> pair.byMeaning()
                                || pair.stem().stream()
                                        .anyMatch(word -> NOUNS.contains(word)
                                                && below.stream()
                                                        .noneMatch(other -> String.join(" ", other.fields())
                                                                .toLowerCase(Locale.ROOT)
                                                                .contains(word))))
                        .isPresent();
    }

    /** Returns whether the words of a row come back as the first fields of rows of numbers, as a matrix's labels do. */
    private boolean labelsColumns(int index) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, rows.size());
        return below.size() > 1
                && row.numbers() <= (row.field(0).isEmpty() ? row.width() : 0)
                && below.stream()
                        .allMatch(other -> row.fields().contains(other.field(0))
                                && other.width() > 2
                                && other.numbers() >= other.width() - 1);
    }

    /**
     * Returns whether a row numbers the columns of a matrix. Either it is a word followed by rising ids, or it stands
     * above a square and counts from 0 or the square has a zero diagonal.
     */
    private boolean numbersColumns(int index) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, rows.size());
        boolean square = sample.complete ? below.size() == row.width() : below.size() <= row.width();
        return row.width() > 3
                && below.size() > 1
                && below.stream().allMatch(other -> other.numbers() == row.width())
                && (row.isNumber(0)
                        ? square
                                && (ColumnNames.areDefaultNames(row.fields())
                                        || (Set.copyOf(row.fields()).size() == row.width()
                                                && IntStream.range(0, below.size())
                                                        .allMatch(i ->
                                                                below.get(i).number(i) == 0)))
                        : IntStream.range(2, row.width())
                                .allMatch(i -> row.isWhole(i) && row.number(i) > row.number(i - 1)));
    }

    /** Returns whether a row is a data frame's header: the index column has no name, and other names may be numbers. */
    private boolean isFrameWithoutNames(Line row) {
        boolean emptyColumn = SampledColumn.of(rows, 0).isEmpty();
        return row.width() > 2 && row.field(0).isEmpty() && !emptyColumn;
    }

    private static boolean recurs(List<String> fields, List<Line> below) {
        return below.stream()
                .anyMatch(other ->
                        Stream.of(other.field(0), other.field(1)).anyMatch(id -> !id.isEmpty() && fields.contains(id)));
    }

    private boolean hasIntegerIds(Line row) {
        return row.isWhole(position(request.sourceColumn(), 0)) && row.isWhole(position(request.targetColumn(), 1));
    }

    private static int position(@Nullable String choice, int usual) {
        return choice != null && ColumnNames.isPosition(choice) ? Integer.parseInt(choice) - 1 : usual;
    }

    private List<String> withRowNames(List<String> names, List<Line> data) {
        if (!hasRowNames(names, data)) {
            return names;
        }
        if (!sample.isQuoted(data.getFirst())) {
            notes.note(
                    "the rows have one field more than the header, so their first was taken for a row name, as R writes it;"
                            + " if it is not, name every column");
        }
        return Stream.concat(Stream.of(""), names.stream()).toList();
    }

    /**
     * Returns whether each data row starts with a row name that has no field in the header. R writes no name for that
     * column, and an empty name is invisible between blanks.
     */
    private boolean hasRowNames(List<String> names, List<Line> data) {
        if (data.isEmpty() || !data.stream().allMatch(row -> row.width() == names.size() + 1)) {
            return false;
        }
        SampledColumn labels = SampledColumn.of(data, 0);
        boolean rising = data.size() > 1
                && labels.isWhole()
                && IntStream.range(1, data.size())
                        .allMatch(i -> data.get(i).number(0) > data.get(i - 1).number(0));
        boolean quoted = data.stream().allMatch(sample::isQuoted) && labels.distinct() == data.size();
        // In a comma-separated file, an extra field more often comes from a decimal comma.
        boolean likeEnds = !SampledColumn.of(data, 2).isFractional() && (sample.delimiter != ',' || names.size() == 2);
        return (rising && likeEnds)
                || (quoted && labels.isWhole())
                || (data.size() > 1 && names.containsAll(labels.values()));
    }

    /**
     * Returns the names in the last comment above the data, if it names each column and is not prose, or an empty list.
     */
    private List<String> commentedNames(Line first) {
        List<Line> above = sample.commentRows.stream()
                .filter(row -> row.number() < first.number())
                .toList();
        if (above.isEmpty()) {
            return List.of();
        }
        List<String> names = sample.fieldsOfComment(above.getLast());
        boolean delimited = sample.delimiter != RowSplitter.BLANKS || sample.hasTabs(above.getLast());
        boolean named = ColumnNames.namesEndpoints(names, request)
                || NamePair.among(names, _ -> true).isPresent()
                || (request.header() != null && first.numbers() > 0)
                || (delimited && (names.size() > 2 || request.header() != null));
        boolean mayBeEdge = idsHaveCommentMarks() && !ColumnNames.namesEndpoints(names, request);
        return named
                        && !mayBeEdge
                        && names.size() == first.width()
                        && Line.of(names).numbers() == 0
                ? names
                : List.of();
    }

    /**
     * Returns whether ids that start with # or %, such as hashtags, occur where they cannot be comments above the data.
     */
    private boolean idsHaveCommentMarks() {
        int firstRow = rows.isEmpty() ? Integer.MAX_VALUE : rows.getFirst().number();
        int width = TextSample.usualWidth(rows.isEmpty() ? sample.commentRows : rows);
        return Stream.concat(rows.stream(), sample.commentRows.stream())
                .filter(row -> row.width() == width)
                .anyMatch(row -> Table.isIdWithCommentMark(row.field(1))
                        || Placeholders.ERROR_CELLS.contains(row.field(0))
                        || (row.number() > firstRow && Table.isIdWithCommentMark(row.field(0))));
    }
}
