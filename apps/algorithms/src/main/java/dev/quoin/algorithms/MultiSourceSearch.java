package dev.quoin.algorithms;

import dev.quoin.algorithms.paths.MultiSourceBfs;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Traversal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Computes the number of hops along out-edges from each of several sources to each vertex, or positive infinity if
 * there is no path. The result has a column for each source, named by the source's id. Up to 64 sources share one
 * search.
 */
public final class MultiSourceSearch implements Algorithm<RecordResult> {
    private final List<String> sources;

    private MultiSourceSearch(List<String> sources) {
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("the search needs at least one source");
        }
        this.sources = sources;
    }

    /** Searches from the vertices with these ids. A source that is listed twice counts once. */
    public static MultiSourceSearch from(Collection<String> sources) {
        return new MultiSourceSearch(List.copyOf(sources));
    }

    /** As {@link #from(Collection)}. */
    public static MultiSourceSearch from(long... sources) {
        return from(Arrays.stream(sources).mapToObj(Long::toString).toList());
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        return Traversal.run(
                graph,
                options,
                Footprint.perVertex(MultiSourceBfs.BYTES_PER_VERTEX + (long) Double.BYTES * sources.size()),
                traversal -> search(traversal, graph));
    }

    private RecordResult search(Traversal traversal, Graph graph) {
        int[] vertices = sources.stream().mapToInt(traversal::vertex).distinct().toArray();
        int width = vertices.length;
        Doubles table = traversal.resultDoubles(width);
        traversal.forEach(
                traversal.vertexCount(),
                1 << 12,
                (_, from, to) -> table.fill((long) from * width, (long) to * width, Double.POSITIVE_INFINITY));
        MultiSourceBfs bfs = new MultiSourceBfs(traversal, traversal.outNeighbours());
        for (int start = 0; start < width; start += MultiSourceBfs.WIDTH) {
            int first = start;
            bfs.run(
                    Arrays.copyOfRange(vertices, first, Math.min(width, first + MultiSourceBfs.WIDTH)),
                    (vertex, searches, hops) -> {
                        for (long left = searches; left != 0; left &= left - 1) {
                            table.set((long) vertex * width + first + Long.numberOfTrailingZeros(left), hops);
                        }
                    },
                    traversal::endRound);
        }
        return traversal.distances(
                Arrays.stream(vertices)
                        .map(traversal::index)
                        .mapToObj(graph::id)
                        .toList(),
                table);
    }
}
