package dev.quoin.algorithms;

import static dev.quoin.algorithms.Closeness.closeTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Blocking;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import dev.quoin.core.VertexValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every engine, on any threads, vector width, chunk size and budget, against {@link Sample}'s answers. */
class EnginesTest {
    private static final int[] WIDTHS = {0, 128, 256, 512};
    private static final RunOptions GRID = RunOptions.defaults().engine(Engine.GRID);
    private static final List<RunOptions> ON_THE_GRID = List.of(
            RunOptions.defaults(),
            GRID,
            GRID.policy(Policy.jacobi()),
            GRID.squareWindows(true),
            GRID.squareWindows(true).policy(Policy.jacobi()));

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomGraphsInMemory(int seed) {
        Random random = new Random(seed);
        int vertices = 1 + random.nextInt(1 << random.nextInt(1, 12));
        Sample sample = Sample.random(random, vertices, random.nextInt(vertices * (seed % 8 == 0 ? 30 : 4)));
        Resources resources = Resources.defaults()
                .threads(1 + random.nextInt(5))
                .sockets(Collections.nCopies(1 << (seed % 3), "0-63").toArray(String[]::new))
                .vectorBits(WIDTHS[seed % 4])
                .chunkSize(1 << random.nextInt(12));
        RunOptions tuned = RunOptions.defaults()
                .precision(random.nextBoolean() ? Precision.SINGLE : Precision.DOUBLE)
                .fullnessThreshold(random.nextInt(3) / 2.0)
                .frontierPrecision(1 << random.nextInt(8));
        check(
                sample,
                resources,
                random.nextInt(vertices),
                Arrays.stream(Engine.values()).map(tuned::engine).toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyPolicyReachesTheSameFixpoint(int seed) {
        Random random = new Random(seed);
        int vertices = 1 + random.nextInt(1 << random.nextInt(1, 13));
        Sample sample = Sample.random(random, vertices, random.nextInt(4 * vertices));
        Resources resources = Resources.defaults()
                .threads(1 + random.nextInt(4))
                .sockets(Collections.nCopies(1 << (seed % 3), "0-63").toArray(String[]::new));
        RunOptions blocks = RunOptions.defaults()
                .engine(Engine.BLOCK)
                .blocking(
                        List.of(Blocking.ranges(1), Blocking.ranges(50), Blocking.connected(7), Blocking.connected(200))
                                .get(random.nextInt(4)))
                .innerOrder(List.of(InnerOrder.values()).get(random.nextInt(3)))
                .innerSweeps(1 + random.nextInt(5));
        List<RunOptions> runs = Stream.of(
                        Policy.jacobi(),
                        Policy.gaussSeidel(),
                        Policy.eager(),
                        Policy.prior(0.1 + random.nextDouble(0.8)))
                .map(blocks::policy)
                .toList();
        int source = random.nextInt(vertices);
        check(sample, resources, source, List.of(runs.get(seed % 4), runs.get(3)));
        double[] ranks = sample.pageRank(170, true, Set.of((long) source));
        try (Graph graph = sample.build(resources)) {
            for (RunOptions options : runs) {
                DoubleResult found = graph.run(
                        PageRank.defaults().weighted(true).seeds(source).tolerance(1e-11), options);
                assertThat(found.statistics().converged()).isTrue();
                assertThat(found.values().toArray()).satisfies(closeTo(ranks, 1e-9));
            }
        }
    }

    @Test
    void randomGraphsInTinyBudgetsCrossEveryMode() {
        Set<Round.Mode> modes = EnumSet.noneOf(Round.Mode.class);
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed);
            int vertices = random.nextInt(500, 9000);
            Resources resources = Resources.defaults()
                    .threads(1 + random.nextInt(3))
                    .chunkSize(64 << random.nextInt(3))
                    .memory(random.nextInt(36_000, 90_000));
            List<RunOptions> options = ON_THE_GRID.stream()
                    .map(each -> each.listener(round -> modes.add(round.mode())))
                    .toList();
            check(
                    Sample.random(random, vertices, random.nextInt(3 * vertices)),
                    resources,
                    random.nextInt(vertices),
                    options);
        }
        assertThat(modes).contains(Round.Mode.COLUMNS, Round.Mode.STRIPES, Round.Mode.WINDOWS, Round.Mode.LINK);
    }

    @ParameterizedTest
    @CsvSource({"0,1", "0,8", "1,1", "1,2", "1,8", "19,1", "19,2", "19,8"})
    void graphsSoSmallThatThresholdsRoundToZero(int edges, int threads) {
        check(
                Sample.random(new Random(edges), edges + 1, edges),
                Resources.defaults().threads(threads),
                0,
                allEngines());
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aGraphWithoutVertices(Engine engine) {
        RunOptions options = RunOptions.defaults().engine(engine);
        try (Graph graph = Graph.builder().build()) {
            assertThat(graph.run(PageRank.defaults(), options).top(3)).isEmpty();
            assertThat(graph.run(WeakComponents.defaults(), options).groupCount())
                    .isZero();
            assertThat(graph.run(MatrixVectorProduct.defaults(), options).values())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneHugeHub(boolean directed) {
        List<Sample.Edge> spokes = IntStream.range(0, 40_000)
                .mapToObj(leaf -> leaf % 5 == 0 ? new Sample.Edge(777, leaf, 2) : new Sample.Edge(leaf, 777, leaf % 7))
                .toList();
        check(new Sample(40_000, spokes, directed), Resources.defaults().threads(3), 1, allEngines());
    }

    @ParameterizedTest
    @CsvSource({"false,1,1", "true,0.25,3"})
    @Tag("slow")
    void aSkewedGraphIsPulledInBands(boolean directed, double unit, int sockets) {
        Random random = new Random(sockets);
        int vertices = 140_000;
        IntSupplier skewed = () -> (int) (vertices * Math.pow(random.nextDouble(), 4));
        List<Sample.Edge> edges = Stream.generate(
                        () -> new Sample.Edge(skewed.getAsInt(), skewed.getAsInt(), unit * random.nextInt(256)))
                .limit(200_000)
                .toList();
        Sample sample = new Sample(vertices, edges, directed);
        Resources resources = Resources.defaults()
                .threads(3)
                .sockets(Collections.nCopies(sockets, "0-63").toArray(String[]::new));

        check(
                sample,
                resources,
                0,
                List.of(
                        RunOptions.defaults().engine(Engine.PULL),
                        RunOptions.defaults().engine(Engine.WEDGE)));
    }

    @Test
    void bandsAreBitIdenticalOnAnyThreadsAndSockets() {
        Set<List<Double>> answers = new HashSet<>();
        for (int threads = 1; threads <= 4; threads += 3) {
            Resources resources = Resources.defaults()
                    .threads(threads)
                    .sockets(Collections.nCopies(threads, "0-63").toArray(String[]::new));
            try (Graph graph =
                    Synthetic.of(Synthetic.Kind.KRONECKER, 18).edgeFactor(2).build(resources)) {
                answers.add(graph.run(PageRank.defaults().iterations(3))
                        .values()
                        .boxed()
                        .toList());
            }
        }
        assertThat(answers).hasSize(1);
    }

    @Test
    void bandsNeverTakeTheRoomOfWhatARunNeeds(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        IntSupplier skewed = () -> (int) (150_000 * Math.pow(random.nextDouble(), 3));
        Sample sample = new Sample(
                150_000,
                Stream.generate(() -> new Sample.Edge(skewed.getAsInt(), skewed.getAsInt(), random.nextInt(256)))
                        .limit(900_000)
                        .toList(),
                true);
        Path store = folder.resolve("skewed.quoin");
        int[] hops;
        double[] distances;
        try (Graph graph = sample.build(Resources.defaults())) {
            graph.save(store);
            hops = graph.run(BreadthFirstSearch.from(0)).values().toArray();
            distances = graph.run(ShortestPaths.from(0)).values().toArray();
        }
        for (long megabytes = 16; megabytes <= 28; megabytes += 2) {
            ReadOptions within = ReadOptions.defaults()
                    .resources(Resources.defaults().threads(2).memory(megabytes << 20));
            try (Graph graph = Graph.read(store, within)) {
                graph.run(PageRank.defaults().iterations(1)).close();
                assertThat(graph.run(BreadthFirstSearch.from(0).program())
                                .values()
                                .toArray())
                        .isEqualTo(hops);
            }
            if (megabytes >= 24) {
                try (Graph graph = Graph.read(store, within)) {
                    RunOptions wedge = RunOptions.defaults().engine(Engine.WEDGE);
                    assertThat(graph.run(ShortestPaths.from(0), wedge).values().toArray())
                            .isEqualTo(distances);
                }
            }
        }
    }

    @Test
    void wedgeLeavesTheVerticesThatHaveAParent() {
        try (Graph graph = Synthetic.of(Synthetic.Kind.KRONECKER, 14).build(Resources.defaults())) {
            String source =
                    graph.run(WeakComponents.defaults()).top(1).getFirst().label();
            assertThat(graph.run(
                                    BreadthFirstSearch.from(source),
                                    RunOptions.defaults().engine(Engine.WEDGE))
                            .statistics()
                            .edgesVisited())
                    .isPositive()
                    .isLessThan(graph.edgeCount());
        }
    }

    @Test
    void aLongPath() {
        List<Sample.Edge> steps = IntStream.range(1, 1500)
                .mapToObj(i -> new Sample.Edge(i, i - 1, 0.5))
                .toList();
        check(new Sample(1500, steps, true), Resources.defaults().threads(2).chunkSize(256), 1499, allEngines());
    }

    @ParameterizedTest
    @EnumSource(names = {"PULL", "GRID", "BLOCK"})
    void synchronousRunsAreBitIdenticalOnAnyThreadsAndWidth(Engine engine) {
        Synthetic kronecker =
                Synthetic.of(Synthetic.Kind.KRONECKER, 15).edgeFactor(4).weighted(true);
        Set<List<Double>> answers = new HashSet<>();
        for (int i = 0; i < WIDTHS.length; i++) {
            Resources resources = Resources.defaults()
                    .threads(1 + 2 * i)
                    .sockets(Collections.nCopies(1 + i, "0-63").toArray(String[]::new))
                    .vectorBits(WIDTHS[i]);
            try (Graph graph =
                    kronecker.build(engine == Engine.GRID && i > 1 ? resources.memory(200_000) : resources)) {
                answers.add(graph.run(
                                PageRank.defaults().weighted(true).iterations(4),
                                RunOptions.defaults().engine(engine))
                        .values()
                        .boxed()
                        .toList());
            }
        }
        assertThat(answers).hasSize(1);
    }

    @Test
    void aRoadLikeGraphIsLaidOutInTiles() {
        Random random = new Random(7);
        List<Sample.Edge> edges = IntStream.range(200, 40_000)
                .boxed()
                .flatMap(at -> Stream.of(
                        new Sample.Edge(at, at - 1, random.nextInt(9)),
                        new Sample.Edge(at - 200, at, random.nextInt(9))))
                .filter(_ -> random.nextInt(4) > 0)
                .toList();
        check(
                new Sample(40_000, edges, false),
                Resources.defaults().threads(2),
                20_100,
                List.of(RunOptions.defaults(), RunOptions.defaults().engine(Engine.WEDGE)));
    }

    @Test
    void weightedPageRankRunsInEveryBudgetAboveTheLeast() {
        Sample sample = Sample.random(new Random(3), 5000, 9000);
        double[] ranks = sample.pageRank(2, true, Set.of());
        for (long memory = 36_000; memory < 140_000; memory += 4000) {
            try (Graph graph = sample.build(
                    Resources.defaults().memory(memory).chunkSize(512).threads(2))) {
                assertThat(values(graph, PageRank.defaults().weighted(true).iterations(2), GRID))
                        .satisfies(closeTo(ranks, 1e-12));
            }
        }
    }

    @Test
    void wedgeVisitsATwentiethOfTheEdgesOnAMesh() {
        try (Graph mesh = Synthetic.of(Synthetic.Kind.MESH, 16).build(Resources.defaults())) {
            String source =
                    mesh.run(WeakComponents.defaults()).top(1).getFirst().label();
            ToLongFunction<Engine> visited = engine -> mesh.run(
                            BreadthFirstSearch.from(source),
                            RunOptions.defaults().engine(engine))
                    .statistics()
                    .edgesVisited();
            assertThat(20 * visited.applyAsLong(Engine.WEDGE))
                    .isPositive()
                    .isLessThan(visited.applyAsLong(Engine.PULL));
        }
    }

    private static List<RunOptions> allEngines() {
        return Stream.concat(
                        Stream.of(Engine.PULL, Engine.WEDGE, Engine.BLOCK).map(RunOptions.defaults()::engine),
                        ON_THE_GRID.stream())
                .toList();
    }

    private static void check(Sample sample, Resources resources, int source, List<RunOptions> runs) {
        int[] depths = Arrays.stream(sample.distances(source, false))
                .mapToInt(depth -> (int) depth)
                .toArray();
        double[] distances = sample.distances(source, true);
        int[] components = sample.components();
        double[] ranks = sample.pageRank(3, false, Set.of());
        double[] personal = sample.pageRank(3, true, Set.copyOf(List.of(0L, (long) source)));
        double[] product = sample.product(vertex -> vertex % 5, false);
        double[] transposed = sample.product(_ -> 1, true);
        try (Graph graph = sample.build(resources);
                VertexValues x = VertexValues.zeros(graph)) {
            IntStream.range(0, sample.vertices()).forEach(vertex -> x.set(vertex, vertex % 5));
            for (RunOptions options : runs) {
                double error = options.precision() == Precision.SINGLE ? 1e-5 : 1e-11;
                try (IntResult result = graph.run(BreadthFirstSearch.from(source), options)) {
                    assertThat(result.values().toArray())
                            .as("%s", options.engine())
                            .isEqualTo(depths);
                }
                try (LabelResult result = graph.run(WeakComponents.defaults(), options)) {
                    assertThat(result.entries()
                                    .mapToInt(entry -> Integer.parseInt(entry.label()))
                                    .toArray())
                            .isEqualTo(components);
                    assertThat(result.groupCount())
                            .isEqualTo(Arrays.stream(components).distinct().count());
                }
                assertThat(values(graph, ShortestPaths.from(source), options)).isEqualTo(distances);
                assertThat(values(graph, PageRank.defaults().iterations(3), options))
                        .satisfies(closeTo(ranks, error));
                assertThat(values(
                                graph,
                                PageRank.defaults().iterations(3).weighted(true).seeds(0, source),
                                options))
                        .satisfies(closeTo(personal, error));
                assertThat(values(graph, MatrixVectorProduct.defaults().vector(x), options))
                        .isEqualTo(product);
                assertThat(values(graph, MatrixVectorProduct.defaults().transposed(true), options))
                        .isEqualTo(transposed);
            }
        }
    }

    private static double[] values(Graph graph, Algorithm<DoubleResult> algorithm, RunOptions options) {
        try (DoubleResult result = graph.run(algorithm, options)) {
            return result.values().toArray();
        }
    }
}
