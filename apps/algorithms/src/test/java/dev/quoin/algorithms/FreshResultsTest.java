package dev.quoin.algorithms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Metrics;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs on the snapshots of a graph that keeps changing. */
class FreshResultsTest {
    private static final Resources TWO = Resources.defaults().threads(2);

    @ParameterizedTest
    @CsvSource({"300,600,false", "300,600,true", "9000,200000,false", "9000,200000,true"})
    void aSearchReadsAFewPatchesWithoutACompaction(int vertices, int edges, boolean directed) {
        Random random = new Random(edges);
        List<Sample.Edge> list = Stream.generate(() ->
                        new Sample.Edge(random.nextInt(1 + random.nextInt(vertices)), random.nextInt(vertices), 1))
                .limit(edges)
                .toList();
        Mirror mirror =
                new Mirror(new Sample(vertices, list, directed), vertex -> Long.toString(vertex * 7919L % 10_007));
        try (LiveGraph live = LiveGraph.of(mirror.build(TWO, false))) {
            for (int step = 0; step < 3; step++) {
                live.apply(mirror.change(random, 1 + 40 * step));
                int source = step == 2 ? mirror.vertices - 1 : step;
                try (Graph snapshot = live.snapshot()) {
                    IntResult hops = snapshot.run(BreadthFirstSearch.from(mirror.naming.apply(source)));
                    assertThat(IntStream.range(0, mirror.vertices)
                                    .mapToObj(mirror.naming)
                                    .mapToInt(hops::get)
                                    .toArray())
                            .isEqualTo(Arrays.stream(mirror.sample().distances(source, false))
                                    .mapToInt(depth -> (int) depth)
                                    .toArray());
                }
            }
            assertThat(live.metrics().count(Metrics.Operation.COMPACTION)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyAlgorithmAgreesWithAGraphBuiltFromScratch(boolean directed) {
        Random random = new Random(1);
        Mirror mirror =
                new Mirror(new Sample(400, Sample.random(random, 400, 1500).edges(), directed), Integer::toString);
        try (LiveGraph live = LiveGraph.of(mirror.build(TWO, false))) {
            for (Algorithm<?> algorithm : List.of(
                    StrongComponents.defaults(),
                    WeakComponents.defaults(),
                    CoreNumbers.defaults(),
                    Triangles.defaults(),
                    MultiSourceSearch.from(1, 2),
                    ShortestPaths.from(3),
                    LabelPropagation.defaults(),
                    MatrixVectorProduct.defaults())) {
                live.apply(mirror.change(random, 30));
                try (Graph snapshot = live.snapshot();
                        Graph fresh = mirror.build(TWO, false)) {
                    assertThat(csv(snapshot.run(algorithm))).isEqualTo(csv(fresh.run(algorithm)));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void resultsOutliveTheirSnapshotAndStartTheNextRun(boolean text) {
        Random random = new Random(2);
        Mirror mirror = new Mirror(
                new Sample(3000, Sample.random(random, 3000, 9000).edges(), text),
                vertex -> (text ? "v" : "") + vertex * 7919L % 10_007);
        try (LiveGraph live = LiveGraph.of(mirror.build(TWO, text))) {
            Graph first = live.snapshot();
            DoubleResult original = first.run(PageRank.defaults().tolerance(1e-9));
            String rows = csv(original);
            try (DoubleResult ranks = Result.copyOf(original);
                    LabelResult communities = Result.copyOf(first.run(Leiden.defaults()))) {
                first.close();
                assertThat(csv(ranks)).isEqualTo(rows);
                live.apply(mirror.change(random, 12));
                try (Graph next = live.snapshot()) {
                    DoubleResult cold = next.run(PageRank.defaults());
                    DoubleResult warm = next.run(PageRank.defaults().startingFrom(ranks));
                    assertThat(warm.statistics().roundCount())
                            .isLessThan(cold.statistics().roundCount());
                    assertThat(warm.entries()
                                    .mapToDouble(entry -> Math.abs(entry.value() - cold.get(entry.id())))
                                    .sum())
                            .isLessThan(2e-5);
                    LabelResult moved = next.run(Leiden.defaults().iterations(1).startingFrom(communities));
                    assertThat(moved.statistics().figures().get("modularity"))
                            .isGreaterThan(communities.statistics().figures().get("modularity") - 0.003)
                            .isGreaterThan(next.run(Leiden.defaults().iterations(1))
                                    .statistics()
                                    .figures()
                                    .get("modularity"));
                }
            }
        }
    }

    @Test
    void copiesOfEveryKindOutliveTheGraphAndFreeTheirMemory() {
        Graph graph = Sample.random(new Random(3), 200, 900).build(TWO);
        Metrics metrics = graph.metrics();
        List<Result> originals = Stream.of(
                        BreadthFirstSearch.from(0),
                        MultiSourceSearch.from(0, 1),
                        WeakComponents.defaults(),
                        PageRank.defaults())
                .<Result>map(graph::run)
                .toList();
        List<String> rows = originals.stream().map(FreshResultsTest::csv).toList();
        List<Result> copies = originals.stream().map(Result::copyOf).toList();
        graph.close();
        assertThat(copies.stream().map(FreshResultsTest::csv).toList()).isEqualTo(rows);
        copies.forEach(Result::close);
        assertThat(metrics.memoryUsed()).isZero();
    }

    @Test
    void theBudgetThatARefusalNamesIsEnough() {
        Sample sample =
                new Sample(20_000, Sample.random(new Random(4), 20_000, 150_000).edges(), true);
        List<Consumer<Graph>> uses = List.of(
                graph -> graph.query().close(), graph -> LiveGraph.of(graph).close());
        for (Consumer<Graph> use : uses) {
            long needed;
            try (Graph tight = sample.build(TWO.memory(1 << 20))) {
                needed = catchThrowableOfType(NotEnoughMemoryException.class, () -> use.accept(tight))
                        .needed();
            }
            try (Graph enough = sample.build(TWO.memory(needed))) {
                assertThatCode(() -> use.accept(enough)).doesNotThrowAnyException();
            }
        }
    }

    private static String csv(Result result) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            long _ = result.write(out, WriteOptions.defaults());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }
}
