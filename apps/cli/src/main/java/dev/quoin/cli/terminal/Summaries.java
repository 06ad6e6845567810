package dev.quoin.cli.terminal;

import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.TreeResult;
import dev.quoin.core.export.ExportAssembler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats the top rows of each kind of result as a table. */
public final class Summaries {
    private static final int MAX_COLUMNS = 5;

    private final int rows;
    private final Graph graph;
    private final List<String> columns;

    /** A table gets up to {@code rows} rows. If those are vertices, it also gets these columns of the graph. */
    public Summaries(int rows, Graph graph, List<String> columns) {
        this.rows = rows;
        this.graph = graph;
        this.columns = columns;
    }

    public int rows() {
        return rows;
    }

    public String of(DoubleResult result) {
        return table(
                "vertex",
                result.valueName(),
                result.top(rows).stream().map(row -> Map.entry(row.id(), Formatting.number(row.value()))));
    }

    public String of(IntResult result) {
        return table(
                "vertex",
                result.valueName(),
                result.top(rows).stream()
                        .map(row -> Map.entry(
                                row.id(), row.value() == Integer.MAX_VALUE ? "inf" : Integer.toString(row.value()))));
    }

    public String of(RecordResult result) {
        return of(result, result.top(rows));
    }

    /** Returns a table of the vertices whose values are positive, the greatest first. */
    public String ofPositive(IntResult result) {
        return table(
                "vertex",
                result.valueName(),
                result.top(rows).stream()
                        .filter(row -> row.value() > 0)
                        .map(row -> Map.entry(row.id(), Integer.toString(row.value()))));
    }

    public String of(LabelResult result) {
        return table(
                result.valueName(),
                "vertices",
                result.top(rows).stream().map(group -> Map.entry(group.label(), Formatting.count(group.size()))));
    }

    /** Returns a table of some rows, limited to the first {@link #MAX_COLUMNS} columns. */
    public String of(RecordResult result, List<RecordResult.Entry> chosen) {
        return table(
                "vertex",
                cells(result.columns().stream(), result.columns().size()),
                chosen.stream()
                        .map(row -> Map.entry(
                                row.id(),
                                cells(
                                        row.values().stream().map(Formatting::number),
                                        row.values().size()))));
    }

    public String of(TreeResult tree) {
        List<String> names = ExportAssembler.columnNames(tree);
        return table(
                "vertex",
                cells(names.stream(), names.size()),
                tree.top(rows).stream()
                        .map(row -> Map.entry(
                                row.id(),
                                cells(
                                        names.stream().map(name -> switch (name) {
                                            case "nearest" -> Objects.requireNonNullElse(tree.nearest(row.id()), "");
                                            case "parent" -> Objects.requireNonNullElse(row.parent(), "");
                                            default -> Formatting.number(row.distance());
                                        }),
                                        names.size()))));
    }

    public String of(EdgeResult edges) {
        return table(
                "source",
                cells(Stream.of("target", edges.valueName()), 2),
                edges.entries()
                        .limit(rows)
                        .map(row -> Map.entry(
                                row.source(), cells(Stream.of(row.target(), Formatting.number(row.value())), 2))));
    }

    /**
     * Returns a table of the first counts, or of the {@code largest}. {@code key} is the name of what is counted by.
     */
    public String of(String key, DistributionResult result, int count, boolean largest) {
        double[] counts = result.counts();
        return table(
                key,
                result.valueName(),
                IntStream.range(0, counts.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(place -> largest ? -counts[place] : place))
                        .limit(count)
                        .map(place -> Map.entry(Integer.toString(place + 1), Formatting.count((long) counts[place]))));
    }

    /** Returns a table of the best vertices of each topic. */
    public String ofTopics(RecordResult ranks, int each) {
        return table(
                "topic",
                cells(Stream.of("vertex", "rank"), 2),
                ranks.columns().stream()
                        .flatMap(topic -> ranks.top(topic, each).stream()
                                .map(row -> Map.entry(
                                        topic, cells(Stream.of(row.id(), Formatting.number(row.value())), 2)))));
    }

    public static double figure(Result result, String name) {
        return Objects.requireNonNull(result.statistics().figures().get(name));
    }

    private static String cells(Stream<String> cells, int count) {
        return cells.limit(MAX_COLUMNS)
                .map(cell -> String.format("%-15s ", cell))
                .collect(Collectors.joining("", "", count > MAX_COLUMNS ? "..." : ""))
                .stripTrailing();
    }

    /** If there are columns to add, the keys must be ids. */
    private String table(String key, String value, Stream<Map.Entry<String, String>> body) {
        List<Map.Entry<String, String>> lines =
                Stream.concat(Stream.of(Map.entry(key, value)), body).collect(Collectors.toCollection(ArrayList::new));
        for (String column : columns) {
            int width = lines.stream()
                    .mapToInt(line -> line.getValue().length())
                    .max()
                    .orElse(0);
            for (int place = 0; place < lines.size(); place++) {
                Map.Entry<String, String> line = lines.get(place);
                String cell = place == 0 ? column : Objects.toString(graph.vertexValue(line.getKey(), column), "");
                lines.set(
                        place,
                        Map.entry(
                                line.getKey(),
                                line.getValue()
                                        + " ".repeat(width + 2 - line.getValue().length())
                                        + cell));
            }
        }
        return "\n" + Formatting.table(lines);
    }
}
