package dev.quoin.algorithms;

import dev.quoin.core.Answer;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Reciprocal;
import dev.quoin.core.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.WeightedPseudograph;

/**
 * A small graph with columns as plain lists, and random conditions with their meaning in the logic of SQL. It shares no
 * code with Quoin.
 */
record Payments(boolean directed, Map<Integer, Map<String, Object>> vertices, List<Row> rows) {
    static final String[] EDGE_COLUMNS = {"type", "count", "amount", "time"};
    static final String[] VERTEX_COLUMNS = {"country", "age"};

    /** A missing value is not in the map. */
    record Row(int source, int target, double weight, Map<String, Object> values) {
        Row reversed() {
            return new Row(/* source= */ target, /* target= */ source, weight, values);
        }

        Map<String, Object> withWeight() {
            Map<String, Object> all = new TreeMap<>(values);
            all.put("weight", weight);
            return all;
        }
    }

    /** The meaning is null where SQL's is unknown. */
    record Check(String text, Function<Map<String, Object>, Boolean> meaning) {
        boolean passes(Map<String, Object> values) {
            return Boolean.TRUE.equals(meaning.apply(values));
        }
    }

    static Payments random(Random random, int vertices, int edges) {
        Payments payments = new Payments(random.nextBoolean(), new TreeMap<>(), new ArrayList<>());
        IntStream.range(0, vertices)
                .forEach(vertex -> payments.vertices.put(vertex, values(random, VERTEX_COLUMNS, vertex == 0)));
        IntStream.range(0, edges).forEach(edge -> payments.rows.add(row(random, vertices, edge == 0)));
        return payments;
    }

    static Row row(Random random, int vertices, boolean complete) {
        return new Row(
                random.nextInt(1 + random.nextInt(vertices)),
                random.nextInt(1 + random.nextInt(vertices)),
                random.nextInt(12) / 4.0,
                values(random, EDGE_COLUMNS, complete));
    }

    static Map<String, Object> values(Random random, String[] columns, boolean complete) {
        Map<String, Object> values = new TreeMap<>();
        Stream.of(columns)
                .filter(_ -> complete || random.nextInt(8) > 0)
                .forEach(column -> values.put(column, value(random, column)));
        return values;
    }

    static Check check(Random random, int depth, String... columns) {
        if (depth > 0 && random.nextInt(5) == 0) {
            Check inner = check(random, depth - 1, columns);
            return new Check(
                    "not (" + inner.text + ")",
                    values -> inner.meaning.apply(values) == null ? null : (Boolean) !inner.meaning.apply(values));
        }
        if (depth > 0 && random.nextBoolean()) {
            Boolean decisive = random.nextInt(3) > 0;
            List<Check> parts = List.of(check(random, depth - 1, columns), check(random, depth - 1, columns));
            return new Check(
                    "(" + parts.get(0).text + (decisive ? " or " : " AND ") + parts.get(1).text + ")", values -> {
                        List<Boolean> meanings = parts.stream()
                                .map(part -> part.meaning.apply(values))
                                .toList();
                        return meanings.contains(decisive)
                                ? decisive
                                : meanings.stream().anyMatch(Objects::isNull) ? null : (Boolean) !decisive;
                    });
        }
        String column = columns[random.nextInt(columns.length)];
        Object first = value(random, column);
        Object second = value(random, column);
        String relation = List.of("=", "!=", "!=", "<", "<=", ">", ">=", "in", "not in", "is null", "is not null")
                .get(random.nextInt(11));
        String operand = relation.startsWith("is")
                ? ""
                : relation.endsWith("in") ? " (" + literal(first) + ", " + literal(second) + ")" : " " + literal(first);
        return new Check(column + " " + relation + operand, values -> {
            Object own = values.get(column);
            if (relation.startsWith("is") || own == null) {
                return relation.startsWith("is") ? (Boolean) ((own == null) == relation.equals("is null")) : null;
            }
            @SuppressWarnings("unchecked")
            int order = ((Comparable<Object>) own).compareTo(first);
            return relation.endsWith("in")
                    ? (order == 0 || own.equals(second)) == relation.equals("in")
                    : relation.equals("!=") ? order != 0 : relation.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
        });
    }

    Payments filtered(Check edges, Check ofVertices) {
        Map<Integer, Map<String, Object>> kept = new TreeMap<>(vertices);
        kept.values().removeIf(values -> !ofVertices.passes(values));
        return new Payments(
                directed,
                kept,
                rows.stream()
                        .filter(row -> edges.passes(row.withWeight())
                                && kept.containsKey(row.source)
                                && kept.containsKey(row.target))
                        .toList());
    }

    Payments among(Set<Integer> some) {
        Map<Integer, Map<String, Object>> kept = new TreeMap<>(vertices);
        kept.keySet().retainAll(some);
        return new Payments(
                directed,
                kept,
                rows.stream()
                        .filter(row -> some.contains(row.source) && some.contains(row.target))
                        .toList());
    }

    List<Row> arcs() {
        return rows.stream()
                .flatMap(row -> directed || row.source == row.target ? Stream.of(row) : Stream.of(row, row.reversed()))
                .toList();
    }

    Graph build(Resources resources) {
        try (GraphBuilder builder = Graph.builder(resources).directed(directed).reciprocal(Reciprocal.KEEP)) {
            builder.edgeColumn("type", ColumnType.TEXT)
                    .edgeColumn("count", ColumnType.INTEGER)
                    .edgeColumn("amount", ColumnType.REAL)
                    .edgeColumn("time", ColumnType.TIME);
            builder.vertexColumn("country", ColumnType.TEXT).vertexColumn("age", ColumnType.INTEGER);
            vertices.forEach((vertex, values) -> values.forEach(builder.addVertex(vertex)::with));
            rows.forEach(row -> row.values.forEach(builder.addEdge(row.source, row.target, row.weight)::with));
            return builder.build();
        }
    }

    /** Writes edges.csv and vertices.csv, and returns the options that read them whole. */
    ReadOptions write(Path folder, Resources resources) throws IOException {
        Files.write(
                folder.resolve("edges.csv"),
                Stream.concat(
                                Stream.of("source,target,weight," + String.join(",", EDGE_COLUMNS)),
                                rows.stream()
                                        .map(row -> row.source + "," + row.target + "," + row.weight
                                                + fields(row.values, EDGE_COLUMNS)))
                        .toList());
        Files.write(
                folder.resolve("vertices.csv"),
                Stream.concat(
                                Stream.of("id," + String.join(",", VERTEX_COLUMNS)),
                                vertices.entrySet().stream()
                                        .map(vertex -> vertex.getKey() + fields(vertex.getValue(), VERTEX_COLUMNS)))
                        .toList());
        return ReadOptions.defaults()
                .resources(resources)
                .directed(directed)
                .reciprocal(Reciprocal.KEEP)
                .vertices(folder.resolve("vertices.csv"));
    }

    org.jgrapht.Graph<Integer, DefaultWeightedEdge> jgrapht() {
        org.jgrapht.Graph<Integer, DefaultWeightedEdge> graph = directed
                ? new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class)
                : new WeightedPseudograph<>(DefaultWeightedEdge.class);
        vertices.keySet().forEach(graph::addVertex);
        rows.forEach(row -> graph.setEdgeWeight(graph.addEdge(row.source, row.target), row.weight));
        return graph;
    }

    /** Returns the edge of an answer's row, with the values of the columns that the query was asked for. */
    static Row edge(Answer answer, int row, String... columns) {
        Map<String, Object> values = new TreeMap<>();
        Stream.of(columns)
                .filter(column -> answer.edgeValue(row, column) != null)
                .forEach(column -> values.put(column, answer.edgeValue(row, column)));
        return new Row(
                Integer.parseInt(answer.sourceId(row)),
                (int) answer.integerId(row),
                (Double) answer.edgeValue(row, "weight"),
                values);
    }

    private static Object value(Random random, String column) {
        return switch (column) {
            case "type", "country" ->
                List.of("pay", "refund", "NA", "it's, \"so\"", "é", "z" + random.nextInt(400))
                                .get(random.nextInt(6))
                        + (column.equals("type") ? "x" : "y");
            case "count" -> random.nextInt(30) == 0 ? random.nextLong() : random.nextLong(-3, 4);
            case "age" -> random.nextLong(5) * 100;
            case "amount" -> random.nextInt(-300, 300) / 100.0;
            case "weight" -> random.nextInt(24) / 8.0;
            default -> Instant.parse("2024-03-01T00:00:00Z").plusSeconds(3600L * random.nextInt(-50, 50));
        };
    }

    private static String literal(Object value) {
        return value instanceof String text ? "'" + text.replace("'", "''") + "'" : value.toString();
    }

    private static String fields(Map<String, Object> values, String[] columns) {
        return Stream.of(columns)
                .map(column ->
                        ",\"" + values.getOrDefault(column, "").toString().replace("\"", "\"\"") + "\"")
                .collect(Collectors.joining());
    }
}
