package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the small formats that have a statement on each line: N-Triples, SIF, LGL and GDF. */
final class LineFormats {
    private static final String RESOURCE = "(<[^<>\\s]*+>|_:\\S+)";
    private static final String LITERAL = "\"(?:[^\"\\\\]++|\\\\.)*+\"(?:@[\\w-]++|\\^\\^<[^<>\\s]*+>)?";

    /** Matches a subject, a predicate, an object, and in N-Quads the name of a graph. */
    private static final Pattern TRIPLE = Pattern.compile(RESOURCE + "\\s*+<[^<>\\s]*+>\\s*+(<[^<>\\s]*+>|_:\\S+|"
            + LITERAL + ")\\s*+" + RESOURCE + "?\\s*+\\.\\s*+(?:#.*)?");

    private static final Pattern GDF_FIELD =
            Pattern.compile("(?:^|(?<=,))\\s*+(?:'([^']*+)'\\s*+|\"([^\"]*+)\"\\s*+|([^,]*+))(?=,|$)");

    private record GdfColumn(String name, DeclaredType type, String defaultText) {
        private static final Pattern DEFAULT = Pattern.compile("(?i) default ++(['\"]?)(.*)\\1$");

        /** Parses a definition such as {@code city VARCHAR default 'Rome'}. */
        static GdfColumn of(String definition) {
            Matcher fallback = DEFAULT.matcher(definition);
            return new GdfColumn(
                    definition.split(" ", -1)[0],
                    definition.matches("(?i)\\S+ +(var)?char.*") ? DeclaredType.STRING : DeclaredType.NONE,
                    fallback.find() ? fallback.group(2) : "");
        }

        Attribute value(String field) {
            return new Attribute(field.isBlank() ? defaultText : field.strip(), type);
        }
    }

    private LineFormats() {}

    /**
     * Reads N-Triples. Each triple is an edge from its subject to its object, whose ids are kept exactly as written.
     */
    static void readTriples(Content content, ReadState state) throws IOException {
        state.declareKind(content.name(), true, false);
        ParallelParser.parse(content, RowSplitter.BLANKS, 0, state.workers, worker -> row -> {
            EdgeSink sink = state.sink(worker);
            while (row.hasNext()) {
                row.nextLine();
                String line = row.rawText();
                Matcher triple = TRIPLE.matcher(line);
                if (triple.matches()) {
                    sink.addEdge(sink.token(Side.BOTH, triple.group(1)), sink.token(Side.BOTH, triple.group(2)), 1);
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    throw new BadRowException(BadInputException.quote(line)
                            + " is not a subject, a predicate, an object and a full stop");
                }
            }
        });
    }

    /**
     * Reads SIF. A line has a source, a kind of interaction and any number of targets, or a vertex alone. Names may
     * hold spaces if the file has tabs.
     */
    static void readSif(Content content, ReadState state) throws IOException {
        state.declareKind(content.name(), true, false);
        EdgeSink sink = state.sink(0);
        boolean tabs = new String(content.head(), StandardCharsets.ISO_8859_1).indexOf('\t') >= 0;
        ParallelParser.parseInOrder(content, tabs ? (byte) '\t' : RowSplitter.BLANKS, 0, row -> {
            while (row.hasNext()) {
                row.nextLine();
                if (row.count() == 2) {
                    throw new BadRowException(BadInputException.quote(row.rawText())
                            + " has no target; for pairs of ids, use --format edges");
                }
                if (row.count() > 0
                        && !(row.line() == 1 && ColumnNames.namesEndpoints(row.fields(), ReadRequest.DETECT))) {
                    int source = sink.token(Side.BOTH, row.text(), row.from(0), row.to(0));
                    sink.addVertex(source);
                    for (int target = 2; target < row.count(); target++) {
                        sink.addEdge(source, sink.token(Side.BOTH, row.text(), row.from(target), row.to(target)), 1);
                    }
                }
            }
        });
    }

    /**
     * Reads LGL. A line {@code # name} starts a vertex, and each line after it has a neighbour and an optional weight.
     */
    static void readLgl(Content content, NodeLinkBuffer graph) throws IOException {
        String[] source = {""};
        ParallelParser.parseInOrder(content, RowSplitter.BLANKS, 0, row -> {
            while (row.hasNext()) {
                row.nextLine();
                if (row.count() > 0 && row.field(0).startsWith("#")) {
                    source[0] = row.rawText().substring(1).strip();
                    graph.addVertex(source[0], null);
                } else if (row.count() > 2 || (row.count() > 0 && source[0].isEmpty())) {
                    throw new BadRowException(BadInputException.quote(row.rawText())
                            + " is not a neighbour and its weight below a line '# vertex'");
                } else if (row.count() > 0) {
                    graph.offerAttribute("weight", Attribute.untyped(row.count() > 1 ? row.field(1) : ""));
                    graph.addEdge(source[0], row.field(0), false);
                }
            }
        });
        graph.finish(false, NodeLinkBuffer.Naming.KEYS);
    }

    /**
     * Reads GDF, the format of GUESS: two comma-separated tables below the headers {@code nodedef>} and
     * {@code edgedef>}. Edges are undirected unless they say otherwise.
     */
    static void readGdf(Content content, NodeLinkBuffer graph) throws IOException {
        List<GdfColumn> nodeColumns = new ArrayList<>();
        List<GdfColumn> edgeColumns = new ArrayList<>();
        graph.declareStringIds();
        ParallelParser.parseInOrder(content, (byte) ',', 0, row -> {
            while (row.hasNext()) {
                row.nextLine();
                List<String> fields = gdfFields(row.rawText());
                String first = fields.getFirst().toLowerCase(Locale.ROOT);
                boolean isData = row.count() > 0 && !first.startsWith("#");
                if (first.startsWith("edgedef>") || first.startsWith("nodedef>")) {
                    List<GdfColumn> columns = first.startsWith("edgedef>") ? edgeColumns : nodeColumns;
                    columns.clear();
                    fields.forEach(column -> columns.add(GdfColumn.of(column)));
                } else if (isData && edgeColumns.isEmpty()) {
                    for (int column = 1; column < nodeColumns.size(); column++) {
                        graph.offerVertexAttribute(
                                nodeColumns.get(column).name,
                                nodeColumns.get(column).value(Line.of(fields).field(column)));
                    }

                    graph.addVertex(fields.getFirst(), null);
                } else if (isData) {
                    addGdfEdge(Line.of(fields), edgeColumns, graph);
                }
            }
        });
        graph.finish(false, NodeLinkBuffer.Naming.KEYS);
    }

    private static void addGdfEdge(Line edge, List<GdfColumn> columns, NodeLinkBuffer graph) {
        for (int column = 2; column < columns.size(); column++) {
            graph.offerAttribute(columns.get(column).name, columns.get(column).value(edge.field(column)));
        }
        int directed = ColumnNames.find(columns.stream().map(GdfColumn::name).toList(), List.of("directed"));
        graph.addEdge(
                edge.field(0),
                edge.field(1),
                directed >= 0
                        && columns.get(directed)
                                .value(edge.field(directed))
                                .text()
                                .equalsIgnoreCase("true"));
    }

    /** Splits a GDF line into fields, each of which may stand in single or double quotes. */
    private static List<String> gdfFields(String line) {
        return GDF_FIELD
                .matcher(line)
                .results()
                .map(field -> field.group(1) != null
                        ? field.group(1)
                        : field.group(2) != null
                                ? field.group(2)
                                : field.group(3).strip())
                .toList();
    }
}
