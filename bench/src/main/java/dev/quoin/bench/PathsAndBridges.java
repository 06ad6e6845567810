package dev.quoin.bench;

import dev.quoin.algorithms.Bridges;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Merge;
import dev.quoin.core.Query;
import dev.quoin.core.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "paths",
        description =
                "The ten lightest paths on the roads of Vermont, and the bridges of NE, in a warm JVM beside igraph and JGraphT.")
final class PathsAndBridges implements Callable<Integer> {
    private static final int PATHS = 10;
    private static final int PAIRS = 3;

    /** JGraphT's search for bridges is recursive. */
    private static final long DEEP_STACK_BYTES = 4L << 30;

    /** Prints the least time of up to three trials, and the number of bridges or the total length of the paths. */
    private static final String SCRIPT = """
            import sys, time, igraph, numpy
            rows = numpy.fromfile(sys.argv[1], sep=' ').reshape(-1, 3)
            graph = igraph.Graph(int(rows[:, :2].max()) + 1, rows[:, :2].astype(int), directed=len(sys.argv) > 2)
            weights = rows[:, 2].tolist()
            def paths():
                found = graph.get_k_shortest_paths(int(sys.argv[2]), int(sys.argv[3]), 10, weights=weights, output='epath')
                return sum(weights[edge] for path in found for edge in path)
            times = []
            while len(times) < 3 and sum(times) < 3:
                start = time.perf_counter()
                figure = paths() if len(sys.argv) > 2 else len(graph.bridges())
                times.append(time.perf_counter() - start)
            print('seconds', min(times), 'figure', figure)
            """;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--python", paramLabel = "FILE", description = "A Python that has igraph.")
    @Nullable
    Path python;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        Table.start(
                "Seconds of a warm call, and in brackets the peer's time over Quoin's.",
                List.of("graph", "job", "Quoin", "igraph", "JGraphT"));
        lightestPaths();
        FutureTask<Integer> bridges = new FutureTask<>(() -> {
            bridges();
            return 0;
        });
        Thread.ofPlatform().stackSize(DEEP_STACK_BYTES).start(bridges);
        return bridges.get();
    }

    /** The peers would count parallel edges as further paths, so all get the lightest of those. */
    private void lightestPaths() throws IOException, InterruptedException {
        try (Graph graph = Graph.read(
                        setting.data.resolve("real/VT.gr"),
                        ReadOptions.defaults().mergeParallel(Merge.MIN));
                Query query = graph.query().weighted(true)) {
            var theirs = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            Path edges = share(graph, theirs);
            SplittableRandom random = new SplittableRandom(1);
            for (int pair = 0; pair < PAIRS; pair++) {
                int source = random.nextInt(graph.vertexCount());
                int target = random.nextInt(graph.vertexCount());
                int hops =
                        query.shortestPath(graph.id(source), graph.id(target)).size() - 1;
                row(
                        "VT",
                        "ten paths of about " + hops + " hops",
                        () -> {
                            DoubleAdder total = new DoubleAdder();
                            boolean _ = query.forEachPath(
                                    graph.id(source),
                                    graph.id(target),
                                    PATHS,
                                    path -> total.add(path.value(path.size() - 1)));
                            return total.sum();
                        },
                        () -> new YenKShortestPath<>(theirs)
                                .getPaths(source, target, PATHS).stream()
                                        .mapToDouble(GraphPath::getWeight)
                                        .sum(),
                        edges,
                        source,
                        target);
            }
        }
    }

    private void bridges() throws IOException, InterruptedException {
        try (Graph graph = Graph.read(Dataset.NE.path(setting.data))) {
            var theirs = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            Path edges = share(graph, theirs);
            row(
                    "NE",
                    "bridges",
                    () -> {
                        try (EdgeResult bridges = graph.run(Bridges.defaults())) {
                            return bridges.size();
                        }
                    },
                    () -> new BiconnectivityInspector<>(theirs).getBridges().size(),
                    edges);
        }
    }

    /** Copies the edges, without loops, to JGraphT and to a file for igraph. */
    private Path share(Graph graph, org.jgrapht.Graph<Integer, DefaultWeightedEdge> theirs) throws IOException {
        Path file = Files.createDirectories(setting.work).resolve("peer.edges");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            graph.forEachEdge((source, target, weight) -> {
                if (source != target) {
                    Graphs.addEdgeWithVertices(theirs, source, target, weight);
                    out.print(source + " " + target + " " + weight + "\n");
                }
            });
        }
        return file;
    }

    /** Each job returns a figure about its answer, and all must agree. */
    private void row(String graph, String job, DoubleSupplier quoin, DoubleSupplier jgrapht, Object... arguments)
            throws IOException, InterruptedException {
        double figure = quoin.getAsDouble();
        double own = Timing.medianOfCalls(setting.trials, () -> require(figure, quoin.getAsDouble()));
        double java = Timing.medianOfCalls(1, () -> require(figure, jgrapht.getAsDouble()));
        Finished igraph = python == null
                ? null
                : Peer.run(
                        python,
                        Stream.concat(Stream.of("-c", SCRIPT), Stream.of(arguments))
                                .toArray());
        if (igraph != null) {
            require(figure, igraph.number("figure (\\S+)"));
        }
        Table.row(
                graph,
                job,
                own,
                igraph == null ? "" : Timing.ratio(igraph.number("seconds (\\S+)"), own),
                Timing.ratio(java, own));
    }

    private static void require(double expected, double found) {
        if (expected != found) {
            throw new IllegalStateException("the answers differ: " + expected + " and " + found);
        }
    }
}
