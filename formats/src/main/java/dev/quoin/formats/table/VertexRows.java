package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Exponents;
import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.BareIds;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ListSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table that declares a vertex in each row. The other fields may be wanted as columns. */
public final class VertexRows implements ParallelParser.Parser {
    private static final Pattern ID_NAME =
            Pattern.compile("(node|vertex|user)?(id|name|key|label)s?|nodes?|vertex|vertices");

    private final int idColumn;
    private final FieldValues values;
    private final boolean guarded;
    private final boolean readsExponents;
    private final ReadState state;
    private final EdgeSink sink;

    private VertexRows(int idColumn, FieldValues values, boolean guarded, boolean readsExponents, ReadState state) {
        this.idColumn = idColumn;
        this.values = values;
        this.guarded = guarded;
        this.readsExponents = readsExponents;
        this.state = state;
        sink = state.sink(0);
    }

    /**
     * Reads a table that is known to list vertices. The first row is a header only if its names or the values below
     * show that.
     */
    public static void read(Content content, boolean isUsersTable, ReadState state) throws IOException {
        ListSink list = state.list();
        if (list != null) {
            ListRows.read(content, list);
            return;
        }
        TextSample sample = Delimiters.sampleOfVertices(content);
        List<Line> rows = withoutTitles(sample.rows);
        Line top = rows.isEmpty() ? sample.end : rows.getFirst();
        // Names such as "New York" would be cut at their spaces.
        boolean wholeLines = sample.delimiter == RowSplitter.BLANKS
                && !SampledColumn.of(rows.stream().skip(1).toList(), 0).isNumeric()
                && !(top.width() > 1 && hasNames(top));
        if (wholeLines) {
            sample = new TextSample(content, (byte) '\t');
            rows = withoutTitles(sample.rows);
            top = rows.isEmpty() ? sample.end : rows.getFirst();
        }
        List<Line> below = rows.stream().skip(1).toList();
        boolean header = hasNames(top)
                || (state.allowsBareIds
                        && state.request.bipartite()
                        && BareIds.sideNamed(top.field(0), Map.of()) != Side.BOTH)
                || top.fields().stream()
                        .anyMatch(name -> !ColumnNames.isPosition(name)
                                && Column.find(state.request.keptColumns(), name) != Column.NONE)
                || isAboveNumbers(top, below);
        if (rows.size() < sample.rows.size()) {
            state.note("line " + sample.rows.getFirst().number() + " of "
                    + BadInputException.quote(content.source().plainName()) + ", "
                    + sample.rows.getFirst().quoted() + ", is no vertex and was skipped");
        }
        if (!header && top.width() > 1 && top.numbers() == 0) {
            state.note("the first row of "
                    + BadInputException.quote(content.source().plainName()) + ", " + top.quoted()
                    + ", was read as a vertex; if it is a header, name its column of ids 'id'");
        }
        TableSample table = header
                ? TableSample.named(top.fields(), TableSample.Header.FIRST_ROW, below, false)
                : TableSample.unnamed(Math.max(1, top.width()), rows, false);
        Line first = !header ? top : below.isEmpty() ? sample.end : below.getFirst();
        int id = TableShapes.vertices(table).idColumn();
        boolean isOwn = header && sample.hasGuards();
        boolean guarded = !state.request.keepsApostrophes() && (isOwn || state.removedGuards());
        List<String> names = FieldValues.names(header ? top.fields() : List.of(), table.width(), guarded);
        FieldValues values = new FieldValues(
                state.vertexFields(names, id, isUsersTable && header),
                state.request.decimalMark(),
                state.quotesDeclareStrings,
                true);
        content.skipHead(first.start());
        ParallelParser.parseInOrder(
                content,
                sample.delimiter,
                first.number() - 1,
                new VertexRows(id, values, guarded, !isOwn && state.mayHaveExponentIds(), state));
    }

    /**
     * Drops a line that declares the delimiter, and the rows above a header that have fewer fields than it, such as a
     * title.
     */
    static List<Line> withoutTitles(List<Line> sampled) {
        List<Line> rows = sampled.stream().dropWhile(Line::declaresDelimiter).toList();
        long widest = 0;
        boolean onlyWords = true;
        for (int index = 0; index < Math.min(Headers.MAX_TITLE_ROWS, rows.size()); index++) {
            Line row = rows.get(index);
            long filled =
                    row.fields().stream().filter(field -> !field.isEmpty()).count();
            onlyWords &= row.numbers() == 0;
            if (hasNames(row)
                    || (onlyWords
                            && SampledColumn.of(rows.subList(index + 1, rows.size()), 0)
                                    .isNumeric())) {
                return filled > widest ? rows.subList(index, rows.size()) : rows;
            }
            widest = Math.max(widest, filled);
        }
        return rows;
    }

    /** Returns whether a row of words stands above a column of numbers. */
    static boolean isAboveNumbers(Line top, List<Line> below) {
        return top.numbers() == 0
                && IntStream.range(0, top.width())
                        .anyMatch(column -> SampledColumn.of(below, column).isNumeric());
    }

    static boolean hasNames(Line row) {
        return row.fields().stream().map(ColumnNames::plain).anyMatch(name -> name.equals("id"))
                || ID_NAME.matcher(ColumnNames.plain(row.field(0))).matches();
    }

    @Override
    public void parse(RowSplitter row) {
        while (row.hasNext()) {
            if (row.peek() == '#' || row.peek() == '%') {
                row.nextLine();
                if (!Table.isIdWithCommentMark(row.field(0))) {
                    continue;
                }
                row.rewind();
            }
            row.next();
            if (row.count() > 0 && !TextSample.isDecoration(row)) {
                if (guarded && row.removeGuards()) {
                    state.note(FormulaGuard.NOTE);
                }
                int token = token(row, idColumn);
                sink.addVertex(token);
                if (values.any()) {
                    values.copy(row, sink.vertexValues(token));
                }
            }
        }
    }

    private int token(RowSplitter row, int column) {
        String id = column < row.count() ? row.field(column) : "";
        if (id.isEmpty()) {
            throw EdgeFields.fault(row, "has no id in column " + (column + 1));
        }
        if (state.request.bipartite() && !state.allowsBareIds && Side.of(id) == Side.BOTH) {
            throw EdgeFields.fault(
                    row,
                    "does not say its side; with --bipartite, a declared vertex is written left:ID or right:ID, or stands in --vertices");
        }
        return readsExponents && Exponents.matches(id)
                ? sink.token(Side.BOTH, Exponents.parse(id))
                : sink.token(Side.BOTH, row.text(), row.from(column), row.to(column));
    }
}
