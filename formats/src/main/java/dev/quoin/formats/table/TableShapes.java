package dev.quoin.formats.table;

import dev.quoin.formats.read.BareIds;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Decides a table's shape and the roles of its columns from their names and sampled values. The readers of text,
 * Parquet, spreadsheets, JSON and Spark all use it. The outcome is certain, or a guess with a note, or an error that
 * names an option.
 */
public final class TableShapes {
    /** Rows with fewer numbers than this are ordinary edges, even in a table of only two rows. */
    private static final int MIN_TRANSPOSED_WIDTH = 5;

    /** Matches words for the direction of an edge in the languages that Gephi is translated into, and similar words. */
    private static final Pattern DIRECTION =
            Pattern.compile("(?iu)orient|dirig|direc|direz|gericht|skier|направ|ориент|向|mutual|mixed");

    private static final String AS_EDGES = "to read an edge from each row, add --source-column 1 --target-column 2";

    private TableShapes() {}

    /**
     * Returns the shape of a table that is expected to hold edges.
     *
     * @param mayBeVertices whether the table is one of several files, and its name says that it lists vertices
     * @throws BadRowException if the table cannot be read without an option
     */
    public static TableShape decide(TableSample table, boolean mayBeVertices, ReadRequest request, ReadNotes notes) {
        if (request.format() == FileFormat.MATRIX) {
            return MatrixDetector.declaredShape(table);
        }
        boolean namesEnds = table.hasNames() && ColumnNames.namesEndpoints(table.names(), request);
        if (!namesEnds
                && (mayBeVertices || (!request.choosesEndpoints() && ColumnNames.startWithIdAndLabel(table.names())))) {
            return vertices(table);
        }
        if (!namesEnds && request.columns().isEmpty() && request.format() != FileFormat.EDGES) {
            TableShape.Matrix matrix = MatrixDetector.detect(table.reordered(), request, notes);
            if (matrix != null) {
                return matrix;
            }
            refuseTransposed(table);
            refuseNamesWithNumbers(table);
        }
        ColumnChooser chooser = new ColumnChooser(table, request);
        Columns columns = chooser.columns();
        int type = typeColumn(table, columns, request);
        new ColumnNotes(table, columns, request, notes).write(chooser.isSure(), chooser.isSure() || chooser.isPaired());
        notes.detail(BareIds.COLUMNS_DETAIL, columns.describe(table));
        String from = ColumnNames.idSpace(table.names().get(columns.source()));
        String to = ColumnNames.idSpace(table.names().get(columns.target()));
        if (!from.equals(to)) {
            notes.note(
                    "the header declares two id spaces, so the ids of sources start with left: and those of targets with right:");
        }
        return new TableShape.Edges(
                columns,
                chooser.isSure(),
                from.equals(to) ? "" : from + " " + to,
                type,
                type == Columns.NONE || !table.column(type).values().getFirst().equalsIgnoreCase("undirected"));
    }

    /**
     * Returns the shape of a vertex table. Its ids are in a first column {@code vertex}, as in Quoin's results, or in
     * the column {@code id}, or else in the first that is not a row index.
     */
    public static TableShape.Vertices vertices(TableSample table) {
        int id = table.names().getFirst().equals("vertex") ? 0 : ColumnNames.find(table.names(), List.of("id"));
        boolean indexed = table.hasNames()
                && table.width() > 1
                && List.of("", "Unnamed: 0").contains(table.names().getFirst())
                && table.column(0).countsRows();
        return new TableShape.Vertices(
                id != Columns.NONE ? id : indexed ? 1 : table.order().getFirst());
    }

    /** Returns whether a value in the column {@code type} may say whether its edge is directed. */
    public static boolean namesDirection(String value) {
        return DIRECTION.matcher(value).find();
    }

    /**
     * Returns whether the first rows of a table show a graph: the header has a pair of names for ends, or its names
     * label the rows.
     */
    public static boolean hasPairOrMatrixLabels(List<Line> rows) {
        int width = TextSample.usualWidth(rows);
        List<Line> table = rows.stream().dropWhile(row -> row.width() < width).toList();
        List<String> names = table.getFirst().fields();
        return NamePair.among(names, _ -> true)
                        .filter(pair -> pair.byMeaning() || pair.source() == 0)
                        .isPresent()
                || (table.size() > 2
                        && table.stream()
                                .skip(1)
                                .allMatch(row -> row.width() > 1 && names.lastIndexOf(row.field(0)) > 0));
    }

    /** Returns the error for an input that consists only of a table of vertices. */
    public static BadRowException onlyVertices() {
        return new BadRowException(
                "it looks like a table of vertices; give the file of edges, and this one with --vertices; " + AS_EDGES);
    }

    /**
     * Refuses a transposed edge list, such as PyTorch Geometric's {@code edge_index}: sources in one row, targets in
     * the next.
     */
    private static void refuseTransposed(TableSample table) {
        List<Line> rows = table.rows();
        boolean transposed = table.complete()
                && (rows.size() == 2 || (rows.size() == 3 && table.width() > 2 * MIN_TRANSPOSED_WIDTH))
                && table.width() >= MIN_TRANSPOSED_WIDTH
                && !table.hasNames()
                && rows.stream().limit(2).allMatch(row -> row.width() == table.width() && row.isAllWhole())
                && IntStream.range(2, table.width())
                        .noneMatch(column -> table.column(column).isUnixTimes());
        if (transposed) {
            throw new BadRowException("it has " + rows.size() + " rows of " + table.width()
                    + " numbers; if each column is an edge, add --format transposed; " + AS_EDGES);
        }
    }

    /**
     * Refuses a table that has each name beside its number, as HIPPIE and OpenFlights do: its first two columns are one
     * vertex.
     */
    private static void refuseNamesWithNumbers(TableSample table) {
        boolean alternates = !table.hasNames()
                && table.width() > 4
                && IntStream.of(0, 2)
                        .allMatch(column -> !table.column(column).isNumeric()
                                && table.column(column + 1).isMostlyWhole());
        if (alternates) {
            throw new BadRowException("it has no header, and its columns alternate between names and numbers;"
                    + " choose the ends with --source-column and --target-column");
        }
    }

    /**
     * Returns Gephi's {@code Type} column of directions, or {@link Columns#NONE} if it is absent or holds other labels.
     */
    private static int typeColumn(TableSample table, Columns columns, ReadRequest request) {
        int type = ColumnNames.find(table.names(), List.of("type"));
        if (type == Columns.NONE
                || columns.uses(type)
                || request.directed() != null
                || table.column(type).isEmpty()) {
            return Columns.NONE;
        }
        List<String> values = table.column(type).values();
        if (values.getFirst().matches("(?i)(un)?directed")) {
            return type;
        }
        boolean asGephi = table.names().containsAll(List.of("Source", "Target", "Type"))
                && table.column(type).distinct() == 1;
        if (asGephi
                || values.stream().anyMatch(value -> value.matches("(?i)(un)?directed"))
                || values.stream().allMatch(DIRECTION.asPredicate())) {
            throw new BadRowException(
                    "the " + table.label(type) + " column holds " + BadInputException.quote(values.getFirst())
                            + ", which is neither Directed nor Undirected; choose with --directed or --undirected");
        }
        return Columns.NONE;
    }
}
