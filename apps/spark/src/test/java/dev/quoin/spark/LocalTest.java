package dev.quoin.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.algorithms.EigenvectorCentrality;
import dev.quoin.algorithms.FastRp;
import dev.quoin.algorithms.HyperBall;
import dev.quoin.algorithms.KatzCentrality;
import dev.quoin.algorithms.Leiden;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.TopicRank;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Format;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntProgram;
import dev.quoin.core.Quoin;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.RecordResult;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.Vertex;
import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One machine's answers, in {@code local[2]}. */
@Tag("slow")
class LocalTest {
    private static final Path DATA =
            Path.of(System.getProperty("quoin.root"), "..", "shared", "data").normalize();

    @AutoClose
    static final SparkSession SESSION = Sessions.on("local[2]").getOrCreate();

    @TempDir
    Path folder;

    /** Each source's bit reaches all that lead to it within so many heavy steps. */
    record Reach(List<String> sources) implements IntProgram.Propagating, Serializable {
        @Override
        public Fold fold() {
            return Fold.OR;
        }

        @Override
        public Direction direction() {
            return Direction.REVERSE;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.isSource() ? 1 << (vertex.index() % 31) : 0;
        }

        @Override
        public int message(int sent, double weight) {
            return weight > 1 ? sent | 1 : sent;
        }
    }

    record Failing() implements IntProgram.Propagating, Serializable {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public int initial(Vertex vertex) {
            return 0;
        }

        @Override
        public int message(int sent, double weight) {
            throw new IllegalStateException("mine");
        }
    }

    @AfterEach
    void nothingIsLeft() throws InterruptedException {
        SESSION.conf().unset(RangePartitioner.SETTING);
        assertThat(SESSION.sparkContext().getPersistentRDDs().size()).isZero();
        // The other tasks of a failed job are killed after it has returned.
        for (int look = 0; look < 1000 && Quoin.memoryUsed() > 0; look++) {
            Thread.sleep(10);
        }
        assertThat(Quoin.memoryUsed()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "bfs/dir-input, 1, 0",
        "bfs/undir-input, 1, 0",
        "pr/dir-input, , 14",
        "pr/undir-input, , 26",
        "wcc/dir-input, , 0",
        "wcc/undir-input, , 0",
        "sssp/dir-input.e, 1, 0",
        "sssp/undir-input.e, 1, 0",
        "example/example-directed.e, 1, 2",
        "example/example-undirected.e, 2, 2"
    })
    void graphalytics(String input, String source, int rounds) throws IOException {
        assumeTrue(Files.isDirectory(DATA), "there is no test data in " + DATA);
        List<Algorithm<?>> algorithms = new ArrayList<>(List.of(WeakComponents.defaults()));
        if (source != null) {
            algorithms.addAll(List.of(BreadthFirstSearch.from(source), ShortestPaths.from(source)));
        }
        if (rounds > 0) {
            algorithms.add(PageRank.defaults().iterations(rounds));
        }
        if (input.startsWith("example/")) {
            algorithms.add(EigenvectorCentrality.defaults().tolerance(1e-2));
            algorithms.add(KatzCentrality.defaults().alpha(0.05).weighted(true).tolerance(1e-3));
        }
        check(
                Graph.read(
                        DATA.resolve("graphalytics").resolve(input),
                        ReadOptions.defaults()
                                .directed(!input.contains("undir"))
                                .format(input.endsWith(".e") ? Format.GRAPHALYTICS : Format.ADJACENCY)),
                algorithms);
    }

    @ParameterizedTest
    @CsvSource({"wiki-Vote.txt, true, 2565", "email-Enron.txt.gz, false, 5038"})
    void snapFiles(String file, boolean directed, String source) throws IOException {
        assumeTrue(Files.isDirectory(DATA), "there is no test data in " + DATA);
        check(
                Graph.read(
                        DATA.resolve("real").resolve(file),
                        ReadOptions.defaults().directed(directed)),
                List.of(
                        PageRank.defaults().tolerance(1e-3),
                        BreadthFirstSearch.from(source),
                        ShortestPaths.from(source),
                        WeakComponents.defaults()));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "3, true", "4, false"})
    void randomGraphsInAnyNumberOfBands(int bands, boolean text) {
        SESSION.conf().set(RangePartitioner.SETTING, bands);
        Random random = new Random(bands);
        IntFunction<Long> id = vertex -> (vertex - 40L) << (vertex % 3 * 20);
        GraphBuilder builder = Graph.builder().addVertex(7);
        for (int edge = 0; edge < 500; edge++) {
            long source = id.apply(random.nextInt(150));
            long target = id.apply(random.nextInt(1 + random.nextInt(150)));
            GraphBuilder _ = text
                    ? builder.addEdge("é" + source, "é" + target, random.nextInt(4) / 3.0 * 2)
                    : builder.addEdge(source, target, random.nextInt(4));
        }
        Graph graph = builder.build();
        List<String> sources = List.of(graph.id(3), graph.id(100));
        check(
                graph,
                List.of(
                        PageRank.defaults().weighted(true).seeds(sources).iterations(3),
                        new Reach(sources),
                        WeakComponents.defaults()));
    }

    @Test
    void wideProgramsHaveOneMachinesAnswers() {
        SESSION.conf().set(RangePartitioner.SETTING, 2);
        Random random = new Random(1);
        GraphBuilder builder = Graph.builder().addVertex("alone");
        IntStream.range(0, 300)
                .forEach(_ -> builder.addEdge("v" + random.nextInt(40), "v" + random.nextInt(40), random.nextInt(4)));
        try (Graph graph = builder.build();
                SparkGraph spread =
                        SparkGraph.directed(Sessions.arcs(SESSION, graph), Sessions.vertices(SESSION, graph))) {
            TopicRank topics = TopicRank.of(Map.of("one", List.of("v1"), "two", List.of("v2", "v39")))
                    .damping(0.1)
                    .weighted(true);
            for (Algorithm<? extends RecordResult> algorithm :
                    List.of(FastRp.defaults().dimensions(20).weighted(true), topics)) {
                RecordResult expected = graph.run(algorithm);
                Dataset<Row> found = spread.run(algorithm);
                assertThat(found.columns()).endsWith(expected.columns().toArray(String[]::new));
                assertThat(found.collectAsList())
                        .hasSize(41)
                        .allSatisfy(row -> assertThat(IntStream.range(1, row.size())
                                        .mapToDouble(column -> ((Number) row.get(column)).doubleValue())
                                        .toArray())
                                .containsExactly(expected.get(row.getString(0)), within(1e-5)));
            }
            assertThat(spread.run(HyperBall.defaults()).collectAsList().stream()
                            .mapToDouble(row -> row.getDouble(1))
                            .toArray())
                    .isEqualTo(graph.run(HyperBall.defaults()).counts());
            Algorithm<DoubleResult> near = HyperBall.defaults().maxHops(1).closeness();
            assertThat(spread.run(near).filter("vertex = 'v1'").first().getFloat(1))
                    .isEqualTo((float) graph.run(near).get("v1"));
            assertThatThrownBy(() -> spread.run(FastRp.defaults().features("age")))
                    .hasMessageContaining("no vertex columns");
        }
    }

    @Test
    void faultsAreNamedAndLeaveNothingBehind() {
        assertThatThrownBy(() -> SparkGraph.directed(SESSION.sql("select 1.5 a, 2 b")))
                .hasMessageContaining("integers or strings");
        assertThatThrownBy(() -> SparkGraph.directed(SESSION.sql("select * from values (1, 2), (3, null) t(a, b)")))
                .hasMessageContaining("b has a null");
        try (SparkGraph graph = SparkGraph.directed(SESSION.sql("select 1 a, 2 b, -1 c"))) {
            assertThatThrownBy(() -> graph.run(BreadthFirstSearch.from(9))).isInstanceOf(UnknownVertexException.class);
            assertThatThrownBy(() -> graph.run(ShortestPaths.from(1))).hasMessageContaining("negative");
            assertThatThrownBy(() -> graph.run(Leiden.defaults())).hasMessageContaining("does not run on Spark");
            assertThatThrownBy(() -> graph.run(new Failing())).hasMessageContaining("mine");
        }
        try (SparkGraph empty = SparkGraph.undirected(SESSION.sql("select 1 a, 2 b where false"))) {
            assertThat(empty.run(WeakComponents.defaults()).count()).isZero();
        }
    }

    @Test
    void theMainClassReadsAndWritesBothFormats() throws IOException {
        Path csv = Files.writeString(folder.resolve("edges.csv"), "when,to,from\nx,10,9\ny,9,200\n");
        Main.main(new String[] {
            "wcc", csv.toString(), "-o", folder.resolve("labels").toString()
        });
        Main.main(new String[] {
            "bfs",
            folder.resolve("labels").toString(),
            "--source",
            "10",
            "-o",
            folder.resolve("depths.csv").toString()
        });

        assertThat(SESSION.read()
                        .option("header", true)
                        .csv(folder.resolve("depths.csv").toString())
                        .collectAsList())
                .map(row -> row.mkString(" "))
                .containsExactlyInAnyOrder("9 1", "10 0", "200 inf");
        Files.writeString(csv, "source,target\na,\" a\"\n");
        Main.main(new String[] {
            "wcc", csv.toString(), "-o", folder.resolve("spaces.csv").toString()
        });
        assertThat(SESSION.read()
                        .option("header", true)
                        .csv(folder.resolve("spaces.csv").toString())
                        .collectAsList())
                .map(row -> row.get(0))
                .containsExactlyInAnyOrder("a", " a");
        assertThatThrownBy(() -> Main.main(new String[] {"wcc", csv.toString(), "-o", csv.toString()}))
                .hasMessageContaining("exists");
    }

    @Test
    void wholeNumbersOfAnyTypeAreIds() {
        for (String target : List.of("cast(2 as double)", "cast(2 as decimal(20, 0))", "9223372036854775813")) {
            try (SparkGraph graph = SparkGraph.directed(SESSION.sql("select cast(1 as float) a, " + target + " b"))) {
                assertThat(graph.run(BreadthFirstSearch.from(1)).collectAsList())
                        .map(row -> row.mkString(" "))
                        .containsExactlyInAnyOrder("1 0", (target.startsWith("cast") ? "2" : target) + " 1");
            }
        }
        assertThatThrownBy(() -> SparkGraph.directed(SESSION.sql("select 1e17d a, 2 b")))
                .hasMessageContaining("too large");
    }

    private static void check(Graph graph, List<Algorithm<?>> algorithms) {
        Dataset<Row> arcs = Sessions.arcs(SESSION, graph);
        Dataset<Row> vertices = Sessions.vertices(SESSION, graph);
        try (graph;
                SparkGraph spread = graph.isDirected()
                        ? SparkGraph.directed(arcs, vertices)
                        : SparkGraph.undirected(arcs.filter("src <= dst"), vertices)) {
            algorithms.forEach(algorithm -> Sessions.assertSame(spread.run(algorithm), graph, algorithm));
        }
    }

    @Test
    void theExampleInTheDocsRuns() throws Exception {
        String example = Files.readString(Path.of(System.getProperty("quoin.root"), "docs", "spark.md"))
                .split("```java\n|```\n", -1)[1];
        Path source = Files.writeString(folder.resolve("Example.java"), """
     import dev.quoin.algorithms.*;
     import dev.quoin.spark.*;
     import org.apache.spark.sql.*;
     public class Example {
         public static void run(SparkSession spark, String folder) { %s }
     }
     """.formatted(example));
        SESSION.sql("select 1 src, 2 dst").write().parquet(folder + "/edges");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example")
                    .getMethod("run", SparkSession.class, String.class)
                    .invoke(null, SESSION, folder.toString());
        }
        assertThat(SESSION.read()
                        .parquet(folder + "/ranks")
                        .filter("vertex = 2")
                        .first()
                        .getDouble(1))
                .isCloseTo(37 / 57.0, within(1e-5));
    }
}
