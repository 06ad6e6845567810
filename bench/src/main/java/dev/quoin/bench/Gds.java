package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The algorithms of Neo4j Graph Data Science, whose jars lie in a folder. They run on a graph in memory, without a
 * database.
 */
final class Gds implements Peer {
    /** FastRP's figure covers every so many vertices. */
    static final int SAMPLE_GAP = 101;

    private static final double DAMPING = 0.85;

    /** {@code BODY} stands for the statements that return the ways to run the job. */
    private static final String DRIVER = """
        import org.neo4j.gds.*;
        import org.neo4j.gds.core.CypherMapWrapper;
        import org.neo4j.gds.core.concurrency.*;
        import org.neo4j.gds.core.loading.construction.GraphFactory;
        import org.neo4j.gds.core.utils.progress.tasks.ProgressTracker;
        import org.neo4j.gds.embeddings.fastrp.*;
        import org.neo4j.gds.kcore.KCoreDecomposition;
        import org.neo4j.gds.leiden.Leiden;
        import org.neo4j.gds.pagerank.*;
        import org.neo4j.gds.paths.delta.DeltaStepping;
        import org.neo4j.gds.paths.delta.config.AllShortestPathsDeltaStreamConfig;
        import org.neo4j.gds.paths.traverse.*;
        import org.neo4j.gds.scc.Scc;
        import org.neo4j.gds.termination.TerminationFlag;
        import org.neo4j.gds.triangle.IntersectingTriangleCount;
        import org.neo4j.gds.wcc.*;

        List<Callable<DoubleSupplier>> jobs(int n, int[][] arcs, int threads) {
            var nodes = GraphFactory.initNodesBuilder().maxOriginalId(n - 1).build();
            IntStream.range(0, n).forEach(vertex -> nodes.addNode(vertex));
            var ids = nodes.build().idMap();
            var edges = GraphFactory.initRelationshipsBuilder().nodes(ids).relationshipType(RelationshipType.of("ARC"))
                    .orientation(undirected ? Orientation.UNDIRECTED : Orientation.NATURAL)
                    .propertyConfigs(weighted ? List.of(GraphFactory.PropertyConfig.of("weight")) : List.of()).build();
            for (int[] arc : arcs) {
                if (undirected && arc[0] > arc[1]) continue;
                if (weighted) edges.add(arc[0], arc[1], arc[2]); else edges.add(arc[0], arc[1]);
            }
            var graph = GraphFactory.create(ids, edges.build());
            var cores = new Concurrency(threads);
            var pool = DefaultPool.INSTANCE;
            var silent = ProgressTracker.NULL_TRACKER;
            var running = TerminationFlag.RUNNING_TRUE;
            BODY
        }

        <T> Callable<DoubleSupplier> way(Supplier<T> run, ToDoubleFunction<T> figure) {
            return () -> {
                T answer = run.get();
                return () -> figure.applyAsDouble(answer);
            };
        }
        """;

    private static final String FAST_RP = """
        var settings = new FastRPParameters(List.of(), List.of(0.0, 1.0, 1.0), 128, 0, Optional.empty(), 0, 0);
        return List.of(way(() -> new FastRP(graph, settings, cores, 10_000, List.of(), silent, Optional.of(1L), running).compute().embeddings(), rows -> {
            double squares = 0;
            for (int vertex = 0; vertex < n; vertex += gap) for (float value : rows.get(vertex)) squares += value * value;
            return squares;
        }));
        """;

    private final Path jars;
    private double modularity = Double.NaN;

    Gds(Path jars) {
        this.jars = jars;
    }

    @Override
    public String name() {
        return "GDS";
    }

    @Override
    public double modularity() {
        return modularity;
    }

    @Override
    public List<Candidate> candidates(Job job, Workload workload) {
        return job == Job.PAGERANK_SINGLE || job == Job.PAGERANK_SETTLED
                ? List.of()
                : Stream.of(false, true)
                        .<Candidate>map(byDegree -> trials -> seconds(job, workload, byDegree, trials))
                        .toList();
    }

    /** The figure is the sum of the sampled embeddings' squared lengths. */
    JvmDriver.Measured fastRp(Workload workload, int trials) throws IOException, InterruptedException {
        return run(FAST_RP, workload.graph(), false, 0, trials);
    }

    private double seconds(Job job, Workload workload, boolean byDegree, int trials)
            throws IOException, InterruptedException {
        // Components are faster on an undirected graph, where GDS samples, and the other three need one.
        PlainGraph graph =
                List.of(Job.COMPONENTS, Job.LEIDEN, Job.TRIANGLES, Job.CORES).contains(job)
                        ? workload.graph().undirected()
                        : workload.graph();
        int source = Integer.parseInt(workload.source());
        if (byDegree) {
            int[] numbers = graph.degreeOrder();
            graph = graph.renumbered(numbers);
            source = numbers[source];
        }
        JvmDriver.Measured measured = run(body(job), graph, job == Job.SSSP, source, trials);
        switch (job) {
            case LEIDEN -> modularity = measured.figure();
            case PAGERANK_DOUBLE ->
                Answers.requireSame(
                        "the sum of GDS's ranks",
                        new double[] {sumOfRanks(graph)},
                        new double[] {measured.figure()},
                        1e-6);
            default -> Answers.checkFigure(job, workload, measured.figure());
        }
        return measured.seconds();
    }

    private JvmDriver.Measured run(String body, PlainGraph graph, boolean weighted, int source, int trials)
            throws IOException, InterruptedException {
        String fields = "boolean undirected = " + !graph.directed() + ", weighted = " + weighted + "; long source = "
                + source + "; int gap = " + SAMPLE_GAP + ";";
        return JvmDriver.run(DRIVER.replace("BODY", body) + fields, jars, graph, trials);
    }

    /**
     * The first step of GDS's PageRank only sends, so it takes one more than the rounds. Leiden has its default
     * settings.
     */
    private static String body(Job job) {
        return switch (job) {
            case PAGERANK_DOUBLE -> """
                var settings = PageRankStreamConfig.of(CypherMapWrapper.create(Map.of("maxIterations", %d, "tolerance", 0.0, "concurrency", threads)));
                return List.of(way(() -> new PageRankAlgorithm<>(graph, settings,
                                new PageRankComputation<>(settings, new com.carrotsearch.hppc.LongScatterSet(), DegreeFunctions.pageRankDegreeFunction(graph, false, cores)),
                                PageRankVariant.PAGE_RANK, pool, silent, running).compute().scores(),
                        ranks -> ranks.stream().sum()));
                """.formatted(Job.ROUNDS + 1);
            case BFS -> """
                return List.of(way(() -> BFS.create(graph, source, ExitPredicate.FOLLOW, Aggregator.NO_AGGREGATION, cores, silent, BFS.ALL_DEPTHS_ALLOWED, running).compute(),
                        visited -> visited.size()));
                """;
            case COMPONENTS -> """
                return List.of(way(() -> new Wcc(graph, pool, 10_000, new WccParameters(0, cores), silent, running).compute(),
                        sets -> LongStream.range(0, n).map(sets::setIdOf).distinct().count()));
                """;
            case SSSP -> """
                return Stream.of(64.0, 512.0, 4096.0, 32768.0)
                        .map(delta -> AllShortestPathsDeltaStreamConfig.of(CypherMapWrapper.create(
                                Map.of("sourceNode", source, "delta", delta, "concurrency", threads, "relationshipWeightProperty", "weight"))))
                        .map(settings -> way(() -> DeltaStepping.of(graph, settings, pool, silent).compute(), paths -> paths.mapPaths(path -> 1).count()))
                        .toList();
                """;
            case LEIDEN ->
                "return List.of(way(() -> new Leiden(graph, 10, 1, 0.01, false, 1, null, 1e-4, cores, silent, running).compute(), found -> found.modularity()));";
            case TRIANGLES ->
                "return List.of(way(() -> IntersectingTriangleCount.create(graph, cores, Long.MAX_VALUE, pool, silent, running).compute(), counts -> counts.globalTriangles()));";
            case CORES ->
                "return List.of(way(() -> new KCoreDecomposition(graph, cores, silent, running).compute(), found -> found.degeneracy()));";
            case SCC ->
                "return List.of(way(() -> new Scc(graph, silent, running).compute(), labels -> Arrays.stream(labels.toArray()).distinct().count()));";
            case PAGERANK_SINGLE, PAGERANK_SETTLED ->
                throw new IllegalArgumentException("GDS is not timed on " + job.title);
        };
    }

    /** GDS starts each rank at one less the damping, and drops what reaches a vertex without out-edges. */
    private static double sumOfRanks(PlainGraph graph) {
        double[] arrived = new double[graph.vertices()];
        Arrays.fill(arrived, 1 - DAMPING);
        double sum = Arrays.stream(arrived).sum();
        for (int round = 0; round < Job.ROUNDS; round++) {
            double[] sent = arrived.clone();
            Arrays.fill(arrived, 0);
            graph.forEachArc((from, to, _) -> arrived[to] += DAMPING * sent[from] / graph.degree(from));
            sum += Arrays.stream(arrived).sum();
        }
        return sum;
    }
}
