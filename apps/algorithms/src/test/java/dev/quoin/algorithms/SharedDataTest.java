package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Format;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outside data with known results, on every engine. */
class SharedDataTest {
    private static final Path DATA =
            Path.of(System.getProperty("quoin.root"), "..", "shared", "data").normalize();

    @TempDir
    Path folder;

    @BeforeEach
    void requireData() {
        assumeTrue(Files.isDirectory(DATA), "there is no test data in " + DATA);
    }

    @ParameterizedTest
    @CsvSource({
        "bfs/dir-input, bfs/dir-output, bfs, 1",
        "bfs/undir-input, bfs/undir-output, bfs, 1",
        "example/example-directed-input, example/example-directed-BFS, bfs, 1",
        "example/example-undirected-input, example/example-undirected-BFS, bfs, 2",
        "pr/dir-input, pr/dir-output, pagerank, 14",
        "pr/undir-input, pr/undir-output, pagerank, 26",
        "example/example-directed-input, example/example-directed-PR, pagerank, 2",
        "example/example-undirected-input, example/example-undirected-PR, pagerank, 2",
        "wcc/dir-input, wcc/dir-output, wcc, 0",
        "wcc/undir-input, wcc/undir-output, wcc, 0",
        "example/example-directed-input, example/example-directed-WCC, wcc, 0",
        "example/example-undirected-input, example/example-undirected-WCC, wcc, 0",
        "cdlp/dir-input, cdlp/dir-output, cdlp, 5",
        "cdlp/undir-input, cdlp/undir-output, cdlp, 5",
        "example/example-directed-input, example/example-directed-CDLP, cdlp, 2",
        "example/example-undirected-input, example/example-undirected-CDLP, cdlp, 2",
        "lcc/dir-input, lcc/dir-output, lcc, 0",
        "lcc/undir-input, lcc/undir-output, lcc, 0",
        "example/example-directed-input, example/example-directed-LCC, lcc, 0",
        "example/example-undirected-input, example/example-undirected-LCC, lcc, 0",
        "sssp/dir-input.e, sssp/dir-output, sssp, 1",
        "sssp/undir-input.e, sssp/undir-output, sssp, 1",
        "example/example-directed.e, example/example-directed-SSSP, sssp, 1",
        "example/example-undirected.e, example/example-undirected-SSSP, sssp, 2"
    })
    void graphalytics(String input, String output, String algorithm, int parameter) throws IOException {
        Path cases = DATA.resolve("graphalytics");
        List<String> expected = Files.readAllLines(cases.resolve(output));
        ReadOptions reading = ReadOptions.defaults()
                .directed(!input.contains("undir"))
                .format(input.endsWith(".e") ? Format.GRAPHALYTICS : Format.ADJACENCY);
        try (Graph graph = Graph.read(cases.resolve(input), reading)) {
            assertThat(graph.vertexCount()).isEqualTo(expected.size());
            for (Engine engine : switch (algorithm) {
                case "lcc" -> List.of(Engine.AUTO);
                case "cdlp" -> List.of(Engine.AUTO, Engine.BLOCK);
                default -> List.of(Engine.values());
            }) {
                ToDoubleFunction<String> actual =
                        run(graph, algorithm, parameter, RunOptions.defaults().engine(engine));
                for (String line : expected) {
                    String[] fields = line.split(" ", -1);
                    double value = fields[1].equals(Long.toString(Long.MAX_VALUE))
                            ? BreadthFirstSearch.UNREACHED
                            : Double.parseDouble(fields[1]);
                    assertThat(actual.applyAsDouble(fields[0]))
                            .as("%s on %s", line, engine)
                            .isCloseTo(value, withinPercentage(0.01));
                }
            }
        }
    }

    @TestFactory
    @Tag("slow")
    Stream<DynamicTest> realFiles() throws IOException {
        List<List<String>> table = Files.readAllLines(DATA.resolve("expected.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        return table.stream()
                .skip(1)
                .map(row -> dynamicTest(
                        row.get(0) + " " + row.get(1),
                        () -> realFile(name -> row.get(table.getFirst().indexOf(name)))));
    }

    private void realFile(UnaryOperator<String> row) throws IOException {
        ReadOptions reading = row.apply("options").equals("--undirected")
                ? ReadOptions.defaults().directed(false)
                : ReadOptions.defaults();
        Path file = DATA.resolve("real").resolve(row.apply("file"));
        Path store = folder.resolve("store");
        try (Graph graph = Graph.read(file, reading)) {
            for (Engine engine : Engine.values()) {
                check(graph, row, RunOptions.defaults().engine(engine));
            }
        }
        try (Graph graph = Graph.read(
                file, reading.resources(Resources.defaults().threads(2).memory(1 << 20)))) {
            graph.save(store);
        }
        try (Graph graph = Graph.read(store)) {
            check(graph, row, RunOptions.defaults());
            assertThat(graph.run(StrongComponents.defaults()).groupCount()).hasToString(row.apply("scc_count"));
            assertThat((long) graph.run(Triangles.defaults()).values().sum() / 3)
                    .hasToString(row.apply("triangles"));
            assertThat(graph.run(CoreNumbers.defaults()).top(1).getFirst().value())
                    .hasToString(row.apply("max_core"));
        }
    }

    private static void check(Graph graph, UnaryOperator<String> row, RunOptions options) {
        ToDoubleFunction<String> number = name -> Double.parseDouble(row.apply(name));
        assertThat(graph.isDirected()).isEqualTo(Boolean.parseBoolean(row.apply("directed")));
        assertThat(graph.vertexCount()).hasToString(row.apply("vertices"));
        assertThat(graph.edgeCount()).hasToString(row.apply("edges"));

        LabelResult components = graph.run(WeakComponents.defaults(), options);
        assertThat(components.groupCount()).hasToString(row.apply("wcc_count"));
        assertThat(components.top(1).getFirst().size()).hasToString(row.apply("wcc_largest"));

        IntSummaryStatistics depths = graph.run(BreadthFirstSearch.from(row.apply("source")), options)
                .values()
                .filter(depth -> depth != BreadthFirstSearch.UNREACHED)
                .summaryStatistics();
        assertThat(depths.getCount()).hasToString(row.apply("bfs_reached"));
        assertThat(depths.getSum()).hasToString(row.apply("bfs_depth_sum"));

        ShortestPaths paths = ShortestPaths.from(row.apply("source"));
        if (row.apply("sssp_distance_sum").equals("-")) {
            assertThatThrownBy(() -> graph.run(paths, options)).hasMessageContaining("negative weight");
        } else {
            assertThat(graph.run(paths, options)
                            .values()
                            .filter(Double::isFinite)
                            .sum())
                    .isCloseTo(number.applyAsDouble("sssp_distance_sum"), withinPercentage(1e-8));
        }

        DoubleResult.Entry top =
                graph.run(PageRank.defaults().tolerance(1e-10), options).top(1).getFirst();
        assertThat(top.id()).isEqualTo(row.apply("pagerank_top"));
        assertThat(top.value()).isCloseTo(number.applyAsDouble("pagerank_top_score"), withinPercentage(1e-4));
    }

    private static ToDoubleFunction<String> run(Graph graph, String algorithm, int parameter, RunOptions options) {
        return switch (algorithm) {
            case "bfs" -> graph.run(BreadthFirstSearch.from(parameter), options)::get;
            case "lcc" -> graph.run(LocalClustering.defaults(), options)::get;
            case "sssp" -> graph.run(ShortestPaths.from(parameter), options)::get;
            case "pagerank" -> graph.run(PageRank.defaults().iterations(parameter), options)::get;
            default -> {
                LabelResult labels = graph.run(
                        algorithm.equals("wcc")
                                ? WeakComponents.defaults()
                                : LabelPropagation.defaults().iterations(parameter),
                        options);
                yield id -> Double.parseDouble(labels.get(id));
            }
        };
    }
}
