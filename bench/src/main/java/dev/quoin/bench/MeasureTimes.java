package dev.quoin.bench;

import dev.quoin.algorithms.Betweenness;
import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.algorithms.Degrees;
import dev.quoin.algorithms.EigenvectorCentrality;
import dev.quoin.algorithms.HarmonicCloseness;
import dev.quoin.algorithms.Hits;
import dev.quoin.algorithms.KatzCentrality;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.SpanningForest;
import dev.quoin.algorithms.TopologicalOrder;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Merge;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "measures",
        description =
                "Degrees, spectral and weighted centralities, trees and orders in a warm JVM, beside igraph and NetworKit.")
final class MeasureTimes implements Callable<Integer> {
    private static final int SAMPLES = 8;

    /**
     * Prints the least time of each job that ends within the limit. Spectral jobs run to each library's own default
     * tolerance.
     */
    private static final String SCRIPT = """
        import multiprocessing, sys, time
        import igraph, networkit as nk, numpy
        store, directed, source, alpha, samples = sys.argv[1], sys.argv[2] == '--directed', int(sys.argv[3]), float(sys.argv[4]), int(sys.argv[5])
        rows = numpy.fromfile(store, dtype=int, sep=' ').reshape(-1, 3)
        n = int(rows[:, :2].max()) + 1
        ends, weights = rows[:, :2], rows[:, 2].astype(float)
        upwards = numpy.unique(numpy.sort(ends[ends[:, 0] != ends[:, 1]]), axis=0)
        some = list(range(0, n, n // samples + 1))
        def both(edges, one_way, w=None):
            coo = tuple(numpy.ascontiguousarray(edges[:, end], dtype=numpy.uint64) for end in (0, 1))
            return (lambda: igraph.Graph(n, edges, directed=one_way)), (lambda: nk.GraphFromCoo(coo if w is None else (w, coo), n, w is not None, one_way))
        (ig, kit), (_, weighted), (_, loose), (ig_dag, kit_dag) = both(ends, directed), both(ends, directed, weights), both(ends, False, weights), both(upwards, True)
        w = weights.tolist()
        jobs = {
            'degrees': [(ig, lambda g: (g.indegree(), g.outdegree())), (kit, lambda g: [nk.centrality.DegreeCentrality(g, outDeg=side, ignoreSelfLoops=False).run() for side in (True, False)])],
            'eigenvector': [(ig, lambda g: g.eigenvector_centrality()), (kit, lambda g: nk.centrality.EigenvectorCentrality(g).run())],
            'katz': [None, (kit, lambda g: nk.centrality.KatzCentrality(g, alpha).run())],
            'hits': [(ig, lambda g: g.hub_score()), None],
            'betweenness': [(ig, lambda g: g.betweenness(weights=w, sources=some)), (weighted, lambda g: nk.centrality.EstimateBetweenness(g, samples, False, True).run())],
            'closeness': [(ig, lambda g: g.harmonic_centrality(some, mode='in', weights=w)), None],
            'bfs': [(ig, lambda g: g.bfs(source)), (kit, lambda g: nk.distance.BFS(g, source).run())],
            'sssp': [None, (weighted, lambda g: nk.distance.Dijkstra(g, source).run())],
            'forest': [(ig, lambda g: g.spanning_tree(w, return_tree=False)), (loose, lambda g: nk.graph.KruskalMSF(g).run())],
            'order': [(ig_dag, lambda g: g.topological_sorting()), (kit_dag, lambda g: nk.graphtools.topologicalSort(g))],
        }
        def measure(name, library, build, job):
            graph = build()
            for _ in range(3):
                start = time.perf_counter()
                job(graph)
                took = time.perf_counter() - start
                print(name, library, f'{took:f}', flush=True)
                if took > 1: break
        for name, both_jobs in jobs.items():
            for library, job in zip(('igraph', 'NetworKit'), both_jobs):
                if job:
                    process = multiprocessing.get_context('fork').Process(target=measure, args=(name, library, *job))
                    process.start()
                    process.join(15)
                    process.kill()
        """;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--python", paramLabel = "FILE", description = "A Python that has NetworKit and igraph.")
    @Nullable
    Path python;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Seconds of a warm run, and in brackets the peer's time over Quoin's. A peer is stopped after 15 seconds.",
                List.of("graph", "job", "Quoin", "rounds", "igraph", "NetworKit"));
        for (Dataset dataset : setting.graphs(Dataset.WEB, Dataset.NW)) {
            Workload workload = setting.workload(dataset, setting.scale);
            try (Graph graph = workload.open(true, Resources.defaults());
                    Graph acyclic = upwards(workload)) {
                double alpha = 0.5
                        / (double) Math.min(
                                graph.info().maxInDegree(), graph.info().maxOutDegree());
                String peers = python == null
                        ? ""
                        : Peer.run(
                                        python,
                                        "-c",
                                        SCRIPT,
                                        workload.file("wel", file -> writeWeighted(workload, file)),
                                        workload.direction(),
                                        workload.source(),
                                        alpha,
                                        SAMPLES)
                                .output();
                Map<String, Algorithm<?>> jobs = new LinkedHashMap<>();
                jobs.put("degrees", Degrees.defaults());
                jobs.put("eigenvector", EigenvectorCentrality.defaults());
                jobs.put("katz", KatzCentrality.defaults().alpha(alpha));
                jobs.put("hits", Hits.defaults());
                jobs.put("betweenness", Betweenness.defaults().weighted(true).samples(SAMPLES));
                jobs.put(
                        "closeness", HarmonicCloseness.defaults().weighted(true).samples(SAMPLES));
                jobs.put("bfs", BreadthFirstSearch.from(workload.source()).withParents());
                jobs.put("sssp", ShortestPaths.from(workload.source()).withParents());
                jobs.put("forest", SpanningForest.defaults());
                jobs.put("order", TopologicalOrder.defaults());
                jobs.forEach((name, algorithm) ->
                        row(workload, name, name.equals("order") ? acyclic : graph, algorithm, peers));
            }
        }
        return 0;
    }

    /** The statistics' clock stops before a result is scaled or checked, so the whole call is timed. */
    private void row(Workload workload, String name, Graph graph, Algorithm<?> algorithm, String peers) {
        List<Double> times = new ArrayList<>();
        String rounds = "";
        for (long begin = System.nanoTime(); times.size() < 2 || System.nanoTime() - begin < 1_500_000_000; ) {
            long start = System.nanoTime();
            try (Result result = graph.run(algorithm)) {
                times.add((double) (System.nanoTime() - start) / 1e9);
                rounds = result.statistics().roundCount() + (result.statistics().converged() ? "" : ", not converged");
            }
        }
        double own = Timing.median(times.stream().skip(times.size() / 2).mapToDouble(time -> time));
        Table.row(
                workload.name(),
                name,
                own,
                rounds,
                peer(peers, name + " igraph", own),
                peer(peers, name + " NetworKit", own));
    }

    private static String peer(String output, String job, double own) {
        return Pattern.compile("(?m)^" + job + " (\\S+)")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .min()
                .stream()
                .mapToObj(time -> Timing.ratio(time, own))
                .findFirst()
                .orElse("");
    }

    /** Returns the graph with each edge leading to its larger id, which has no cycle. */
    private static Graph upwards(Workload workload) {
        GraphBuilder builder = Graph.builder().mergeParallel(Merge.MIN);
        workload.graph()
                .forEachEdge(
                        (source, target, _) -> builder.addEdge(Math.min(source, target), Math.max(source, target)));
        return builder.build();
    }

    private static void writeWeighted(Workload workload, Path file) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            workload.graph()
                    .forEachEdge(
                            (source, target, weight) -> out.print(source + " " + target + " " + (long) weight + "\n"));
        }
    }
}
