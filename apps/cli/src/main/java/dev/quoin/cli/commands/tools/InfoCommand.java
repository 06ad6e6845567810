package dev.quoin.cli.commands.tools;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.JsonOutput;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphInfo;
import dev.quoin.core.Quoin;
import dev.quoin.core.result.SimilarIds;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "The size of a graph, how it was read, and the memory that it needs.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class InfoCommand implements Subcommand {
    @Option(names = "--json", order = 0, description = "Print JSON.")
    boolean json;

    @Mixin
    GraphInput input = new GraphInput();

    @Override
    public void check() {
        input.check();
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        try (Graph graph = input.read(terminal)) {
            GraphInfo info = graph.info();
            Map<String, Object> properties = properties(graph);
            SimilarIds similar = SimilarIds.of(graph);
            if (json) {
                properties.put("similar_ids", similar.count());
                properties.put("similar_ids_example", similar.example());
                properties.put("memory_needed_bytes", info.memoryNeeded());
                properties.put("read_as", info.reading());
                properties.put("notes", info.notes());
                properties.put("machine", Quoin.machine());
                JsonOutput.write(properties, terminal.out());
                return;
            }
            Map<String, String> lines = new LinkedHashMap<>();
            properties.forEach((name, value) -> lines.put(name.replace('_', ' '), formatValue(value)));
            if (similar.count() > 0) {
                lines.put(
                        "similar ids",
                        Formatting.count(similar.count())
                                + " differing from another only in case or Unicode form, such as '"
                                + String.join("' and '", similar.example()) + "'");
            }
            lines.put("memory needed", Formatting.bytes(info.memoryNeeded()));
            lines.putAll(info.reading());
            lines.putAll(Quoin.machine());
            terminal.print(Formatting.pairs(lines));
        }
    }

    private static Map<String, Object> properties(Graph graph) {
        GraphInfo info = graph.info();
        long arcs = graph.isDirected() ? graph.edgeCount() : 2 * graph.edgeCount() - info.selfLoops();
        Map<String, Object> properties = new LinkedHashMap<>();
        properties.put("vertices", graph.vertexCount());
        properties.put("edges", graph.edgeCount());
        properties.put("directed", graph.isDirected());
        properties.put("weighted", graph.isWeighted());
        if (graph.isWeighted()) {
            properties.put("min_weight", info.minWeight());
            properties.put("max_weight", info.maxWeight());
        }
        properties.put("ids", info.hasTextIds() ? "text" : "integer");
        properties.put("self_loops", info.selfLoops());
        properties.put("parallel_edges", info.parallelEdges());
        properties.put("isolated_vertices", info.isolatedVertices());
        properties.put("mean_degree", (double) arcs / Math.max(1, graph.vertexCount()));
        properties.put("max_in_degree", info.maxInDegree());
        properties.put("max_out_degree", info.maxOutDegree());
        if (!graph.edgeColumns().isEmpty()) {
            properties.put("edge_columns", graph.edgeColumns());
        }
        if (!graph.vertexColumns().isEmpty()) {
            properties.put("vertex_columns", graph.vertexColumns());
        }
        if (info.hasRoutes()) {
            properties.put("route_index", true);
        }
        return properties;
    }

    private static String formatValue(Object value) {
        return switch (value) {
            case Boolean flag -> flag ? "yes" : "no";
            case Double real -> Formatting.number(real);
            case Number count -> Formatting.count(count.longValue());
            case Map<?, ?> columns ->
                columns.entrySet().stream()
                        .map(column -> column.getKey() + " ("
                                + column.getValue().toString().toLowerCase(Locale.ROOT) + ")")
                        .collect(Collectors.joining(", "));
            default -> value.toString();
        };
    }
}
