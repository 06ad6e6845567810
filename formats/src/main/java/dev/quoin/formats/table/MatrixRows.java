package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * Reads a dense adjacency matrix. The cell in row i and column j is an edge from i to j, unless it is zero or empty.
 */
final class MatrixRows implements ParallelParser.Parser {
    private final TableShape.Matrix shape;
    private final ReadState state;
    private final DecimalMark mark;
    private final RealParser reals = new RealParser();

    /** The labels of the columns of cells; empty without a header. */
    private final List<String> labels;

    private final NodeLinkBuffer graph;
    private final Side rowSide;
    private final Side columnSide;
    private int columns;
    private long rows;

    private MatrixRows(
            TextLayout layout, TableShape.Matrix shape, ReadState state, NodeLinkBuffer graph, boolean bipartite) {
        this.shape = shape;
        this.state = state;
        this.graph = graph;
        labels = layout.names().stream().skip(shape.rowLabels() ? 1 : 0).toList();
        columns = labels.size();
        rowSide = Side.ofSources(bipartite);
        columnSide = Side.ofTargets(bipartite);
        DecimalMark asked = state.request.decimalMark();
        mark = asked != DecimalMark.UNKNOWN
                ? asked
                : DecimalMark.provenBy(layout.data().stream()
                        .flatMap(row -> row.fields().stream())
                        .filter(cell -> cell.contains(","))
                        .toList());
    }

    static void read(Content content, byte delimiter, TextLayout layout, TableShape.Matrix shape, ReadState state)
            throws IOException {
        boolean bipartite = state.declareIdSpaces(content.name(), "");
        try (NodeLinkBuffer graph = new NodeLinkBuffer(content.name(), state)) {
            MatrixRows matrix = new MatrixRows(layout, shape, state, graph, bipartite);
            if (matrix.labels.contains("")) {
                throw new BadRowException("a column of the matrix has no label; give it one, or remove the column");
            }
            content.skipHead(layout.first().start());
            ParallelParser.parseInOrder(content, delimiter, layout.first().number() - 1, matrix);
            matrix.finish(content.name(), bipartite);
        }
    }

    @Override
    public void parse(RowSplitter row) {
        while (row.nextUncommented()) {
            if (!TextSample.isDecoration(row)) {
                addRow(row);
            }
        }
    }

    private void addRow(RowSplitter row) {
        int first = shape.rowLabels() ? 1 : 0;
        int cells = row.count() - first;
        columns = columns == 0 ? cells : columns;
        // The splitter drops trailing empty cells, so short rows are allowed under labels: only such spreadsheets have
        // them.
        if (cells > columns || (cells < columns && labels.isEmpty())) {
            throw new BadRowException("the row has " + cells + " cells where the matrix has " + columns + " columns");
        }
        String label = shape.rowLabels()
                ? row.field(0)
                : rows < labels.size() && rowSide == Side.BOTH ? labels.get((int) rows) : null;
        String source = rowSide.prefix() + (shape.byPosition() ? Long.toString(rows) : label);
        graph.addVertex(source, label == null ? null : rowSide.prefix() + label);
        for (int column = 0; column < cells; column++) {
            double value = cell(row, first + column);
            if (value != 0) {
                if (value != 1) {
                    graph.setWeight(value);
                }
                graph.addEdge(source, target(column), true);
            }
        }
        rows++;
    }

    private String target(int column) {
        return columnSide.prefix() + (shape.byPosition() ? Integer.toString(column) : labels.get(column));
    }

    /** Returns the cell value of a boolean, a missing value or an infinite distance, or NaN for any other text. */
    static double valueOfWord(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> 1;
            case "false", "na", "nan", "-", "inf", "infinity" -> 0;
            default -> Double.NaN;
        };
    }

    private double cell(RowSplitter row, int field) {
        if (row.to(field) == row.from(field)) {
            return 0;
        }
        double value = mark == DecimalMark.COMMA ? Double.NaN : reals.parse(row.text(), row.from(field), row.to(field));
        if (!Double.isFinite(value) && !Double.isNaN(valueOfWord(row.field(field)))) {
            if (!row.field(field).matches("(?i)true|false")) {
                state.note("cells such as " + BadInputException.quote(row.field(field)) + " were read as no edge");
            }
            return valueOfWord(row.field(field));
        }
        value = Double.isFinite(value) ? value : mark.parse(row.field(field));
        if (!Double.isFinite(value)) {
            throw new BadRowException("the cell " + BadInputException.quote(row.field(field))
                    + " is not a finite number; write 0 where there is no edge");
        }
        return value;
    }

    private void finish(String file, boolean bipartite) throws BadInputException {
        if (rows != columns && !bipartite && shape.byPosition()) {
            throw new BadInputException(
                    file,
                    "the matrix has " + rows + " rows and " + columns
                            + " columns; " + (rows == columns + 1L ? "if the first row has labels, add --header; " : "")
                            + "if they stand for different vertices, add --format matrix --bipartite; if each row is an edge, add --format edges");
        }
        if (rows != columns && !bipartite) {
            state.note(
                    "the matrix is not square; a row and a column of the same label are one vertex, unless --bipartite is given");
        }
        for (int column = 0; column < columns && (bipartite || !shape.byPosition()); column++) {
            graph.addVertex(target(column), labels.isEmpty() ? null : columnSide.prefix() + labels.get(column));
        }
        state.replaceDetail("format", FileFormat.MATRIX);
        state.detail("matrix", rows + " by " + columns);
        graph.finish(true, shape.byPosition() ? NodeLinkBuffer.Naming.LABELS : NodeLinkBuffer.Naming.KEYS);
    }
}
