package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.SourceSums;
import dev.quoin.algorithms.paths.Dijkstra;
import dev.quoin.algorithms.paths.MultiSourceBfs;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Traversal;
import java.util.stream.IntStream;

/**
 * Computes harmonic closeness: for each vertex, the sum of 1 / hops to every other vertex that it reaches along
 * out-edges. The sum is not normalised. The exact answer takes one search for every 64 vertices, so a large graph needs
 * {@link #samples}.
 */
public final class HarmonicCloseness implements Algorithm<DoubleResult> {
    private final int samples;
    private final long seed;
    private final boolean weighted;

    private HarmonicCloseness(int samples, long seed, boolean weighted) {
        this.weighted = weighted;
        this.samples = samples;
        this.seed = seed;
    }

    /** Returns the exact algorithm. */
    public static HarmonicCloseness defaults() {
        return new HarmonicCloseness(Integer.MAX_VALUE, 1, false);
    }

    /** Computes an unbiased estimate from the hops to {@code count} vertices, drawn uniformly at random. */
    public HarmonicCloseness samples(int count) {
        return new HarmonicCloseness(Preconditions.samples(count), seed, weighted);
    }

    /** Sets the random seed for drawing the samples. The default is 1. */
    public HarmonicCloseness seed(long value) {
        return new HarmonicCloseness(samples, value, weighted);
    }

    /**
     * With true, the least total weight replaces the hops, and a vertex at distance 0 adds nothing. It takes a search
     * for each vertex.
     */
    public HarmonicCloseness weighted(boolean byWeight) {
        return new HarmonicCloseness(samples, seed, byWeight);
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.summableWeights(graph, "weighted closeness");
        }
        long searchBytes = weighted ? Dijkstra.BYTES_PER_VERTEX : MultiSourceBfs.BYTES_PER_VERTEX + Double.BYTES;
        return Traversal.run(graph, options, Footprint.perVertex(searchBytes + Double.BYTES), traversal -> {
            int count = Math.min(samples, graph.vertexCount());
            SourceSums.SearchFactory factory = weighted
                    ? new SourceSums.SearchFactory(
                            () -> new ReverseDijkstra(traversal, new Dijkstra(traversal, traversal.inNeighbours())),
                            1,
                            searchBytes)
                    : new SourceSums.SearchFactory(
                            () -> new ReverseSearch(traversal), MultiSourceBfs.WIDTH, searchBytes);
            IntStream targets = SourceSums.draw(graph.vertexCount(), count, seed);
            return traversal.scores(
                    "closeness",
                    SourceSums.sum(traversal, targets, count, (double) graph.vertexCount() / count, factory));
        });
    }

    /** Searches along in-edges, so that all searches that reach a vertex in one step add to its score at once. */
    private static final class ReverseSearch implements SourceSums.Search {
        private final Traversal traversal;
        private final MultiSourceBfs bfs;
        private final Doubles sums;

        ReverseSearch(Traversal traversal) {
            this.traversal = traversal;
            bfs = new MultiSourceBfs(traversal, traversal.inNeighbours());
            sums = traversal.doubles(traversal.vertexCount());
        }

        @Override
        public void run(int[] targets) {
            bfs.run(
                    targets,
                    (vertex, searches, hops) -> sums.set(
                            vertex, hops == 0 ? 0 : sums.get(vertex) + (double) Long.bitCount(searches) / hops),
                    () -> {});
        }

        @Override
        public void addTo(Doubles scores, double factor) {
            traversal.forEach(traversal.vertexCount(), 1 << 15, (_, from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    scores.set(vertex, scores.get(vertex) + factor * sums.get(vertex));
                    sums.set(vertex, 0);
                }
            });
        }
    }

    private record ReverseDijkstra(Traversal traversal, Dijkstra search) implements SourceSums.Search {
        @Override
        public void run(int[] targets) {
            search.run(targets[0]);
        }

        @Override
        public void addTo(Doubles scores, double factor) {
            traversal.forEach(search.reached(), 1 << 14, (_, from, to) -> {
                for (int place = from; place < to; place++) {
                    int vertex = search.vertex(place);
                    scores.set(
                            vertex,
                            scores.get(vertex) + (search.distance(vertex) > 0 ? factor / search.distance(vertex) : 0));
                }
            });
        }
    }
}
