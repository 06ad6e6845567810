package dev.quoin.bench;

import dev.quoin.algorithms.Betweenness;
import dev.quoin.algorithms.CoreNumbers;
import dev.quoin.algorithms.Leiden;
import dev.quoin.algorithms.StrongComponents;
import dev.quoin.algorithms.Triangles;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "algorithms",
        description = "Triangles and betweenness beside GAPBS, and cores, components and Leiden beside igraph.")
final class Structure implements Callable<Integer> {
    private static final int SMALLER_BY = 2;
    private static final int SOURCES = 4;

    /** Takes pairs of ints with both directions of each edge in turn, and keeps the first as an arc. */
    private static final String IGRAPH = """
        import igraph, numpy, sys, time
        ends = numpy.fromfile(sys.argv[1], dtype='<i4').reshape(-1, 4)[:, :2]
        graph = igraph.Graph(edges=numpy.unique(ends, return_inverse=True)[1].reshape(-1, 2).tolist(), directed=True)
        def report(name, work, figure):
            start = time.perf_counter()
            result = work()
            print(name, time.perf_counter() - start, figure(result))
        report('scc', lambda: graph.connected_components('strong'), len)
        graph.to_undirected('each')
        report('kcore', graph.coreness, sum)
        report('leiden', lambda: graph.community_leiden('modularity'), lambda found: graph.modularity(found.membership))
        """;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    @Option(names = "--python", paramLabel = "FILE", description = "A Python that has igraph and NumPy.")
    @Nullable
    Path python;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workload small = setting.workload(Synthetic.Kind.KRONECKER, setting.scale - SMALLER_BY);
        Table.start("Seconds, and in brackets the time over Quoin's.", List.of("job", "Quoin", "peer"));
        if (gapbs != null) {
            triangles(new Gapbs(gapbs), small);
            for (Synthetic.Kind kind : setting.graphs) {
                betweenness(new Gapbs(gapbs), setting.workload(kind, setting.scale));
            }
        }
        if (python != null) {
            besideIgraph(Finished.run(Map.of(), List.of(python, "-c", IGRAPH, small.file("bin"))), small);
        }
        return 0;
    }

    private void triangles(Gapbs peer, Workload workload) throws IOException, InterruptedException {
        Finished theirs = peer.run("tc", workload, 1);
        try (Graph graph = workload.open(false, Resources.defaults())) {
            DoubleResult found = second(graph, Triangles.defaults());
            row(
                    "triangles, beside GAPBS",
                    found,
                    found.values().sum() / 3,
                    Gapbs.seconds(theirs),
                    theirs.number("(\\d+) triangles"));
        }
    }

    private void betweenness(Gapbs peer, Workload workload) throws IOException, InterruptedException {
        Finished theirs = peer.run("bc", workload, 1, "-i", SOURCES, "-l");
        Betweenness same = Betweenness.defaults()
                .sources(Arrays.stream(theirs.numbers("Source:\\s*(\\d+)"))
                        .mapToObj(id -> Long.toString((long) id))
                        .toList());
        try (Graph graph = workload.open(false, Resources.defaults())) {
            double seconds = Timing.median(graph, same, RunOptions.defaults(), setting.trials);
            // It counts a source's own paths too, and scales the scores to a largest of 1.
            List<String> best = Pattern.compile("(?m)^(\\d+):")
                    .matcher(theirs.output())
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            boolean agree = best.contains(graph.run(same).top(1).getFirst().id());
            Table.row(
                    "betweenness on " + workload.name() + ", beside GAPBS",
                    seconds,
                    Timing.ratio(Gapbs.seconds(theirs), seconds) + (agree ? "" : ", with another best vertex"));
        }
    }

    private static void besideIgraph(Finished theirs, Workload workload) throws IOException {
        IntBuffer ends = ByteBuffer.wrap(Files.readAllBytes(workload.file("bin")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        GraphBuilder builder = Graph.builder();
        for (int at = 0; at < ends.limit(); at += 4) {
            builder.addEdge(ends.get(at), ends.get(at + 1));
        }
        try (Graph directed = builder.build();
                Graph graph = workload.open(false, Resources.defaults())) {
            LabelResult components = second(directed, StrongComponents.defaults());
            row(
                    "strong components, beside igraph",
                    components,
                    components.groupCount(),
                    theirs.number("scc (\\S+)"),
                    theirs.number("scc \\S+ (\\S+)"));
            IntResult cores = second(graph, CoreNumbers.defaults());
            row(
                    "cores, beside igraph",
                    cores,
                    cores.values().sum(),
                    theirs.number("kcore (\\S+)"),
                    theirs.number("kcore \\S+ (\\S+)"));
            Statistics leiden = graph.run(Leiden.defaults()).statistics();
            Table.row(
                    String.format(
                            Locale.ROOT,
                            "Leiden to a modularity of %.4f, beside igraph's %.4f",
                            leiden.figures().getOrDefault("modularity", 0.0),
                            theirs.number("leiden \\S+ (\\S+)")),
                    Timing.seconds(leiden.time()),
                    Timing.ratio(theirs.number("leiden (\\S+)"), Timing.seconds(leiden.time())));
        }
    }

    private static <R extends Result> R second(Graph graph, Algorithm<R> algorithm) {
        graph.run(algorithm).close();
        return graph.run(algorithm);
    }

    private static void row(String job, Result result, double figure, double seconds, double theirFigure) {
        Timing ours = new Timing(Timing.seconds(result.statistics().time()), Map.of("figure", figure));
        Table.row(job, ours.seconds(), new Timing(seconds, Map.of("figure", theirFigure)).beside(ours));
    }
}
