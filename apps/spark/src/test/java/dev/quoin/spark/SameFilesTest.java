package dev.quoin.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.algorithms.EigenvectorCentrality;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.core.Graph;
import dev.quoin.core.InputException;
import dev.quoin.formats.read.ReadRequest;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One list of files goes through one machine and through Spark, with the same answer or the same refusal. */
@Tag("slow")
class SameFilesTest {
    private static final Path FIXTURES = Path.of(System.getProperty("quoin.root"), "apps/cli/src/test/resources");

    @AutoClose
    static final SparkSession SESSION = Sessions.on("local[2]").getOrCreate();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cases/spark/undirected.parquet",
                "cases/spark/mixed",
                "cases/spark/u64.parquet",
                "cases/spark/dbl.parquet",
                "cases/spark/ns.parquet",
                "cases/strids.parquet",
                "cases/hashnum.csv",
                "cases/er.csv",
                "cases/10-period-as-ends.csv",
                "cases/16-roads.tntp",
                "cases/19-nested-direction.json",
                "cases/24-length-dropped.json",
                "awkward/delta",
                "awkward/ga",
                "awkward/gephi-folder",
                "awkward/hive_weight",
                "awkward/parts_empty",
                "awkward/ogb",
                "awkward/binary-ids.parquet",
                "awkward/duck_huge.parquet",
                "awkward/multiindex.parquet",
                "awkward/struct.parquet",
                "awkward/nullstruct.parquet"
            })
    void fixtures(String name) throws IOException {
        assertSame(FIXTURES.resolve(name));
    }

    /** " // " starts the next part file, and " / " the next line. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target / 1,2.0 // source,target / 2,3.0",
                "source,target / 1,2.0 // source,target / 2,x",
                ",follower,followee / 0,1,2 / 1,2,3",
                "Roads / from;to;length / 1;2;0,5 / 2;1e+05;1,5 // 100000;3;1",
                "# Undirected graph / 2,1 / 3,2",
                "id,gene1,gene2,note / 7,1,a,\"x \\\"y\\\", z\" / 8,a,007,\"two / lines\"",
                "source,target / '@a,b // target,source / c,b",
                "sender,receiver / a,b // receiver,payer / d,c",
                "source,target,weight / 1,2,3 // source,target / 2,3",
                ",a,b / a,0,2 / b,0,0"
            })
    void texts(String parts) throws IOException {
        Path input = Files.createDirectory(folder.resolve("edges"));
        String[] texts = parts.split(" // ", -1);
        for (int part = 0; part < texts.length; part++) {
            Files.writeString(input.resolve("part-" + part + ".csv"), texts[part].replace(" / ", "\n"));
        }
        assertSame(input);
    }

    @Test
    void whatSparkWrites() throws IOException {
        Dataset<Row> edges = SESSION.sql(
                "select * from values ('1', '2', 2), ('2', '10', 3), ('1', '10', 9) t(follower, followee, cost)");
        edges.write().partitionBy("follower").parquet(folder + "/parquet");
        edges.write()
                .partitionBy("cost")
                .option("header", true)
                .option("compression", "deflate")
                .csv(folder + "/csv");
        assertSame(folder.resolve("parquet"));
        try (Graph graph = Graph.read(folder.resolve("parquet"))) {
            Sessions.assertSame(onSpark(folder.resolve("csv"), "sssp", "--source", "1"), graph, ShortestPaths.from(1));
        }
    }

    @Test
    void largeFilesAreSplitWithoutLosingOrRepeatingARow() throws IOException {
        Path csv = folder.resolve("edges.csv");
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(csv)) {
            out.write("\uFEFFtarget,source,weight\r\n");
            for (int edge = 0; edge < 420_000; edge++) {
                out.write(random.nextInt(50) + "," + random.nextInt(50) + "," + random.nextDouble() + "\r\n");
            }
        }
        Path parquet = folder.resolve("edges.parquet");
        try (Graph graph = Graph.read(csv)) {
            SESSION.read()
                    .option("header", true)
                    .schema("target long, source long, weight double")
                    .csv(csv.toString())
                    .selectExpr("*", "uuid() padding")
                    .coalesce(1)
                    .write()
                    .option("parquet.block.size", 1 << 20)
                    .parquet(parquet.toString());
            for (Path input : List.of(csv, parquet)) {
                assertThat(new ReadPlanner(
                                        input.toString(),
                                        ReadRequest.DETECT,
                                        SESSION.sparkContext().hadoopConfiguration())
                                .tasks(1 << 30, 2))
                        .hasSizeGreaterThan(1);
                assertThat(EdgeFiles.read(SESSION, input.toString(), ReadRequest.DETECT)
                                .table()
                                .rows()
                                .count())
                        .isEqualTo(graph.edgeCount());
                Sessions.assertSame(
                        onSpark(input, "pagerank", "--weighted", "--iterations", "1"),
                        graph,
                        PageRank.defaults().weighted(true).iterations(1));
            }
        }
    }

    @Test
    void tinyWeightsGiveTheEigenvectorOfOneMachine() throws IOException {
        Path input = FIXTURES.resolve("cases/spark/tiny.parquet");
        try (Graph graph = Graph.read(input)) {
            Sessions.assertSame(
                    onSpark(input, "eigenvector", "--weighted", "--tolerance", "0.01"),
                    graph,
                    EigenvectorCentrality.defaults().weighted(true).tolerance(0.01));
        }
    }

    @Test
    void weightedSeedsGiveTheRanksOfOneMachine() {
        PageRank ranks =
                PageRank.defaults().weightedSeeds(Map.of("3", 1.0, "1", 4.0)).iterations(2);
        try (Graph graph = Graph.builder().addEdge(1, 2).addEdge(3, 2).build();
                SparkGraph spread = SparkGraph.directed(Sessions.arcs(SESSION, graph))) {
            Sessions.assertSame(spread.run(ranks), graph, ranks);
        }
    }

    /** Two rounds of weighted PageRank depend on the ids, and on the direction and the weight of every edge. */
    private void assertSame(Path input) throws IOException {
        String[] job = {"pagerank", "--weighted", "--iterations", "2"};
        try (Graph graph = Graph.read(input)) {
            Sessions.assertSame(
                    onSpark(input, job),
                    graph,
                    PageRank.defaults().weighted(true).iterations(2));
        } catch (InputException refusal) {
            assertThatThrownBy(() -> onSpark(input, job)).hasMessage(refusal.getMessage());
        }
    }

    private Dataset<Row> onSpark(Path input, String... job) throws IOException {
        String output = Files.createTempDirectory(folder, "out") + "/result";
        Main.main(Stream.concat(Stream.of(job), Stream.of(input.toString(), "-o", output))
                .toArray(String[]::new));
        return SESSION.read().parquet(output);
    }
}
