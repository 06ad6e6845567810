package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.export.ExportAssembler;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Traversal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Any graph, exported in any format and read back with the options that the export's notes name, is the same graph. So
 * is a table of its vertices.
 */
class RoundTripTest {
    private static final List<String> TEXTS = List.of(
            "a",
            "b c",
            "source",
            "target",
            "vertex",
            "id",
            "undirected",
            "NA",
            "null",
            "true",
            "1",
            "1.0",
            "007",
            "-0",
            "1.10",
            "1e+05",
            "1.0E7",
            "inf",
            "2024-03-01",
            "2024-03-01T00:00:00Z",
            "=1+1",
            "@ann",
            "-x",
            "+31",
            "'@ann",
            "''=x",
            "'",
            "'a'",
            "\"",
            "\\\"",
            "\\",
            "a,b",
            "a;b",
            "a|b",
            "a::b",
            "#x",
            "#N/A",
            "%y",
            " ",
            "\t",
            "\n",
            "\r\n",
            "\u00A0",
            "\uFEFF",
            "\u2028",
            "\u0085",
            "é",
            "\uD83D\uDE00",
            "<&>",
            "]]>",
            "---",
            "```",
            "(0, 1)",
            "{}",
            "_x000D_",
            "left:1");
    private static final List<String> NAMES = List.of(
            "x",
            "type",
            "cost",
            "value",
            "id",
            "label",
            "from",
            "data",
            "directed",
            "a b",
            "=sum",
            "'@q",
            "\"q\"",
            "é,");
    private static final List<Double> REALS = List.of(
            0.5, -2.0, 0.1, 1e-310, 1e300, 1e15, (double) 0.7f, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv.gz", "jsonl", "parquet", "graphml", "mtx"})
    void anExportReadsBack(String format) throws IOException {
        boolean isText = !format.matches("parquet|graphml|mtx");
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            Path file = folder.resolve("g." + format);
            try (Graph graph = randomGraph(random, format.matches("graphml|mtx"), isText)) {
                long _ = graph.export(file, WriteOptions.defaults().exactIds(random.nextBoolean()));
                String notes = isText ? String.join("\n", ExportAssembler.readBackNotes(graph, file)) : "";
                List<String> edgeColumns = format.equals("mtx") ? List.of() : holdable(graph.edgeColumns(), notes);
                List<String> vertexColumns = format.equals("graphml")
                        ? List.copyOf(graph.vertexColumns().keySet())
                        : List.of();
                ReadOptions options = following(notes)
                        .edgeColumns(edgeColumns.toArray(String[]::new))
                        .vertexColumns(vertexColumns.toArray(String[]::new));
                try (Graph read = Graph.read(file, options)) {
                    assertThat(describe(read, edgeColumns, vertexColumns, !isText))
                            .as("seed %d", seed)
                            .isEqualTo(describe(graph, edgeColumns, vertexColumns, !isText));
                } catch (InputException e) {
                    throw new AssertionError("seed " + seed, e);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "jsonl", "parquet"})
    void aResultReadsBackAsATableOfVertices(String format) throws IOException {
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            Path edges = folder.resolve("edges.parquet");
            Path file = folder.resolve("result." + format);
            try (Graph graph = randomGraph(random, true, true);
                    DoubleResult result = graph.run(new Reciprocals())) {
                long _ = graph.export(edges, WriteOptions.defaults());
                VertexTable table = VertexTable.of(graph).with(result);
                // A text format has no types, so only Parquet holds every text and infinity.
                List<String> columns = graph.vertexColumns().entrySet().stream()
                        .filter(column -> format.equals("parquet")
                                || column.getValue() == ColumnType.INTEGER
                                || column.getValue() == ColumnType.TIME)
                        .map(Map.Entry::getKey)
                        .toList();
                for (String column : graph.vertexColumns().keySet()) {
                    table = table.with(column);
                }
                long _ = table.write(file, WriteOptions.defaults().exactIds(random.nextBoolean()));
                try (Graph read = Graph.read(edges, ReadOptions.defaults().vertices(file))) {
                    assertThat(describe(read, List.of(), columns, format.equals("parquet")))
                            .as("seed %d", seed)
                            .isEqualTo(describe(graph, List.of(), columns, format.equals("parquet")));
                    for (int index = 0; index < graph.vertexCount(); index++) {
                        assertThat(read.vertexValue(graph.id(index), "rank")).isEqualTo(1.0 / (index + 3));
                    }
                } catch (InputException e) {
                    throw new AssertionError("seed " + seed, e);
                }
            }
        }
    }

    private record Reciprocals() implements Algorithm<DoubleResult> {
        @Override
        public DoubleResult runOn(Graph graph, RunOptions options) {
            return Traversal.run(graph, options, traversal -> {
                Doubles values = traversal.resultDoubles(1);
                IntStream.range(0, graph.vertexCount())
                        .forEach(vertex -> values.set(vertex, 1.0 / (traversal.index(vertex) + 3)));
                return traversal.scores("rank", values);
            });
        }
    }

    private static ReadOptions following(String notes) {
        ReadOptions options = ReadOptions.defaults().weights(!notes.contains("--no-weights"));
        options = notes.contains("--ids text") ? options.textIds(true) : options;
        return notes.contains("directed") ? options.directed(!notes.contains("--undirected")) : options;
    }

    /** Returns the columns of which no note says that the format cannot hold them. */
    private static List<String> holdable(Map<String, ColumnType> columns, String notes) {
        return columns.keySet().stream()
                .filter(name -> !notes.contains("the column '" + name + "'"))
                .toList();
    }

    private static Graph randomGraph(Random random, boolean withLoneVertices, boolean withEdges) {
        GraphBuilder builder = Graph.builder(Resources.defaults().threads(1))
                .directed(random.nextBoolean())
                .reciprocal(Reciprocal.KEEP);
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        Map<String, Supplier<Object>> ofEdges = new LinkedHashMap<>();
        Map<String, Supplier<Object>> ofVertices = new LinkedHashMap<>();
        for (String name : names.subList(0, random.nextInt(5))) {
            ColumnType type = List.of(ColumnType.values()).get(random.nextInt(ColumnType.values().length));
            boolean isOfEdges = random.nextBoolean();
            GraphBuilder _ = isOfEdges ? builder.edgeColumn(name, type) : builder.vertexColumn(name, type);
            (isOfEdges ? ofEdges : ofVertices).put(name, values(type, random));
        }
        Supplier<Object> ids = switch (random.nextInt(5)) {
            case 0 -> () -> random.nextLong() >> random.nextInt(64);
            case 1 -> () -> List.of("1", "1.0", "2", "1e+05", "100000").get(random.nextInt(5));
            default -> values(ColumnType.TEXT, random);
        };
        boolean weighted = random.nextBoolean();
        for (int edge = random.nextInt(withEdges ? 1 : 0, 7); edge > 0; edge--) {
            String source = ids.get().toString();
            String target = ids.get().toString();
            GraphBuilder _ = weighted
                    ? builder.addEdge(source, target, REALS.get(random.nextInt(REALS.size() - 2)))
                    : builder.addEdge(source, target);
            ofEdges.forEach((name, values) -> builder.with(name, random.nextInt(4) == 0 ? null : values.get()));
            builder.addVertex(withLoneVertices ? ids.get().toString() : source);
            ofVertices.forEach((name, values) -> builder.with(name, random.nextInt(4) == 0 ? null : values.get()));
        }
        return builder.build();
    }

    private static Supplier<Object> values(ColumnType type, Random random) {
        List<String> few = random.ints(random.nextInt(1, 6), 0, TEXTS.size())
                .mapToObj(TEXTS::get)
                .toList();
        Supplier<String> piece = () -> few.get(random.nextInt(few.size()));
        return switch (type) {
            case INTEGER -> () -> random.nextLong() >> random.nextInt(64);
            case REAL -> () -> REALS.get(random.nextInt(REALS.size()));
            case TIME -> () -> Instant.EPOCH.plus(random.nextLong() >> random.nextInt(9, 40), ChronoUnit.MICROS);
            case TEXT -> () -> random.nextInt(4) == 0 ? piece.get() + piece.get() : piece.get();
        };
    }

    /**
     * Lists all that a graph holds. Without {@code types}, a whole real number counts as an integer, and an empty
     * column has no type.
     */
    private static List<String> describe(
            Graph graph, List<String> edgeColumns, List<String> vertexColumns, boolean types) {
        List<String> lines = new ArrayList<>(
                List.of("directed " + graph.isDirected(), "text " + graph.info().hasTextIds()));
        Function<Object, String> show = value -> !types && value instanceof Long whole && Math.abs(whole) < 1L << 53
                ? whole + ".0"
                : value == null ? "missing" : (value instanceof String ? "text " : "") + value;
        if (types) {
            lines.add(edgeColumns.stream().map(graph.edgeColumns()::get).toList() + " "
                    + vertexColumns.stream().map(graph.vertexColumns()::get).toList());
        }
        try (Query query = graph.query().edgeColumns(edgeColumns.toArray(String[]::new))) {
            for (int index = 0; index < graph.vertexCount(); index++) {
                String id = graph.id(index);
                lines.add(id + " "
                        + vertexColumns.stream()
                                .map(column -> show.apply(graph.vertexValue(id, column)))
                                .toList());
                Answer edges = query.neighbours(id);
                IntStream.range(0, edges.size())
                        .mapToObj(row -> "> " + edges.id(row) + " " + edges.value(row)
                                + edgeColumns.stream()
                                        .map(column -> show.apply(edges.edgeValue(row, column)))
                                        .toList())
                        .sorted()
                        .forEach(lines::add);
            }
        }
        return lines;
    }
}
