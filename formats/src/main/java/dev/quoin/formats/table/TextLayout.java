package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.BareIds;
import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one text table is laid out: where its data starts, how its fields are written, and the shape that
 * {@link TableShapes} finds in it.
 */
public final class TextLayout {
    /** The error message for a text whose second field is a dictionary of attributes. */
    public static final String MULTILINE_LIST =
            "it is a multiline adjacency list of NetworkX, which is not read; write it with write_edgelist";

    private static final Pattern UNDIRECTED = Pattern.compile("(?i)#\\s*undirected graph\\b.*");
    private static final Pattern NUMERIC_ATTRIBUTE = Pattern.compile("[{ ]'([^']+)': (?:np\\.\\w+\\()?-?\\d");

    private final TextSample sample;
    private final ReadRequest request;
    private final ReadNotes notes;
    private final Headers.Start start;
    private final List<Line> data;

    /** Finds the header. */
    public TextLayout(String file, TextSample sample, ReadRequest request, ReadNotes notes) throws BadInputException {
        this.sample = sample;
        this.request = request;
        this.notes = notes;
        start = new Headers(sample, request, notes).find(file);
        data = start.data().isEmpty()
                ? sample.commentRows.stream()
                        .filter(row -> row.number() >= start.first().number())
                        .toList()
                : start.data();
    }

    /** Returns the row at which the data starts. */
    public Line first() {
        return start.first();
    }

    /** Returns the names in the header, or an empty list if there is no header. */
    public List<String> names() {
        return start.names();
    }

    List<Line> data() {
        return data;
    }

    /**
     * Returns the number of fields per row. Without a header this is the most common number, so errors name the odd
     * row.
     */
    int width() {
        if (!names().isEmpty()) {
            return names().size();
        }
        int chosen = request.columns().stream()
                .filter(column -> column.matches("\\d{1,3}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(2);
        List<Line> full = data.stream().filter(row -> row.width() >= 2).toList();
        return full.isEmpty() ? Math.max(2, chosen) : TextSample.usualWidth(full);
    }

    /**
     * Returns the sample from which the table's shape is decided.
     *
     * @param partitions the columns that the names of folders add, such as {@code year=2020}
     * @param alone whether this file is the whole input
     */
    TableSample tableSample(Map<String, String> partitions, boolean alone) {
        boolean complete = alone && sample.complete;
        if (!usesPartitions(partitions)) {
            return names().isEmpty()
                    ? TableSample.unnamed(width(), data, complete)
                    : TableSample.named(names(), start.header(), data, complete);
        }
        int own = ownWidth();
        List<String> names = Stream.concat(
                        IntStream.range(0, own).mapToObj(Line.of(names())::field), partitions.keySet().stream())
                .toList();
        List<Line> rows = data.stream()
                .map(row -> Line.of(
                        Stream.concat(IntStream.range(0, own).mapToObj(row::field), partitions.values().stream())
                                .toList()))
                .toList();
        return TableSample.named(names, names().isEmpty() ? TableSample.Header.SCHEMA : start.header(), rows, false);
    }

    /**
     * Decides what the table holds.
     *
     * @throws BadRowException if it cannot be read without an option
     */
    public TableShape decide(Map<String, String> partitions, boolean alone, boolean mayBeVertices) {
        if (hasAttributes()) {
            notes.detail(BareIds.COLUMNS_DETAIL, "source 1, target 2");
            return new TableShape.Edges(new Columns(0, 1, Columns.NONE), true, "", Columns.NONE, true);
        }
        TableShape shape = TableShapes.decide(tableSample(partitions, alone), mayBeVertices, request, notes);
        if (shape instanceof TableShape.Edges edges && names().isEmpty() && !request.choosesEndpoints()) {
            refuseLists(edges.columns());
        }
        return shape;
    }

    /** Returns the description of how to parse the rows of a table of edges. */
    public Table table(TableShape.Edges edges, Map<String, String> partitions) {
        Columns columns = edges.columns();
        List<Line> rows = tableSample(partitions, false).rows();
        boolean textIds =
                2 * rows.stream().filter(row -> row.isWhole(columns.source())).count() <= rows.size();
        boolean lenient = hasAttributes()
                || (sample.delimiter == RowSplitter.BLANKS
                        && (!request.weights() || (width() > 2 && request.format() != null)));
        boolean statedUndirected = sample.commentRows.stream()
                .anyMatch(row -> row.number() < first().number()
                        && UNDIRECTED.matcher(String.join(" ", row.fields())).matches());
        Table table = new Table(
                sample.delimiter,
                names(),
                columns,
                usesPartitions(partitions) ? ownWidth() : lenient ? Table.ANY_WIDTH : width(),
                mark(rows, columns),
                textIds && !rows.isEmpty(),
                hasAttributes() && request.weights() ? attribute() : null,
                edges.type(),
                edges.directed() && !statedUndirected,
                !names().isEmpty() && !request.keepsApostrophes() && sample.hasGuards(),
                usesPartitions(partitions) ? List.copyOf(partitions.values()) : List.of());
        if (table.mark() == DecimalMark.COMMA) {
            notes.detail(ReadReport.DECIMAL_MARK, "comma");
        }
        return table;
    }

    /**
     * Returns whether to add the partition columns. Without a header, one must have a standard name or be chosen by the
     * user.
     */
    private boolean usesPartitions(Map<String, String> partitions) {
        List<String> keys = List.copyOf(partitions.keySet());
        boolean hasRole = Stream.of(ColumnNames.SOURCES, ColumnNames.TARGETS, ColumnNames.WEIGHTS)
                .anyMatch(wanted -> ColumnNames.find(keys, wanted) != Columns.NONE);
        return !keys.isEmpty()
                && keys.stream().noneMatch(names()::contains)
                && (!names().isEmpty() || hasRole || request.columns().stream().anyMatch(keys::contains));
    }

    private int ownWidth() {
        return names().isEmpty() ? TextSample.usualWidth(data) : names().size();
    }

    private boolean hasAttributes() {
        return names().isEmpty()
                && !request.choosesEndpoints()
                && !data.isEmpty()
                && data.stream().allMatch(row -> row.field(2).startsWith("{"));
    }

    private String attribute() {
        List<String> numeric = data.stream()
                .flatMap(row -> NUMERIC_ATTRIBUTE
                        .matcher(String.join(" ", row.fields()))
                        .results())
                .map(key -> key.group(1))
                .distinct()
                .toList();
        String chosen = request.weightColumn();
        if (chosen != null && sample.complete && !numeric.contains(chosen)) {
            throw new BadRowException("no edge has a numeric attribute " + BadInputException.quote(chosen)
                    + (numeric.isEmpty() ? "" : "; they have " + ColumnNames.quoted(numeric)));
        }
        String key = Objects.requireNonNullElse(chosen, "weight");
        if (numeric.contains(key)) {
            notes.detail("weight", "the attribute " + BadInputException.quote(key));
        } else {
            WeightAttributes.noteUnread(numeric, notes);
        }
        return key;
    }

    /** Refuses adjacency lists and ids with spaces, which show as endpoint ids that recur in later columns. */
    private void refuseLists(Columns columns) {
        if (data.stream()
                        .anyMatch(row -> row.field(1).startsWith("{")
                                && row.fields().getLast().endsWith("}"))
                && sample.delimiter == RowSplitter.BLANKS) {
            throw new BadRowException(MULTILINE_LIST);
        }
        int width = width();
        boolean ragged = data.stream().anyMatch(row -> row.width() != width);
        SampledColumn first = SampledColumn.of(data, 0);
        SampledColumn second = SampledColumn.of(data, 1);
        boolean idsRecur = IntStream.range(2, Math.min(width + 1, TextSample.ROWS))
                .filter(column -> !columns.uses(column))
                .mapToObj(column -> SampledColumn.of(data, column))
                .anyMatch(later -> later.isText() && later.shared(first) + later.shared(second) > 0);
        if (idsRecur && (ragged || sample.delimiter == RowSplitter.BLANKS)) {
            throw new BadRowException(
                    "its rows have more ids than two. If ids hold spaces, write the edge list with tabs or commas"
                            + " between them; if a row lists a vertex and its neighbours, add --format adjacency");
        }
    }

    private DecimalMark mark(List<Line> rows, Columns columns) {
        if (request.decimalMark() != DecimalMark.UNKNOWN) {
            return request.decimalMark();
        }
        List<String> weights = SampledColumn.of(rows, columns.weight()).values();
        DecimalMark proven = DecimalMark.provenBy(weights);
        boolean commas = weights.stream().anyMatch(weight -> weight.contains(","));
        // Spreadsheets separate fields with semicolons where the comma is the decimal mark.
        return proven == DecimalMark.UNKNOWN && commas && sample.delimiter == ';' ? DecimalMark.COMMA : proven;
    }
}
