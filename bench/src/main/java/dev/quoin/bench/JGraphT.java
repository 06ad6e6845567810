package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** JGraphT's default graph, in this JVM. */
final class JGraphT {
    /** At over 200 bytes an arc, larger graphs take gigabytes and minutes. */
    static final int LARGEST_SCALE = 16;

    private final SimpleWeightedGraph<Integer, DefaultWeightedEdge> graph =
            new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    private final int source;

    JGraphT(Workload workload) throws IOException {
        source = Integer.parseInt(workload.source());
        try (Stream<String> lines = Files.lines(workload.file("wel"))) {
            lines.map(line -> line.split(" ", -1))
                    .filter(fields -> fields[0].compareTo(fields[1]) < 0)
                    .forEach(fields -> Graphs.addEdgeWithVertices(
                            graph,
                            Integer.valueOf(fields[0]),
                            Integer.valueOf(fields[1]),
                            Double.parseDouble(fields[2])));
        }
    }

    Timing time(Job job, int trials) {
        double[] seconds = new double[trials];
        ToDoubleFunction<Integer> answer = run(job);
        for (int trial = 0; trial < trials; trial++) {
            long start = System.nanoTime();
            answer = run(job);
            seconds[trial] = (double) (System.nanoTime() - start) / 1e9;
        }
        return new Timing(
                Timing.median(Arrays.stream(seconds)),
                Timing.figures(job, graph.vertexSet().stream().mapToDouble(answer)));
    }

    /** The number of other vertices within two hops. */
    int twoHops(int vertex) {
        Set<Integer> near = new HashSet<>();
        for (Integer neighbour : Graphs.neighborListOf(graph, vertex)) {
            near.add(neighbour);
            near.addAll(Graphs.neighborListOf(graph, neighbour));
        }
        return near.size() - 1;
    }

    /** By its search from both ends; -1 if there is no path. */
    double distance(int from, int to, boolean weighted) {
        var path = new BidirectionalDijkstraShortestPath<>(weighted ? graph : new AsUnweightedGraph<>(graph))
                .getPath(from, to);
        return path == null ? -1 : path.getWeight();
    }

    private ToDoubleFunction<Integer> run(Job job) {
        return switch (job) {
            case PAGERANK_SETTLED -> throw new IllegalArgumentException("JGraphT stops by another measure");
            case PAGERANK_SINGLE, PAGERANK_DOUBLE -> {
                var ranks = new PageRank<>(new AsUnweightedGraph<>(graph), 0.85, Job.ROUNDS, Double.MIN_VALUE);
                var _ = ranks.getScores();
                yield ranks::getVertexScore;
            }
            case BFS -> new BFSShortestPath<>(graph).getPaths(source)::getWeight;
            case SSSP -> new DijkstraShortestPath<>(graph).getPaths(source)::getWeight;
            case COMPONENTS -> {
                var components = new ConnectivityInspector<>(graph);
                var _ = components.connectedSets();
                yield vertex -> components.connectedSetOf(vertex).iterator().next();
            }
        };
    }
}
