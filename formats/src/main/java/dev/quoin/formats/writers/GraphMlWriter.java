package dev.quoin.formats.writers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.formats.input.ExportMarks;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Streams a graph as GraphML, from a table of its vertices and one of its edges. Times are written as ISO 8601 strings.
 */
final class GraphMlWriter implements CellSink {
    private static final int PIECE_CHARS = 1 << 16;

    private final StringBuilder text = new StringBuilder();
    private final String element;

    /** The XML attributes that the first cells of a row become. */
    private final List<String> ends;

    private final List<OutputTable.Field> fields;
    private int column;

    private GraphMlWriter(String element, List<String> ends, List<OutputTable.Field> fields) {
        this.element = element;
        this.ends = ends;
        this.fields = fields;
    }

    static void write(OutputTable vertices, OutputTable edges, boolean directed, boolean textIds, OutputStream out)
            throws IOException {
        GraphMlWriter nodes = new GraphMlWriter("node", List.of("id"), vertices.fields());
        GraphMlWriter links = new GraphMlWriter("edge", List.of("source", "target"), edges.fields());
        out.write(
                ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
                                + description(ExportMarks.EXACT) + "\n" + nodes.keys() + links.keys()
                                + "<graph edgedefault=\"" + (directed ? "" : "un")
                                + "directed\">" + (textIds ? description(ExportMarks.TEXT_IDS) : "") + "\n")
                        .getBytes(UTF_8));
        nodes.writeAll(vertices, out);
        links.writeAll(edges, out);
        out.write("</graph>\n</graphml>\n".getBytes(UTF_8));
    }

    @Override
    public void integer(long value) {
        cell(Long.toString(value));
    }

    @Override
    public void real(double value) {
        if (fields.get(column).type() == ValueType.REAL) {
            cell(Double.toString(value));
        } else if (Double.isFinite(value)) {
            integer((long) value);
        } else {
            missing();
        }
    }

    @Override
    public void time(long micros) {
        cell(RawValues.time(micros).toString());
    }

    @Override
    public void text(String value) {
        cell(escape(value));
    }

    @Override
    public void missing() {
        column++;
    }

    @Override
    public void endRow() {
        text.append("</").append(element).append(">\n");
        column = 0;
    }

    @Override
    public boolean isFull() {
        return text.length() >= PIECE_CHARS;
    }

    private static String description(String mark) {
        return "<desc>" + mark + "</desc>";
    }

    private String keys() {
        StringBuilder keys = new StringBuilder();
        for (int place = ends.size(); place < fields.size(); place++) {
            ValueType type = fields.get(place).type();
            keys.append("<key id=\"" + element.charAt(0) + place + "\" for=\"" + element + "\" attr.name=\""
                    + escape(fields.get(place).name()) + "\" attr.type=\""
                    + (type == ValueType.INTEGER ? "long" : type == ValueType.REAL ? "double" : "string")
                    + (type == ValueType.TIME ? "\">" + description(ExportMarks.TIME) + "</key>\n" : "\"/>\n"));
        }
        return keys.toString();
    }

    private void writeAll(OutputTable rows, OutputStream out) throws IOException {
        for (long row = 0; row < rows.size(); text.setLength(0)) {
            CancellationCheck.check();
            row = rows.write(row, rows.size(), this);
            out.write(text.toString().getBytes(UTF_8));
        }
    }

    private void cell(String escaped) {
        if (column < ends.size()) {
            text.append(column == 0 ? "<" + element : "")
                    .append(' ')
                    .append(ends.get(column))
                    .append("=\"")
                    .append(escaped)
                    .append(column + 1 == ends.size() ? "\">" : "\"");
        } else {
            text.append("<data key=\"")
                    .append(element.charAt(0))
                    .append(column)
                    .append("\">")
                    .append(escaped)
                    .append("</data>");
        }
        column++;
    }

    private static String escape(String value) {
        StringBuilder escaped = new StringBuilder();
        for (int at = 0; at < value.length(); at++) {
            char next = value.charAt(at);
            if ("<>&\"\t\n\r\u0085\u2028".indexOf(next) >= 0) {
                escaped.append("&#").append((int) next).append(';');
            } else if (next < ' ' || next >= '\uFFFE') {
                throw new IllegalArgumentException(BadInputException.quote(value)
                        + " holds a control character, which XML cannot; export to Parquet or CSV");
            } else {
                escaped.append(next);
            }
        }
        return escaped.toString();
    }
}
