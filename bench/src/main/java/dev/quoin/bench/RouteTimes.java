package dev.quoin.bench;

import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "routes",
        description =
                "Routes between random vertices of the road networks, with the path, with and without a route index.")
final class RouteTimes implements Callable<Integer> {
    private static final int ROUTES = 10_000;
    private static final int PLAIN_ROUTES = 30;

    @Mixin
    Setting setting = new Setting();

    @Option(
            names = "--routingkit",
            paramLabel = "FILE",
            description =
                    "A program on RoutingKit. It takes a file of arcs and one of pairs, and prints 'index SECONDS', and 'route MICROSECONDS LENGTH' for each pair.")
    @Nullable
    Path routingKit;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Seconds of indexing, and microseconds of a route as p50 / p99. In brackets is the time over that with Quoin's index.",
                List.of(
                        "graph",
                        "indexing",
                        "route",
                        "without the index",
                        "RoutingKit's indexing",
                        "RoutingKit's route"));
        for (Dataset dataset : setting.graphs(Dataset.NE, Dataset.NW)) {
            try (Graph graph = Graph.read(dataset.path(setting.data));
                    Query query = graph.query()) {
                int[] ends = new SplittableRandom(1)
                        .ints(2 * ROUTES, 0, graph.vertexCount())
                        .toArray();
                long[] ids = Arrays.stream(ends)
                        .mapToLong(index -> Long.parseLong(graph.id(index)))
                        .toArray();
                IntToDoubleFunction route = pair -> {
                    Answer path = query.shortestPath(ids[2 * pair], ids[2 * pair + 1]);
                    return path.size() == 0 ? -1 : path.value(path.size() - 1);
                };
                CallTimes plain = CallTimes.of(PLAIN_ROUTES, route);
                long start = System.nanoTime();
                graph.indexRoutes();
                double indexing = (double) (System.nanoTime() - start) / 1e9;
                CallTimes indexed = CallTimes.of(ROUTES, route);
                indexed.requireSameAnswers(plain);
                Finished peer = routingKit == null ? null : runPeer(routingKit, graph, ends);
                CallTimes theirs = peer == null
                        ? null
                        : new CallTimes(peer.numbers("route (\\S+)"), peer.numbers("route \\S+ (\\S+)"));
                if (theirs != null) {
                    indexed.requireSameAnswers(theirs);
                }
                Table.row(
                        dataset.title,
                        indexing,
                        indexed,
                        plain.beside(indexed),
                        peer == null ? "" : Timing.ratio(peer.number("index (\\S+)"), indexing),
                        theirs == null ? "" : theirs.beside(indexed));
            }
        }
        return 0;
    }

    /**
     * The files have a line of 'source target weight' for each arc and of 'source target' for each pair, with vertices
     * from 0.
     */
    private Finished runPeer(Path program, Graph graph, int[] ends) throws IOException, InterruptedException {
        Path arcs = Files.createDirectories(setting.work).resolve("routes.arcs");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(arcs))) {
            double _ = graph.streamEdges((source, target, weight) -> {
                out.print(source + " " + target + " " + (long) weight + "\n");
                return 0;
            });
        }
        return Peer.run(
                program,
                arcs,
                Files.write(
                        setting.work.resolve("routes.pairs"),
                        IntStream.range(0, ROUTES)
                                .mapToObj(pair -> ends[2 * pair] + " " + ends[2 * pair + 1])
                                .toList()));
    }
}
