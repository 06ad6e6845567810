package dev.quoin.algorithms.centrality;

import dev.quoin.algorithms.paths.Dijkstra;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;

/**
 * As {@link Brandes}, for paths of least total weight. Lengths that differ by rounding alone count as equal. Path
 * counts can overflow a double, so each has an exponent of its own.
 */
public final class WeightedBrandes implements SourceSums.Search {
    public static final long BYTES_PER_VERTEX = Dijkstra.BYTES_PER_VERTEX + 24;

    private static final int SCALE_BITS = 500;

    private final Traversal traversal;
    private final Neighbours in;
    private final Dijkstra search;
    private final Doubles paths;
    private final Ints exponents;
    private final Doubles dependencies;

    public WeightedBrandes(Traversal traversal) {
        this.traversal = traversal;
        in = traversal.inNeighbours();
        search = new Dijkstra(traversal, traversal.outNeighbours());
        paths = traversal.doubles(traversal.vertexCount());
        exponents = traversal.ints(traversal.vertexCount());
        dependencies = traversal.doubles(traversal.vertexCount());
    }

    @Override
    public void run(int[] sources) {
        search.run(sources[0]);
        paths.set(sources[0], 1);
        exponents.set(sources[0], 0);
        for (int place = 1; place < search.reached(); place++) {
            traversal.checkCancelled(place);
            countPaths(search.vertex(place));
        }
        for (int place = search.reached() - 1; place > 0; place--) {
            traversal.checkCancelled(place);
            passDependency(search.vertex(place));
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
        int parent = onlyParent(vertex);
        dependencies.set(vertex, 0);
        paths.set(vertex, parent == Dijkstra.TIED ? 0 : paths.get(parent));
        exponents.set(vertex, parent == Dijkstra.TIED ? 0 : exponents.get(parent));
        if (parent == Dijkstra.TIED) {
            addPaths(vertex);
        }
    }

    private void addPaths(int vertex) {
        for (long edge = in.firstEdge(vertex), end = in.endEdge(vertex); edge < end; edge++) {
            if (isOnShortestPath(vertex, edge)) {
                int before = in.neighbour(edge);
                int exponent = Math.max(exponents.get(vertex), exponents.get(before));
                paths.set(vertex, paths(vertex, exponent) + paths(before, exponent));
                exponents.set(vertex, exponent);
            }
        }
        if (paths.get(vertex) == 0) {
            throw new IllegalArgumentException("some weights are too small beside the others to tell paths apart");
        }
        if (Math.getExponent(paths.get(vertex)) > SCALE_BITS) {
            paths.set(vertex, Math.scalb(paths.get(vertex), -SCALE_BITS));
            exponents.set(vertex, exponents.get(vertex) + SCALE_BITS);
        }
    }

    private void passDependency(int vertex) {
        int parent = onlyParent(vertex);
        double passed = 1 + dependencies.get(vertex);
        if (parent != Dijkstra.TIED) {
            dependencies.set(parent, dependencies.get(parent) + passed);
            return;
        }
        for (long edge = in.firstEdge(vertex), end = in.endEdge(vertex); edge < end; edge++) {
            if (isOnShortestPath(vertex, edge)) {
                int before = in.neighbour(edge);
                dependencies.set(
                        before,
                        dependencies.get(before) + paths(before, exponents.get(vertex)) / paths.get(vertex) * passed);
            }
        }
    }

    /** Most vertices have one parent, and their edges need not be read again. */
    private int onlyParent(int vertex) {
        int parent = search.parent(vertex);
        return parent != Dijkstra.TIED && search.distance(parent) < search.distance(vertex) ? parent : Dijkstra.TIED;
    }

    /** Returns a vertex's number of paths, divided by two to the power of {@code exponent}. */
    private double paths(int vertex, int exponent) {
        return exponent == exponents.get(vertex)
                ? paths.get(vertex)
                : Math.scalb(paths.get(vertex), exponents.get(vertex) - exponent);
    }

    /** Of parallel edges only the first counts, which is the lightest. */
    private boolean isOnShortestPath(int vertex, long edge) {
        double near = search.distance(in.neighbour(edge));
        double far = search.distance(vertex);
        return near < far
                && near + in.weight(edge) - far <= Dijkstra.ROUNDING * far
                && (edge == in.firstEdge(vertex) || in.neighbour(edge - 1) != in.neighbour(edge));
    }
}
