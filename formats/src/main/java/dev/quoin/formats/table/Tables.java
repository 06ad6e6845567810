package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.ListSink;
import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.TokenSet;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text tables of one input. Each part file is judged against the first that has edges, and read with its
 * columns if it resembles that.
 */
public final class Tables {
    /**
     * A first row that equals the edge count is noted only in a table of more rows than this, as it may do so by
     * chance.
     */
    private static final int MAX_COINCIDENTAL_ROWS = 2;

    private final ReadState state;
    private final ReadRequest request;
    private final boolean alone;
    private @Nullable Part earlier;
    private @Nullable Part latest;

    /** A file of edges, the number of fields in its rows, and its first rows. */
    private record Part(String file, TableShape.Edges shape, Table table, int width, List<Line> data) {}

    /** @param alone whether the input is a single file */
    public Tables(ReadState state, boolean alone) {
        this.state = state;
        this.request = state.request;
        this.alone = alone;
    }

    /**
     * Reads one table.
     *
     * @param declared the tokens that endpoints may have; null for any
     */
    public void read(Content content, TextSample sample, @Nullable TokenSet declared) throws IOException {
        Source source = content.source();
        Part before = earlier;
        boolean mayBeVertices = !alone && source.isNamedAsVertices();
        if (before != null && !mayBeVertices && continues(before, content.name(), sample)) {
            Table table = before.table().forPart(source.partitions().values(), hasGuards(before, sample));
            EdgeRows.Totals _ = readEdges(content, new Line(List.of(), 1, 0), before.shape(), table, declared);
            return;
        }
        TextLayout layout = new TextLayout(content.name(), sample, request, state);
        if (layout.data().isEmpty() && layout.names().isEmpty() && sample.complete) {
            return;
        }
        try {
            TableShape shape = before != null && !mayBeVertices && isLike(before, layout, sample)
                    ? before.shape()
                    : layout.decide(source.partitions(), alone, mayBeVertices);
            switch (shape) {
                case TableShape.Edges edges -> readEdges(content, sample, layout, edges, declared);
                case TableShape.Matrix _, TableShape.Vertices _
                when source.split().isSample() -> {}
                case TableShape.Matrix matrix -> MatrixRows.read(content, sample.delimiter, layout, matrix, state);
                case TableShape.Vertices _ when alone -> throw TableShapes.onlyVertices();
                case TableShape.Vertices _ -> {
                    state.note(BadInputException.quote(source.plainName()) + " was read as a table of vertices");
                    VertexRows.read(content, false, state);
                }
            }

        } catch (BadRowException e) {
            throw new BadInputException(content.name(), String.valueOf(e.getMessage()));
        }
    }

    /** Reads rows from the middle of the file whose sample was read last. */
    public void readSplit(Content content) throws IOException {
        Part file = Objects.requireNonNull(latest);
        EdgeRows.Totals _ = readEdges(content, new Line(List.of(), 1, 0), file.shape(), file.table(), null);
    }

    /** Returns whether a part file continues the previous one, with the same header or with none. */
    private boolean continues(Part before, String file, TextSample sample) throws BadInputException {
        if (sample.rows.isEmpty()) {
            return true;
        }
        if (before.table().names().isEmpty()
                || sample.delimiter != before.table().delimiter()) {
            return false;
        }
        if (sample.rows.getFirst().fields().equals(before.table().names())) {
            return true;
        }
        List<String> own = new TextLayout(file, sample, request, ReadNotes.NONE).names();
        // --header applies to the first file, which may be the only one with a header.
        boolean hasHeader = !own.isEmpty() && (request.header() == null || ColumnNames.namesEndpoints(own, request));
        if (hasHeader
                || sample.rows.stream()
                        .anyMatch(row -> row.fields().equals(before.table().names()))) {
            return false;
        }
        Line first = sample.rows.getFirst();
        boolean repeatsName = first.numbers() == 0
                && first.fields().stream()
                        .anyMatch(field -> !field.isEmpty()
                                && before.table().names().contains(field)
                                && !recurs(field, before.data()));
        List<String> chosen = Stream.of(request.sourceColumn(), request.targetColumn())
                .filter(Objects::nonNull)
                .toList();
        boolean byPosition = chosen.size() == 2 && chosen.stream().allMatch(ColumnNames::isPosition);
        if (!byPosition && (repeatsName || looksLikeNames(sample.rows, before.data()))) {
            if (request.header() != null && chosen.size() == 2) {
                return false;
            }
            Columns ends = before.shape().columns();
            throw new BadInputException(
                    file,
                    "its columns are not those of " + before.file() + ", if " + first.quoted()
                            + " is its header; give only the file of edges, or, if that row is an edge, add --source-column "
                            + (ends.source() + 1) + " --target-column " + (ends.target() + 1));
        }
        if (first.numbers() == 0
                && first.fields().stream()
                        .noneMatch(field -> recurs(field, before.data())
                                || recurs(field, sample.rows.subList(1, sample.rows.size())))) {
            state.note("the first row of " + BadInputException.quote(Source.plainName(file)) + ", " + first.quoted()
                    + ", was read as an edge, in the columns of "
                    + BadInputException.quote(Source.plainName(before.file())));
        }
        return true;
    }

    /**
     * Returns whether the first row is all words that do not recur, above a column whose values all have a digit or an
     * at sign, also in the {@code earlier} rows. Words in capitals are more likely symbols, such as those of genes.
     */
    private static boolean looksLikeNames(List<Line> rows, List<Line> earlier) {
        List<Line> below =
                Stream.concat(rows.stream().skip(1), earlier.stream()).toList();
        return rows.size() > 1
                && rows.getFirst().fields().stream()
                        .allMatch(field -> field.matches("(?=.*\\p{Ll})[\\p{L}_ ]+") && !recurs(field, below))
                && IntStream.range(0, rows.getFirst().width())
                        .anyMatch(column ->
                                below.stream().allMatch(row -> row.field(column).matches("(?s).*[\\d@].*")));
    }

    private static boolean recurs(String field, List<Line> rows) {
        return rows.stream().anyMatch(row -> row.fields().contains(field));
    }

    /** Refuses two files that were taken to have no header, but that start with some of the same names. */
    private void refuseSharedNames(Part before, String file, List<Line> data) throws BadInputException {
        if (request.header() != null
                || data.isEmpty()
                || before.data().isEmpty()
                || !looksLikeNames(before.data(), List.of())
                || !looksLikeNames(data, List.of())) {
            return;
        }
        List<String> names = before.data().getFirst().fields();
        if (names.equals(data.getFirst().fields())) {
            throw new BadInputException(
                    file,
                    "its first row, " + data.getFirst().quoted() + ", is also that of " + before.file()
                            + "; choose with --header or --no-header");
        } else if (!Collections.disjoint(names, data.getFirst().fields())) {
            throw new BadInputException(
                    file,
                    "its columns are not those of " + before.file() + ", if "
                            + data.getFirst().quoted()
                            + " is its header; give only the file of edges, or, if the files have no headers, add --no-header");
        }
    }

    /** A part with a header of its own says by that whether it has guards. */
    private boolean hasGuards(Part before, TextSample sample) {
        boolean hasHeader = !sample.rows.isEmpty()
                && sample.rows.getFirst().fields().equals(before.table().names());
        return hasHeader
                ? !request.keepsApostrophes() && sample.hasGuards()
                : before.table().guarded();
    }

    private static boolean isLike(Part before, TextLayout layout, TextSample sample) {
        return layout.names().equals(before.table().names())
                && layout.width() == before.width()
                && sample.delimiter == before.table().delimiter();
    }

    private void readEdges(
            Content content, TextSample sample, TextLayout layout, TableShape.Edges shape, @Nullable TokenSet declared)
            throws IOException {
        Part before = earlier;
        Table table = layout.table(shape, content.source().partitions());
        boolean hasRows = !layout.data().isEmpty() || !sample.complete;
        if (hasRows
                && before != null
                && layout.names().isEmpty()
                && before.table().names().isEmpty()) {
            refuseSharedNames(before, content.name(), layout.data());
        }
        if (hasRows
                && before != null
                && !isLike(before, layout, sample)
                && !(before.shape().sure() && shape.sure())) {
            Columns own = shape.columns();
            Columns earlierColumns = before.shape().columns();
            boolean bothNamed =
                    !layout.names().isEmpty() && !before.table().names().isEmpty();
            if (bothNamed || own.source() != earlierColumns.source() || own.target() != earlierColumns.target()) {
                throw ReadState.otherColumns(content.name(), before.file());
            }
        }
        state.detail("delimiter", Delimiters.describe(table.delimiter()));
        state.detail("header", table.names().isEmpty() ? "no" : "yes");
        if (hasRows) {
            Line names = Line.of(table.names());
            state.declareEnds(
                    content.name(),
                    names.field(shape.columns().source()),
                    names.field(shape.columns().target()),
                    shape.sure());
            state.declareEdgeTable();
            earlier = before != null ? before : new Part(content.name(), shape, table, layout.width(), layout.data());
        }
        long edges = readEdges(content, firstRow(sample, layout), shape, table, declared)
                .edges();
        if (table.names().isEmpty()
                && request.header() == null
                && edges > MAX_COINCIDENTAL_ROWS
                && countsRest(layout.data(), edges - 1)) {
            state.note("the first row, " + layout.first().quoted()
                    + ", was read as an edge; if it counts the vertices and the edges, add --header");
        }
    }

    /** In a list of pairs, a row of two vertices is no comment even if it stands above all others. */
    private Line firstRow(TextSample sample, TextLayout layout) {
        ListSink list = state.list();
        return sample.commentRows.stream()
                .filter(row -> list != null
                        && row.number() < layout.first().number()
                        && list.knows(row.field(0))
                        && list.knows(row.field(1)))
                .findFirst()
                .orElse(layout.first());
    }

    private EdgeRows.Totals readEdges(
            Content content, Line first, TableShape.Edges shape, Table table, @Nullable TokenSet declared)
            throws IOException {
        EndRules ends = EndRules.named(state.declareIdSpaces(content.name(), shape.idSpaces()), declared);
        latest = new Part(content.name(), shape, table, table.width(), List.of());
        if (content.source().split().isSample()) {
            if (earlier != null && table.attribute() == null) {
                state.declareKind(content.name(), table.directed(), table.hasWeightColumn());
            }
            return new EdgeRows.Totals(0, false);
        }
        EdgeRows.Totals totals = EdgeRows.read(content, first, table, ends, state);
        if (totals.edges() > 0) {
            state.declareKind(content.name(), table.directed(), totals.weighted());
        }
        return totals;
    }

    /** Returns whether the first row is "vertices edges" or "rows columns entries" for the rows after it. */
    private static boolean countsRest(List<Line> data, long rest) {
        Line first = data.isEmpty() ? Line.of(List.of()) : data.getFirst();
        return first.isAllWhole()
                && (first.width() == 2 || (first.width() == 3 && first.number(0) == first.number(1)))
                && first.number(first.width() - 1) == (double) rest
                && data.stream().skip(1).allMatch(row -> Math.max(row.number(0), row.number(1)) <= first.number(0));
    }
}
