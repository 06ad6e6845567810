package dev.quoin.formats.table;

import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Distinguishes an adjacency matrix from an edge list that has many numeric columns. */
final class MatrixDetector {
    /** A square table of numbers with at least this many rows is a matrix, whatever its values. */
    private static final int MIN_CERTAIN_SIZE = 6;

    /** A table without a header that has at least this many columns, all of integers, is too wide for an edge list. */
    private static final int MIN_WIDE_COLUMNS = 32;

    private final TableSample table;
    private final List<Line> rows;

    /** The first column of cells: 1 if the rows have labels, and otherwise 0. */
    private final int firstCellColumn;

    private final int size;

    private MatrixDetector(TableSample table) {
        this.table = table;
        rows = table.rows();
        boolean emptyCorner =
                table.hasNames() && ColumnNames.isIndex(table.names().getFirst());
        firstCellColumn = emptyCorner
                        || rows.stream().anyMatch(row -> !isCell(row, 0))
                        || labelsRepeatHeader(table)
                        || isCrossTable(table)
                        || hasNumberedRows(table)
                ? 1
                : 0;
        size = table.width() - firstCellColumn;
    }

    /** Returns the shape of a table that the user declared to be a matrix. */
    static TableShape.Matrix declaredShape(TableSample table) {
        return new MatrixDetector(table).shape();
    }

    /** Returns the table's shape as a matrix, or null if the table is not a matrix. */
    static TableShape.@Nullable Matrix detect(TableSample table, ReadRequest request, ReadNotes notes) {
        MatrixDetector detector = new MatrixDetector(table);
        if (detector.rows.size() < 2 || detector.size < 2) {
            return null;
        }
        boolean numbers = detector.holdsOnlyNumbers();
        if (detector.hasMatrixLabels() && (numbers || labelsRepeatHeader(table))) {
            return detector.shape();
        } else if (!numbers) {
            return null;
        }
        if (ColumnNames.find(table.names(), List.of("weight")) != Columns.NONE
                || table.column(3).isUnixTimes()) {
            return null;
        }
        boolean isSquare = table.complete() && detector.rows.size() == detector.size;
        boolean mayBeSquare = isSquare || (!table.complete() && detector.rows.size() <= detector.size);
        boolean isMatrix = (mayBeSquare && detector.hasCellsOfSquareMatrix())
                || (isSquare
                        && detector.size >= MIN_CERTAIN_SIZE
                        && NamePair.among(table.names(), _ -> true).isEmpty())
                || (mayBeSquare && detector.size >= MIN_WIDE_COLUMNS && detector.isUnnamedIntegerTable())
                || detector.hasCellsOfAnyMatrix();
        if (isMatrix) {
            notes.note(
                    "read as an adjacency matrix, in which a zero is no edge; --format edges reads an edge from each row");
            return detector.shape();
        }
        if (isSquare && detector.size > 3 && !table.hasNames() && request.format() == null) {
            notes.note("each row was read as an edge; if the table is an adjacency matrix, add --format matrix");
        }
        return null;
    }

    private TableShape.Matrix shape() {
        return new TableShape.Matrix(
                firstCellColumn == 1, firstCellColumn == 0 || !table.hasNames() || labelsMatchByPosition());
    }

    /** Returns whether the first column holds names of the other columns. */
    private static boolean labelsRepeatHeader(TableSample table) {
        return table.hasNames()
                && table.rows().size() > 1
                && table.column(0).distinct() == table.rows().size()
                && Set.copyOf(table.names().subList(1, table.width()))
                        .containsAll(table.column(0).values());
    }

    /**
     * Returns whether the header's first field is a word and the others are ids, as in a table of counts by source and
     * target.
     */
    private static boolean isCrossTable(TableSample table) {
        SampledColumn labels = new SampledColumn(table.names().subList(1, table.width()));
        SampledColumn rowLabels = table.column(0);
        return table.hasNames()
                && !table.names().getFirst().isEmpty()
                && rowLabels.distinct() == table.rows().size()
                && ((labels.isWhole() && table.width() > 3)
                        || (rowLabels.isText() && 2 * rowLabels.shared(labels) > rowLabels.distinct()));
    }

    /**
     * Returns whether each column's label matches that of the row at the same position. This allows for R, which puts X
     * before a number, replaces spaces by dots, and calls unnamed columns V1, V2 and so on.
     */
    private boolean labelsMatchByPosition() {
        return !labelsRepeatHeader(table)
                && !rows.isEmpty()
                && rows.size() <= size
                && IntStream.range(0, rows.size()).allMatch(i -> {
                    String row = ColumnNames.plain(rows.get(i).field(0));
                    String column = ColumnNames.plain(table.names().get(i + 1));
                    return column.equals(row)
                            || column.equals("x" + row)
                            || column.equals("v" + row)
                            || column.equals("v" + (i + 1));
                });
    }

    /**
     * Returns whether the labels show a matrix. Labels 0, 1, 2 on both axes do not: a data frame of edges has them too.
     */
    private boolean hasMatrixLabels() {
        boolean numberedFromZero =
                table.column(0).countsRows() && table.names().get(1).equals("0");
        boolean repeats = labelsRepeatHeader(table) || isCrossTable(table);
        return firstCellColumn == 1 && repeats && (size > 4 || !numberedFromZero);
    }

    private boolean holdsOnlyNumbers() {
        return rows.stream()
                .allMatch(row -> row.width() <= table.width()
                        && (table.hasNames() || row.width() == table.width())
                        && IntStream.range(firstCellColumn, row.width())
                                .allMatch(column -> isCell(row, column)
                                        || (table.hasNames()
                                                && row.field(column).isEmpty())));
    }

    /**
     * Returns whether the cells look like a square matrix. Three weighted edges form a square too, so 3 by 3 needs more
     * evidence.
     */
    private boolean hasCellsOfSquareMatrix() {
        int known = Math.min(rows.size(), size);
        boolean zeroDiagonal = IntStream.range(0, known).allMatch(i -> cell(i, i) == 0);
        boolean symmetric =
                IntStream.range(0, known).allMatch(i -> IntStream.range(0, i).allMatch(j -> cell(i, j) == cell(j, i)));
        boolean fractionalEnds = table.column(firstCellColumn).isFractional()
                || table.column(firstCellColumn + 1).isFractional();
        return size > 3
                ? zeroDiagonal
                        || (symmetric && known > 3)
                        || fractionalEnds
                        || (isMostlyZero()
                                && 2 * cells().filter(value -> value == 0).count() >= (long) rows.size() * size)
                : size == 3 && zeroDiagonal && (symmetric || fractionalEnds || isBinary());
    }

    /**
     * Returns whether the cells look like a matrix of any shape: binary, or with too many zeros for the endpoints of
     * edges.
     */
    private boolean hasCellsOfAnyMatrix() {
        boolean labelled = firstCellColumn == 1
                && table.hasNames()
                && ColumnNames.isIndex(table.names().getFirst())
                && table.column(0).isText();
        boolean endsOftenZero = 2
                        * rows.stream()
                                .filter(row -> isZero(row, firstCellColumn + 1))
                                .count()
                >= rows.size();
        return (isBinary() && (size > 3 || labelled))
                || (labelled && isMostlyZero())
                || (size >= MIN_CERTAIN_SIZE
                        && isMostlyZero()
                        && endsOftenZero
                        && table.column(firstCellColumn).distinct() < rows.size() / 2 + 1);
    }

    private boolean isUnnamedIntegerTable() {
        return !table.hasNames() && cells().allMatch(value -> value % 1 == 0);
    }

    /**
     * Returns whether a table without a header is a column of distinct labels followed by a square with a zero
     * diagonal.
     */
    private static boolean hasNumberedRows(TableSample table) {
        List<Line> rows = table.rows();
        return !table.hasNames()
                && rows.size() > 3
                && (table.complete() ? rows.size() == table.width() - 1 : rows.size() < table.width())
                && table.column(0).distinct() == rows.size()
                && IntStream.range(0, rows.size()).allMatch(i -> rows.get(i).number(i + 1) == 0);
    }

    private static boolean isCell(Line row, int column) {
        return row.isNumber(column) || !Double.isNaN(MatrixRows.valueOfWord(row.field(column)));
    }

    private boolean isBinary() {
        return cells().allMatch(value -> value == 0 || value == 1);
    }

    /**
     * Tests only the first two columns of cells, so that sparse features after an edge's endpoints do not suggest a
     * matrix.
     */
    private boolean isMostlyZero() {
        long zeros = rows.stream()
                .mapToLong(row -> (isZero(row, firstCellColumn) ? 1 : 0) + (isZero(row, firstCellColumn + 1) ? 1 : 0))
                .sum();
        return zeros > rows.size()
                || (zeros == rows.size() && rows.stream().anyMatch(row -> !isZero(row, firstCellColumn)));
    }

    private DoubleStream cells() {
        return IntStream.range(0, rows.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, size).mapToDouble(j -> cell(i, j)));
    }

    private double cell(int row, int column) {
        return value(rows.get(row), firstCellColumn + column);
    }

    private static boolean isZero(Line row, int column) {
        return value(row, column) == 0;
    }

    private static double value(Line row, int column) {
        String text = row.field(column);
        return text.isEmpty() ? 0 : row.isNumber(column) ? row.number(column) : MatrixRows.valueOfWord(text);
    }
}
