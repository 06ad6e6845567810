package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.Brandes;
import dev.quoin.algorithms.centrality.SourceSums;
import dev.quoin.algorithms.centrality.WeightedBrandes;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Traversal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes betweenness centrality: for each vertex, the sum over all pairs of other vertices of the fraction of their
 * shortest paths that pass through it. Path lengths are counted in hops, or by weight. The sum is not normalised, and
 * an undirected pair counts once. Loops and repeated edges are ignored. The exact answer takes a search from each
 * vertex, so a large graph needs {@link #samples}.
 */
public final class Betweenness implements Algorithm<DoubleResult> {
    private final int samples;
    private final long seed;
    private final boolean weighted;
    private final List<String> sources;

    private Betweenness(int samples, long seed, List<String> sources, boolean weighted) {
        this.weighted = weighted;
        this.samples = samples;
        this.seed = seed;
        this.sources = sources;
    }

    /** Returns the exact algorithm. */
    public static Betweenness defaults() {
        return new Betweenness(Integer.MAX_VALUE, 1, List.of(), false);
    }

    /** Computes an unbiased estimate from {@code count} sources, drawn uniformly at random. */
    public Betweenness samples(int count) {
        return new Betweenness(Preconditions.samples(count), seed, List.of(), weighted);
    }

    /** Sets the random seed for drawing the samples. The default is 1. */
    public Betweenness seed(long value) {
        return new Betweenness(samples, value, sources, weighted);
    }

    /**
     * Counts only the paths that start at the vertices {@code ids}, and does not scale the sums. This replaces
     * sampling.
     */
    public Betweenness sources(Collection<String> ids) {
        return new Betweenness(Integer.MAX_VALUE, seed, List.copyOf(ids), weighted);
    }

    /**
     * With true, a shortest path has the least total weight. Weights must be positive, and lengths that differ only by
     * rounding are equal.
     */
    public Betweenness weighted(boolean byWeight) {
        return new Betweenness(samples, seed, sources, byWeight);
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.summableWeights(graph, "weighted betweenness");
            if (graph.info().minWeight() == 0) {
                throw new IllegalArgumentException(
                        "weighted betweenness cannot run with a weight of 0, since a path could go round such edges for ever; mend the weights, or leave those edges out with --where 'weight > 0'");
            }
        }
        Footprint footprint = weighted
                ? Footprint.perVertex(WeightedBrandes.BYTES_PER_VERTEX + Double.BYTES)
                : Footprint.perVertex(Brandes.BYTES_PER_VERTEX + Double.BYTES, Footprint.Lists.PREFIXES);
        return Traversal.run(graph, options, footprint, traversal -> {
            int[] listed = sources.stream()
                    .mapToInt(graph::indexOf)
                    .sorted()
                    .distinct()
                    .toArray();
            int count = listed.length > 0 ? listed.length : Math.min(samples, graph.vertexCount());
            double factor =
                    (graph.isDirected() ? 1 : 0.5) * (listed.length > 0 ? 1 : (double) graph.vertexCount() / count);
            IntStream indices =
                    listed.length > 0 ? Arrays.stream(listed) : SourceSums.draw(graph.vertexCount(), count, seed);
            SourceSums.SearchFactory searches = weighted
                    ? new SourceSums.SearchFactory(
                            () -> new WeightedBrandes(traversal), 1, WeightedBrandes.BYTES_PER_VERTEX)
                    : new SourceSums.SearchFactory(() -> new Brandes(traversal), 1, Brandes.BYTES_PER_VERTEX);
            return traversal.scores("betweenness", SourceSums.sum(traversal, indices, count, factor, searches));
        });
    }
}
