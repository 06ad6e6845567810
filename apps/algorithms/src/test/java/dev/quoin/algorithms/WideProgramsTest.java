package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Policy;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import dev.quoin.core.WideVertex;
import dev.quoin.core.graph.OpenGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Wide programs give a plain simulation's values on every engine, and the same bits on any threads, vector width and
 * budget.
 */
class WideProgramsTest {
    private static final RunOptions AUTO = RunOptions.defaults();
    private static final List<RunOptions> ENGINES = List.of(
            AUTO,
            AUTO.engine(Engine.PULL),
            AUTO.engine(Engine.WEDGE).fullnessThreshold(1),
            AUTO.engine(Engine.WEDGE).frontierPrecision(8),
            AUTO.engine(Engine.GRID));

    @TempDir
    Path folder;

    /**
     * Every {@code gap}-th vertex starts with a row. A vertex folds what arrives into its result, and passes it on if
     * that changed the result.
     */
    record Spread(Fold fold, Cell cell, int width, boolean weighted, Direction direction, int gap, int maxRounds)
            implements WideProgram {
        @Override
        public List<String> columns() {
            return IntStream.range(0, width).mapToObj(column -> "c" + column).toList();
        }

        @Override
        public boolean start(WideVertex vertex) {
            vertex.result().setScaled(vertex.row(), 1);
            IntStream.range(0, width).forEach(column -> vertex.row().set(column, first(vertex.index(), column)));
            return vertex.index() % gap == 0 && update(vertex);
        }

        @Override
        public boolean update(WideVertex vertex) {
            boolean changed = vertex.result().fold(vertex.row());
            vertex.tally(changed ? vertex.inWeight() : 0);
            return changed;
        }

        double first(int index, int column) {
            return 1 + (index * 31 + column * 7) % 101 * (cell == Cell.BYTE ? 1 : 0.1);
        }

        double identity() {
            return cell == Cell.BYTE
                    ? (fold == Fold.MIN ? 255 : 0)
                    : fold == Fold.SUM ? 0 : (fold == Fold.MIN ? 1 : -1) * Double.POSITIVE_INFINITY;
        }

        double combine(double a, double b) {
            return fold == Fold.SUM ? a + b : fold == Fold.MIN ? Math.min(a, b) : Math.max(a, b);
        }

        /** Returns the results one after another, and adds each round's tallies to {@code totals}. */
        double[] simulate(Sample sample, List<Double> totals) {
            List<Sample.Edge> arcs = sample.arcs().stream()
                    .map(arc -> direction == Direction.REVERSE ? arc.reversed() : arc)
                    .toList();
            double[] inWeights = new double[sample.vertices()];
            arcs.forEach(arc -> inWeights[arc.target()] += weighted ? arc.weight() : 1);
            double[] results = new double[sample.vertices() * width];
            Arrays.fill(results, identity());
            double[] rows = IntStream.range(0, results.length)
                    .mapToDouble(at -> at / width % gap == 0 ? first(at / width, at % width) : identity())
                    .toArray();
            for (int round = 0; round <= maxRounds; round++) {
                BitSet senders = new BitSet();
                for (int at = 0; at < results.length; at++) {
                    double folded = combine(results[at], rows[at]);
                    senders.set(at / width, senders.get(at / width) || folded != results[at]);
                    results[at] = folded;
                }
                totals.add(senders.stream()
                        .mapToDouble(vertex -> inWeights[vertex])
                        .sum());
                if (senders.isEmpty()) {
                    break;
                }
                double[] sent = rows;
                rows = new double[results.length];
                Arrays.fill(rows, identity());
                for (Sample.Edge arc : arcs) {
                    for (int column = 0; column < width && senders.get(arc.source()); column++) {
                        double value = sent[arc.source() * width + column];
                        double arrived = combine(
                                rows[arc.target() * width + column],
                                !weighted ? value : fold == Fold.SUM ? value * arc.weight() : value + arc.weight());
                        rows[arc.target() * width + column] = cell == Cell.BYTE ? Math.min(255, arrived) : arrived;
                    }
                }
            }
            return results;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SUM, FLOAT, 16, false, FORWARD, 400, 3",
        "SUM, DOUBLE, 5, true, REVERSE, 1, 2",
        "SUM, FLOAT, 70, true, FORWARD, 90, 2",
        "SUM, BYTE, 20, false, FORWARD, 300, 3",
        "MIN, DOUBLE, 3, true, FORWARD, 500, 999",
        "MIN, BYTE, 64, false, REVERSE, 7, 999",
        "MAX, FLOAT, 1, false, FORWARD, 100, 999"
    })
    void everyEngineGivesTheBitsOfOneRunAndTheValuesOfASimulation(
            Fold fold, WideProgram.Cell cell, int width, boolean weighted, Direction direction, int gap, int rounds) {
        Random random = new Random(width);
        List<Sample.Edge> edges =
                new ArrayList<>(Sample.random(random, 2500, 6000).edges());
        // The arcs into a hub fill several groups of lanes.
        IntStream.range(0, 1500)
                .forEach(other -> edges.add(
                        direction == Direction.FORWARD ? new Sample.Edge(other, 3, 2) : new Sample.Edge(3, other, 2)));
        assertOnAllEngines(
                new Sample(2500, edges, width != 3), new Spread(fold, cell, width, weighted, direction, gap, rounds));
    }

    @Test
    void sourcesInSeveralChunksAreFolded() {
        Random random = new Random(1);
        List<Sample.Edge> edges = Stream.generate(
                        () -> new Sample.Edge(random.nextInt(70_000), random.nextInt(70_000), 1))
                .limit(90_000)
                .toList();
        assertOnAllEngines(
                new Sample(70_000, edges, true),
                new Spread(Fold.SUM, WideProgram.Cell.FLOAT, 2, false, Direction.FORWARD, 50, 2));
    }

    @Test
    void theMethodThatRanIsNamed() {
        GraphBuilder path = Graph.builder();
        IntStream.range(0, 3000).forEach(vertex -> path.addEdge(vertex, vertex + 1));
        try (Graph graph = path.build()) {
            Spread few = new Spread(Fold.MIN, WideProgram.Cell.FLOAT, 4, false, Direction.FORWARD, 5000, 20);
            Statistics auto = graph.run(few).statistics();
            assertThat(auto.method()).isEqualTo("wedge");
            assertThat(auto.rounds().getLast().mode()).isEqualTo(Round.Mode.WEDGE);
            assertThat(auto.rounds().getLast().edgesVisited()).isBetween(1L, 8L);
            assertThat(graph.run(few, AUTO.engine(Engine.GRID)).statistics().method())
                    .isEqualTo("stream");
            assertThat(graph.run(FastRp.defaults().dimensions(4)).statistics().method())
                    .isEqualTo("pull");
        }
    }

    @Test
    void aRunInBandsHasTheSameBitsAndOneThatCannotFitIsRefusedFirst() throws IOException {
        Path store = folder.resolve("graph.quoin");
        FastRp wide = FastRp.defaults().dimensions(48).weighted(true);
        double[] expected;
        try (Graph graph = Sample.random(new Random(4), 4000, 20_000).build(Resources.defaults())) {
            graph.save(store);
            expected = cells(graph.run(wide));
        }
        long needed;
        try (Graph tight = open(store, 40_000)) {
            needed = catchThrowableOfType(NotEnoughMemoryException.class, () -> tight.run(wide))
                    .needed();
            assertThat(OpenGraph.of(tight).layoutNanos()).isZero();
            assertThatThrownBy(() -> tight.run(wide, AUTO.engine(Engine.PULL)))
                    .isInstanceOf(NotEnoughMemoryException.class);
        }
        assertThat(needed).isLessThan(4000 * 48 * Float.BYTES / 4);
        // The rows are cut into twelve bands, into two of different widths, and into one.
        for (long memory : List.of(needed, 900_000L, 1_500_000L)) {
            try (Graph graph = open(store, memory)) {
                WideResult vectors = graph.run(wide);
                assertThat(vectors.statistics().method()).isEqualTo("stream");
                assertThat(Arrays.equals(cells(vectors), expected)).isTrue();
            }
        }
    }

    @Test
    void whatAWideProgramCannotDoIsRefused() {
        try (Graph graph = Graph.builder().addEdge(1, 2, 1e300).build()) {
            long before = graph.metrics().memoryUsed();
            BiConsumer<WideProgram, String> refuses = (program, why) -> assertThatThrownBy(() -> graph.run(program))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(why);
            refuses.accept(new Spread(Fold.OR, WideProgram.Cell.BYTE, 4, false, Direction.FORWARD, 1, 1), "OR");
            refuses.accept(new Spread(Fold.SUM, WideProgram.Cell.BYTE, 4, true, Direction.FORWARD, 1, 1), "weighted");
            refuses.accept(
                    new Spread(Fold.SUM, WideProgram.Cell.FLOAT, 0, false, Direction.FORWARD, 1, 1), "from 1 to");
            refuses.accept(new Spread(Fold.SUM, WideProgram.Cell.FLOAT, 4, true, Direction.FORWARD, 1, 1), "too large");
            for (RunOptions options :
                    List.of(AUTO.engine(Engine.BLOCK), AUTO.policy(Policy.eager()), AUTO.checkpoint(folder))) {
                assertThatThrownBy(() -> graph.run(FastRp.defaults(), options))
                        .hasMessageContaining("pull, wedge and grid");
            }
            assertThat(graph.metrics().memoryUsed()).isEqualTo(before);
        }
    }

    @Test
    void theSumAtAHubKeepsItsDigits() {
        GraphBuilder star = Graph.builder();
        IntStream.rangeClosed(1, 60_000).forEach(leaf -> star.addEdge(leaf, 0).addEdge(0, leaf));
        try (Graph graph = star.build()) {
            assertThat(graph.run(TopicRank.of(Map.of("hub", List.of("0")))).get(0)[0])
                    .isCloseTo(1 / 1.85, within(4e-6));
        }
    }

    static double[] cells(RecordResult result) {
        int width = result.columns().size();
        return IntStream.range(0, result.size() * width)
                .mapToDouble(at -> result.at(at / width, at % width))
                .toArray();
    }

    private static void assertOnAllEngines(Sample sample, Spread program) {
        List<Double> totals = new ArrayList<>();
        double[] expected = program.simulate(sample, totals);
        double[] first = null;
        for (Resources resources : List.of(
                Resources.defaults().threads(1).vectorBits(0),
                Resources.defaults().threads(3).vectorBits(program.width % 2 == 0 ? 256 : 128))) {
            try (Graph graph = sample.build(resources)) {
                for (RunOptions options : first == null ? List.of(AUTO) : ENGINES) {
                    WideResult result = graph.run(program, options);
                    double[] found = cells(result);
                    first = first == null ? found : first;
                    assertThat(Arrays.mismatch(found, first))
                            .as("the first cell that differs on %s", options.engine())
                            .isEqualTo(-1);
                    assertThat(Arrays.stream(result.totals())).isEqualTo(totals);
                }
            }
        }
        double[] found = first;
        assertThat(IntStream.range(0, expected.length)
                        .filter(at -> found[at] != expected[at] && !(Math.abs(found[at] / expected[at] - 1) < 1e-5)))
                .isEmpty();
    }

    private Graph open(Path store, long memory) throws IOException {
        return Graph.read(
                store,
                ReadOptions.defaults()
                        .resources(
                                Resources.defaults().threads(2).memory(memory).temporaryFolder(folder)));
    }
}
