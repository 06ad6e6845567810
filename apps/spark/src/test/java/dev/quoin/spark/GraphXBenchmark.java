package dev.quoin.spark;

import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleSupplier;
import org.apache.spark.api.java.JavaDoubleRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.lib.ConnectedComponents;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.StatCounter;
import scala.reflect.ClassTag;

/**
 * Times Quoin beside GraphX on one session, from Parquet to an answer, and measures Quoin's shuffles. See
 * apps/spark/benchmark.
 */
final class GraphXBenchmark {
    private static final int ROUNDS = 10;
    private static final int WARM_UP_SCALE = 16;
    private static final ClassTag<Integer> INT = ClassTag.apply(int.class);

    private final SparkSession session;
    private final LongAdder shuffled = new LongAdder();

    private GraphXBenchmark(SparkSession session) {
        this.session = session;
        session.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onStageCompleted(SparkListenerStageCompleted stage) {
                shuffled.add(
                        stage.stageInfo().taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
        });
    }

    /** Takes a folder to work in, and the scale. */
    public static void main(String[] args) throws Exception {
        try (SparkSession session = Sessions.on("local[2]")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate()) {
            GraphXBenchmark benchmark = new GraphXBenchmark(session);
            for (int scale : new int[] {WARM_UP_SCALE, Integer.parseInt(args[1])}) {
                benchmark.compare(Path.of(args[0]), scale);
            }
        }
    }

    private void compare(Path folder, int scale) throws Exception {
        Dataset<Row> edges = edges(folder, scale);
        System.out.printf(
                "%nScale %d, %,d edges%n%n| job | Quoin | GraphX |%n| --- | --- | --- |%n", scale, edges.count());
        row("PageRank, 10 rounds", () -> quoin(edges, PageRank.defaults().iterations(ROUNDS), "max(pagerank)"), () -> {
            JavaDoubleRDD ranks = org.apache.spark.graphx.lib.PageRank.run(graphX(edges), ROUNDS, 0.15, INT, INT)
                    .vertices()
                    .toJavaRDD()
                    .mapToDouble(vertex -> (Double) vertex._2());
            StatCounter all = ranks.stats();
            return all.max() / all.sum();
        });
        row(
                "components",
                () -> quoin(edges, WeakComponents.defaults(), "double(count_if(vertex = component))"),
                () -> (double) ConnectedComponents.run(graphX(edges), INT, INT)
                        .vertices()
                        .toJavaRDD()
                        .filter(vertex -> vertex._1().equals(vertex._2()))
                        .count());
        for (int bands : scale == WARM_UP_SCALE ? new int[0] : new int[] {2, 8}) {
            shuffles(edges, bands);
        }
    }

    private void shuffles(Dataset<Row> edges, int bands) throws Exception {
        session.conf().set(RangePartitioner.SETTING, bands);
        try (SparkGraph graph = SparkGraph.undirected(edges)) {
            long start = shuffledSoFar();
            long vertices = graph.run(PageRank.defaults().iterations(0)).rdd().count();
            long built = shuffledSoFar();
            long cached = Arrays.stream(session.sparkContext().getRDDStorageInfo())
                    .mapToLong(rdd -> rdd.memSize() + rdd.diskSize())
                    .sum();
            graph.run(PageRank.defaults().iterations(2));
            System.out.printf(
                    "%n%d bands, %,d vertices: building shuffles %,d bytes and caches %,d; a round shuffles %,d%n",
                    bands, vertices, built - start, cached, (shuffledSoFar() - built) / 2);
        }
        session.conf().unset(RangePartitioner.SETTING);
    }

    private long shuffledSoFar() throws Exception {
        session.sparkContext().listenerBus().waitUntilEmpty();
        return shuffled.sum();
    }

    private void row(String job, DoubleSupplier quoin, DoubleSupplier peer) {
        long start = System.nanoTime();
        double ours = quoin.getAsDouble();
        long between = System.nanoTime();
        double theirs = peer.getAsDouble();
        double seconds = (System.nanoTime() - between) / 1e9;
        if (Math.abs(ours - theirs) > 1e-6 * ours) {
            throw new IllegalStateException("the answers differ: " + ours + " and " + theirs);
        }
        System.out.printf(
                "| %s | %.1f | %.1f (%.1f×) |%n",
                job, (between - start) / 1e9, seconds, seconds * 1e9 / (between - start));
        JavaSparkContext.fromSparkContext(session.sparkContext())
                .getPersistentRDDs()
                .values()
                .forEach(rdd -> rdd.unpersist(true));
    }

    private static double quoin(Dataset<Row> edges, Algorithm<?> algorithm, String figure) {
        try (SparkGraph graph = SparkGraph.directed(edges)) {
            return graph.run(algorithm).selectExpr(figure).first().getDouble(0);
        }
    }

    private static org.apache.spark.graphx.Graph<Integer, Integer> graphX(Dataset<Row> edges) {
        return org.apache.spark.graphx.Graph.fromEdges(
                edges.queryExecution()
                        .toRdd()
                        .toJavaRDD()
                        .map(row -> new Edge<>(row.getLong(0), row.getLong(1), 1))
                        .rdd(),
                1,
                StorageLevel.MEMORY_AND_DISK(),
                StorageLevel.MEMORY_AND_DISK(),
                INT,
                INT);
    }

    /** Both directions of each edge, so that the two engines get the same directed graph. */
    private Dataset<Row> edges(Path folder, int scale) throws IOException {
        Path parquet = Files.createDirectories(folder).resolve("kron" + scale + ".parquet");
        if (!Files.exists(parquet)) {
            Path text = folder.resolve("kron" + scale + ".txt");
            Synthetic.of(Synthetic.Kind.KRONECKER, scale).write(text);
            Dataset<Row> once = session.read()
                    .schema("src long, dst long")
                    .option("sep", " ")
                    .csv(text.toString());
            once.union(once.select("dst", "src")).write().parquet(parquet.toString());
            Files.delete(text);
        }
        return session.read().parquet(parquet.toString());
    }
}
