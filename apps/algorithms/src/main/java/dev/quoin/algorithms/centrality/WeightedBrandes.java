package dev.quoin.algorithms.centrality;

import dev.quoin.algorithms.paths.Dijkstra;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;

/**
 * As {@link Brandes}, for paths of least total weight. Lengths that differ by rounding alone count as equal. Path counts can overflow
 * a double, so each has an exponent of its own.
 */
public final class WeightedBrandes implements SourceSums.Search {
    public static final long BYTES_PER_VERTEX = Dijkstra.BYTES_PER_VERTEX + 24;

    /** Summing thousands of weights loses less than this share. */
    private static final double ROUNDING = 1e-12;

    private static final int SCALE_BITS = 500;

    private final Traversal traversal;
    private final Neighbours out;
    private final Dijkstra search;
    private final Doubles paths;
    private final Ints exponents;
    private final Doubles dependencies;

    public WeightedBrandes(Traversal traversal) {
        this.traversal = traversal;
        out = traversal.outNeighbours();
        search = new Dijkstra(traversal, out);
        paths = traversal.doubles(traversal.vertexCount());
        exponents = traversal.ints(traversal.vertexCount());
        dependencies = traversal.doubles(traversal.vertexCount());
    }

    @Override
    public void run(int[] sources) {
        for (int place = 0; place < search.reached(); place++) {
            paths.set(search.vertex(place), 0);
            exponents.set(search.vertex(place), 0);
        }
        search.run(sources[0]);
        paths.set(sources[0], 1);
        for (int place = 0; place < search.reached(); place++) {
            traversal.checkCancelled(place);
            countPaths(search.vertex(place));
        }
        for (int place = search.reached() - 1; place > 0; place--) {
            traversal.checkCancelled(place);
            sumDependency(search.vertex(place));
        }
    }

    @Override
    public void addTo(Doubles scores, double factor) {
        traversal.forEach(search.reached(), 1 << 14, (_, from, to) -> {
            for (int place = Math.max(1, from); place < to; place++) {
                scores.set(
                        search.vertex(place),
                        scores.get(search.vertex(place)) + factor * dependencies.get(search.vertex(place)));
            }
        });
    }

    private void countPaths(int vertex) {
        if (paths.get(vertex) == 0) {
            throw new IllegalArgumentException("some weights are too small beside the others to tell paths apart");
        }
        if (Math.getExponent(paths.get(vertex)) > SCALE_BITS) {
            paths.set(vertex, Math.scalb(paths.get(vertex), -SCALE_BITS));
            exponents.set(vertex, exponents.get(vertex) + SCALE_BITS);
        }
        for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
            if (isOnShortestPath(vertex, edge)) {
                int next = out.neighbour(edge);
                int exponent = Math.max(exponents.get(vertex), exponents.get(next));
                paths.set(next, paths(next, exponent) + paths(vertex, exponent));
                exponents.set(next, exponent);
            }
        }
    }

    private void sumDependency(int vertex) {
        double sum = 0;
        for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
            if (isOnShortestPath(vertex, edge)) {
                int next = out.neighbour(edge);
                sum += paths(vertex, exponents.get(next)) / paths.get(next) * (1 + dependencies.get(next));
            }
        }
        dependencies.set(vertex, sum);
    }

    /** Returns a vertex's number of paths, divided by two to the power of {@code exponent}. */
    private double paths(int vertex, int exponent) {
        return exponent == exponents.get(vertex)
                ? paths.get(vertex)
                : Math.scalb(paths.get(vertex), exponents.get(vertex) - exponent);
    }

    /** Of parallel edges only the first counts, which is the lightest. */
    private boolean isOnShortestPath(int vertex, long edge) {
        double far = search.distance(out.neighbour(edge));
        return search.distance(vertex) + out.weight(edge) - far <= ROUNDING * far
                && search.distance(vertex) < far
                && (edge == out.firstEdge(vertex) || out.neighbour(edge - 1) != out.neighbour(edge));
    }
}
