package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every algorithm runs in the budget that its refusal names, though the edges alone exceed that, and gives the answer
 * that it gives with room.
 */
class BudgetTest {
    private static final int VERTICES = 3000;
    private static final int EDGES = 120_000;
    private static final Resources TWO = Resources.defaults().threads(2);

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeGraphs() throws IOException {
        Random random = new Random(5);
        List<Sample.Edge> edges = Stream.generate(() -> {
                    int target = random.nextInt(1 + random.nextInt(VERTICES));
                    int source = random.nextInt(3) == 0
                            ? random.nextInt(VERTICES)
                            : (target + 100 * random.nextInt(30)) % VERTICES;
                    return new Sample.Edge(source, target, 1 + random.nextInt(200));
                })
                .limit(EDGES)
                .toList();
        for (boolean directed : List.of(false, true)) {
            try (Graph graph = new Sample(VERTICES, edges, directed).build(TWO)) {
                graph.save(folder.resolve(directed + ".quoin"));
            }
        }
        Files.write(
                folder.resolve("edges.txt"),
                edges.stream()
                        .map(edge -> edge.source() + " " + edge.target() + " " + edge.weight())
                        .toList());
    }

    static Stream<Arguments> cases() {
        Map<String, Algorithm<?>> algorithms = new TreeMap<>();
        algorithms.put("cores", CoreNumbers.defaults());
        algorithms.put("triangles", Triangles.defaults());
        algorithms.put("clustering", LocalClustering.defaults());
        algorithms.put("betweenness", Betweenness.defaults().samples(3));
        algorithms.put("weighted betweenness", Betweenness.defaults().samples(2).weighted(true));
        algorithms.put("closeness", HarmonicCloseness.defaults().samples(70));
        algorithms.put("label propagation", LabelPropagation.defaults().iterations(2));
        algorithms.put("Leiden", Leiden.defaults().iterations(1));
        algorithms.put("HITS", Hits.defaults().iterations(2));
        algorithms.put("spanning forest", SpanningForest.defaults());
        algorithms.put("nearest sources", ShortestPaths.from(List.of("0", "1")).withNearest());
        algorithms.put("articulation points", ArticulationPoints.defaults());
        algorithms.put("several sources", MultiSourceSearch.from(0, 1));
        algorithms.put("tree of hops", BreadthFirstSearch.from(0).withParents());
        algorithms.put("tree of paths", ShortestPaths.from(0).withParents());
        algorithms.put(
                "topics", TopicRank.of(Map.of("a", List.of("0"))).damping(0.01).tolerance(1e-7));
        algorithms.put("distances", HyperBall.defaults().registers(32).maxHops(2));

        return Stream.concat(
                algorithms.entrySet().stream()
                        .flatMap(entry -> Stream.of("false.quoin", "true.quoin", "edges.txt")
                                .map(file -> Arguments.of(Named.of(entry.getKey(), entry.getValue()), file))),
                Stream.of(Arguments.of(Named.of("strong components", StrongComponents.defaults()), "true.quoin")));
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void theBudgetThatARefusalNamesIsEnough(Algorithm<?> algorithm, String file) throws IOException {
        long needed;
        try (Graph tight = open(file.endsWith(".txt") ? 85_000 : 50_000, file)) {
            long before = OpenGraph.of(tight).layoutNanos();
            needed = catchThrowableOfType(NotEnoughMemoryException.class, () -> tight.run(algorithm))
                    .needed();
            assertThat(OpenGraph.of(tight).layoutNanos())
                    .as("the time spent on layouts before the refusal")
                    .isEqualTo(before);
        }
        assertThat(needed).isLessThan(EDGES * Integer.BYTES);
        try (Graph enough = open(needed, file);
                Graph roomy = open(1 << 30, file)) {
            assertThat(csv(enough.run(algorithm))).isEqualTo(csv(roomy.run(algorithm)));
            // The peak of a run on wide values varies from run to run.
            long least = algorithm instanceof TopicRank || algorithm instanceof HyperBall ? needed / 2 : needed * 2 / 3;
            assertThat(OpenGraph.of(enough).scope().region().budget().peak()).isBetween(least, needed);
        }
    }

    @Test
    void theFigureForAResidentEngineCoversWhatALargerBudgetWouldNotSpill() throws IOException {
        RunOptions pull = RunOptions.defaults().engine(Engine.PULL);
        long needed;
        try (Graph tight = open(30_000, "edges.txt")) {
            needed = catchThrowableOfType(NotEnoughMemoryException.class, () -> tight.run(PageRank.defaults(), pull))
                    .needed();
        }
        try (Graph enough = open(needed, "edges.txt")) {
            assertThat(enough.run(PageRank.defaults(), pull).statistics().converged())
                    .isTrue();
        }
    }

    @Test
    void similarVerticesAreFoundInRowsThatHaveSpilled() throws IOException {
        Path file = Files.write(
                folder.resolve("ring.txt"),
                IntStream.range(0, 100_000)
                        .mapToObj(edge -> edge / 10 + " " + (edge / 10 + edge % 10 * 3) % 10_000)
                        .toList());
        try (Graph tight = open(500_000, file.toString());
                Graph roomy = open(1 << 30, file.toString())) {
            assertThat(csv(tight.run(SimilarVertices.by(Similarity.JACCARD))))
                    .isEqualTo(csv(roomy.run(SimilarVertices.by(Similarity.JACCARD))));
        }
    }

    @Test
    void aRunThatExceedsItsFootprintSpillsAndOneWithoutAFootprintIsRefused() throws IOException {
        Function<Traversal, IntResult> greedy = traversal -> {
            Ints large = traversal.ints(1 << 20);
            large.set(large.length() - 1, 7);
            Ints values = traversal.resultInts();
            values.fill(
                    0,
                    values.length(),
                    large.get(large.length() - 1) + traversal.inNeighbours().degree(0) * large.get(0));
            return traversal.scores("value", values);
        };
        try (Graph graph = open(200_000, "false.quoin")) {
            assertThat(Traversal.run(graph, RunOptions.defaults(), Footprint.perVertex(4), greedy)
                            .get(0))
                    .isEqualTo(7);
            assertThatThrownBy(() -> Traversal.run(graph, RunOptions.defaults(), greedy))
                    .isInstanceOf(NotEnoughMemoryException.class);
        }
    }

    private static Graph open(long memory, String file) throws IOException {
        return Graph.read(
                folder.resolve(file),
                ReadOptions.defaults().resources(TWO.memory(memory).temporaryFolder(folder)));
    }

    private static String csv(Result result) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long _ = result.write(out, WriteOptions.defaults());
        return out.toString(StandardCharsets.UTF_8);
    }
}
