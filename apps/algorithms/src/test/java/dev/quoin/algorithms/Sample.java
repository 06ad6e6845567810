package dev.quoin.algorithms;

import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.graph.SimpleGraph;

/** A small graph on the ids from 0, with plain serial answers that share no code with Quoin. */
record Sample(int vertices, List<Edge> edges, boolean directed) {
    record Edge(int source, int target, double weight) {
        Edge reversed() {
            return new Edge(target, source, weight);
        }
    }

    /**
     * Skewed degrees, loops, parallel edges, zero weights and vertices without edges. Weights are exact in floats, and
     * for some sizes in bytes.
     */
    static Sample random(Random random, int vertices, int edges) {
        boolean weighted = random.nextBoolean();
        boolean local = random.nextInt(3) == 0;
        List<Edge> list = new ArrayList<>();
        for (int i = 0; i < edges; i++) {
            int target = random.nextInt(1 + random.nextInt(1 + random.nextInt(vertices)));
            int source = local ? (target + random.nextInt(4)) % vertices : random.nextInt(vertices);
            list.add(new Edge(source, target, weighted ? random.nextInt(40) * (edges % 2 == 0 ? 0.25 : 6) : 1));
        }
        return new Sample(vertices, list, random.nextBoolean());
    }

    Graph build(Resources resources) {
        try (GraphBuilder builder = Graph.builder(resources).directed(directed)) {
            LongStream.range(0, vertices).forEach(builder::addVertex);
            edges.forEach(edge -> builder.addEdge(edge.source, edge.target, edge.weight));
            return builder.build();
        }
    }

    /** Undirected, each edge has its mirror image. */
    List<Edge> arcs() {
        if (directed) {
            return edges;
        }
        Map<Edge, Integer> counts = new LinkedHashMap<>();
        edges.forEach(edge -> counts.merge(edge, 1, Integer::sum));
        new LinkedHashMap<>(counts).forEach((edge, count) -> counts.merge(edge.reversed(), count, Math::max));
        return counts.entrySet().stream()
                .flatMap(entry -> Collections.nCopies(entry.getValue(), entry.getKey()).stream())
                .toList();
    }

    double[] distances(int source, boolean weighted) {
        var paths = new DijkstraShortestPath<>(jgrapht(weighted)).getPaths(source);
        return IntStream.range(0, vertices).mapToDouble(paths::getWeight).toArray();
    }

    int[] components() {
        int[] labels = new int[vertices];
        for (Set<Integer> component : new ConnectivityInspector<>(jgrapht(false)).connectedSets()) {
            int smallest = Collections.min(component);
            component.forEach(vertex -> labels[vertex] = smallest);
        }
        return labels;
    }

    double[] pageRank(int rounds, boolean weighted, Set<Long> seeds) {
        List<Edge> arcs = arcs();
        double[] teleport = LongStream.range(0, vertices)
                .mapToDouble(v -> seeds.isEmpty() ? 1.0 / vertices : seeds.contains(v) ? 1.0 / seeds.size() : 0)
                .toArray();
        double[] out = new double[vertices];
        arcs.forEach(arc -> out[arc.source] += weighted ? arc.weight : 1);
        double[] ranks = teleport;
        for (int round = 0; round < rounds; round++) {
            double[] old = ranks;
            double stranded = IntStream.range(0, vertices)
                    .filter(v -> out[v] == 0)
                    .mapToDouble(v -> old[v])
                    .sum();
            ranks = Arrays.stream(teleport)
                    .map(share -> (0.15 + 0.85 * stranded) * share)
                    .toArray();
            for (Edge arc : arcs) {
                ranks[arc.target] += out[arc.source] == 0
                        ? 0
                        : 0.85 * old[arc.source] * (weighted ? arc.weight : 1) / out[arc.source];
            }
        }
        return ranks;
    }

    double[] product(IntToDoubleFunction x, boolean transposed) {
        double[] y = new double[vertices];
        arcs().stream()
                .map(arc -> transposed ? arc.reversed() : arc)
                .forEach(arc -> y[arc.source] += arc.weight * x.applyAsDouble(arc.target));
        return y;
    }

    private DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> jgrapht(boolean weighted) {
        var graph = new DirectedWeightedPseudograph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        IntStream.range(0, vertices).forEach(graph::addVertex);
        arcs().forEach(arc -> graph.setEdgeWeight(graph.addEdge(arc.source, arc.target), weighted ? arc.weight : 1));
        return graph;
    }

    /** Without weights, loops and repeats. */
    org.jgrapht.Graph<Integer, DefaultEdge> simple(boolean withDirections) {
        org.jgrapht.Graph<Integer, DefaultEdge> graph =
                withDirections ? new SimpleDirectedGraph<>(DefaultEdge.class) : new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, vertices).forEach(graph::addVertex);
        arcs().stream().filter(arc -> arc.source != arc.target).forEach(arc -> graph.addEdge(arc.source, arc.target));
        return graph;
    }
}
