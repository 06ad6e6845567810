package dev.quoin.spark;

import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.algorithms.EigenvectorCentrality;
import dev.quoin.algorithms.FastRp;
import dev.quoin.algorithms.HyperBall;
import dev.quoin.algorithms.KatzCentrality;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.TopicRank;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.algorithms.centrality.LinearProgram;
import dev.quoin.algorithms.centrality.PageRankProgram;
import dev.quoin.algorithms.centrality.SpectralRuns;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.Graph;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.WideProgram;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A graph on Spark's executors, with the same rules and answers as a {@link Graph}.
 *
 * <p>The edge columns are chosen by the same rules as for a file on one machine: by the names {@code source},
 * {@code target} and {@code weight}, or similar ones. Without such names, two or three columns are taken in that order,
 * and a guess is logged. Ids are whole numbers or strings, and nothing may be null. The input must give the same rows
 * each time that Spark reads it.
 *
 * <p>Thread-safe; runs execute one at a time. The creator of a graph must close it. Closing frees the caches and
 * checkpoints that its results depend on, so write the results first.
 */
public final class SparkGraph implements AutoCloseable {
    private final SparkSession session;
    private final RangePartitioner partitioner;
    private final JavaRDD<byte[]> batches;
    private final boolean weighted;
    private final boolean directed;
    private final Map<Direction, PartitionedGraph> byDirection = new EnumMap<>(Direction.class);
    private final List<RoundDriver> finished = new ArrayList<>();
    private boolean closed;

    private SparkGraph(Dataset<Row> edges, @Nullable Dataset<Row> vertices, boolean directed) {
        this(edges.sparkSession(), EdgeTable.of(edges, vertices), directed);
    }

    SparkGraph(SparkSession session, EdgeTable table, boolean directed) {
        this.session = session;
        if (!session.sparkContext().isLocal()
                && session.sparkContext().getCheckpointDir().isEmpty()) {
            throw new IllegalStateException(
                    "on a cluster Quoin needs a folder for checkpoints that all executors reach; set spark.checkpoint.dir");
        }

        RangePartitioner rangePartitioner =
                RangePartitioner.of(table, Integer.parseInt(session.conf().get(RangePartitioner.SETTING, "0")));
        boolean hasWeights = table.weighted();
        this.directed = directed;
        partitioner = rangePartitioner;
        weighted = hasWeights;
        batches = SparkTasks.shuffle(
                table.rows().mapPartitionsToPair(rows -> ShuffleEncoder.pack(rows, rangePartitioner, hasWeights)),
                rangePartitioner.cells());
    }

    /**
     * Returns a directed graph. It reads the edges once to sample the ids; the first run reads them again to shuffle
     * them.
     */
    public static SparkGraph directed(Dataset<Row> edges) {
        return new SparkGraph(edges, null, true);
    }

    /** Like {@link #directed(Dataset)}, plus a one-column table of additional vertex ids, which need not have edges. */
    public static SparkGraph directed(Dataset<Row> edges, Dataset<Row> vertices) {
        return new SparkGraph(edges, vertices, true);
    }

    /**
     * Like {@link #directed(Dataset)}, but undirected: each edge gains its reverse, unless the input already has it.
     */
    public static SparkGraph undirected(Dataset<Row> edges) {
        return new SparkGraph(edges, null, false);
    }

    /**
     * Like {@link #undirected(Dataset)}, plus a one-column table of additional vertex ids, which need not have edges.
     */
    public static SparkGraph undirected(Dataset<Row> edges, Dataset<Row> vertices) {
        return new SparkGraph(edges, vertices, false);
    }

    /**
     * Runs {@link PageRank}, {@link BreadthFirstSearch}, {@link ShortestPaths}, {@link WeakComponents},
     * {@link EigenvectorCentrality}, {@link KatzCentrality}, {@link FastRp}, {@link TopicRank}, {@link HyperBall} and
     * its closeness, or a {@link FoldProgram} or {@link WideProgram} that is {@link Serializable}.
     *
     * @return a table with a {@code vertex} column and the value columns, or for HyperBall one of {@code hops} and
     *     {@code pairs}. An int value is null for an unreached vertex. A value column's metadata has {@code rounds} and
     *     {@code converged}.
     * @throws UnknownVertexException if the algorithm names a vertex that the graph lacks
     */
    public synchronized Dataset<Row> run(Algorithm<?> algorithm) {
        if (closed) {
            throw new IllegalStateException("the graph is closed");
        }
        return new WideRuns(session, this::partitioned, finished::add)
                .run(algorithm)
                .orElseGet(() -> runFold(algorithm));
    }

    private PartitionedGraph partitioned(Direction wanted) {
        return byDirection.computeIfAbsent(
                directed ? wanted : Direction.FORWARD,
                direction -> PartitionedGraph.of(batches, partitioner, weighted, directed, direction));
    }

    private Dataset<Row> runFold(Algorithm<?> algorithm) {
        ShippedProgram program = ShippedProgram.of(programOf(algorithm));
        PartitionedGraph graph = partitioned(program.traits().direction());
        if (!(algorithm instanceof FoldProgram) && program.traits().weighted()) {
            graph.requireNoNegativeWeight();
        }
        RoundDriver driver = switch (program.code()) {
            case LinearProgram.Eigenvector eigenvector
            when algorithm instanceof EigenvectorCentrality ->
                spectral(graph, program).eigenvector(eigenvector, directed);
            case LinearProgram.Katz katz
            when algorithm instanceof KatzCentrality -> spectral(graph, program).katz(katz);
            case PageRankProgram ranks -> RoundDriver.run(graph, ranks.boundTo(graph::indicesOf));
            default -> RoundDriver.run(graph, program.code());
        };
        finished.add(driver);
        Metadata metadata = driver.describe(driver.converged());
        boolean labels = algorithm instanceof WeakComponents;
        DataType idType = graph.idType();
        return session.createDataFrame(
                labels
                        ? ResultRows.labels(graph, driver.states())
                        : ResultRows.values(graph, driver.states(), driver.program()),
                new StructType()
                        .add("vertex", idType, false)
                        .add(
                                program.code().valueName(),
                                labels ? idType : program.isInt() ? DataTypes.IntegerType : DataTypes.DoubleType,
                                true,
                                metadata));
    }

    @Override
    public synchronized void close() {
        if (!closed && !session.sparkContext().isStopped()) {
            finished.forEach(RoundDriver::release);
            byDirection.values().forEach(PartitionedGraph::release);
        }
        // Spark deletes shuffle files once their RDDs are garbage collected, so drop the references.
        finished.clear();
        byDirection.clear();
        closed = true;
    }

    private static SpectralRuns<RoundDriver> spectral(PartitionedGraph graph, ShippedProgram program) {
        return new SpectralRuns<>(
                new ClusterRunner(graph),
                program.traits().weighted(),
                program.traits().weighted() ? graph.maxWeight() : 1);
    }

    private static FoldProgram programOf(Algorithm<?> algorithm) {
        return switch (algorithm) {
            case FoldProgram own -> own;
            case PageRank pageRank -> pageRank.program();
            case BreadthFirstSearch search -> search.program();
            case ShortestPaths paths -> paths.program();
            case WeakComponents components -> components.program();
            case EigenvectorCentrality eigenvector -> eigenvector.program();
            case KatzCentrality katz -> katz.program();
            default ->
                throw new IllegalArgumentException(algorithm.getClass().getSimpleName() + " does not run on Spark");
        };
    }
}
