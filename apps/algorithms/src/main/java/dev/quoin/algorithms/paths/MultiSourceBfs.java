package dev.quoin.algorithms.paths;

import dev.quoin.core.traversal.EdgeFunction;
import dev.quoin.core.traversal.EdgeMap;
import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexSubset;

/**
 * Runs up to 64 breadth-first searches at once. A vertex has a bit for each search, so an edge serves all searches that
 * cross it in the same step. The method is that of "The More the Merrier: Efficient Multi-Source Graph Traversal" (Then
 * and others, 2014). Not thread-safe.
 */
public final class MultiSourceBfs {
    /** The maximum number of searches that run at once. */
    public static final int WIDTH = Long.SIZE;

    public static final long BYTES_PER_VERTEX = 25;

    /**
     * Receives a bit mask of the searches that newly reach a vertex. Any thread may call it, once per vertex and step.
     */
    public interface Listener {
        void reached(int vertex, long searches, int hops);
    }

    private final Traversal traversal;
    private final EdgeMap edges;
    private final VertexSubset start;

    /** For each vertex, a bit mask of the searches that had reached it before the current step. */
    private final Longs before;

    /** For each vertex, a bit mask of the searches that have reached it so far. */
    private final Longs now;

    public MultiSourceBfs(Traversal traversal, Neighbours neighbours) {
        this.traversal = traversal;
        edges = neighbours.edgeMap();
        start = traversal.subset();
        before = traversal.longs(traversal.vertexCount());
        now = traversal.longs(traversal.vertexCount());
    }

    /**
     * Runs search {@code i} from {@code sources[i]}, and {@code afterStep} after each step. The sources must be
     * distinct.
     */
    public void run(int[] sources, Listener listener, Runnable afterStep) {
        traversal.forEach(traversal.vertexCount(), 1 << 17, (_, from, to) -> {
            before.fill(from, to, 0);
            now.fill(from, to, 0);
        });
        start.clear();
        for (int search = 0; search < sources.length; search++) {
            start.add(sources[search]);
            now.set(sources[search], 1L << search);
        }
        EdgeFunction spread = EdgeFunction.orBits(before, now, -1L >>> (WIDTH - sources.length));
        VertexSubset frontier = start;
        for (int step = 0; !frontier.isEmpty(); step++) {
            int hops = step;
            frontier.forEach(vertex -> {
                listener.reached(vertex, now.get(vertex) & ~before.get(vertex), hops);
                before.set(vertex, now.get(vertex));
            });
            frontier = edges.apply(frontier, spread);
            afterStep.run();
        }
    }
}
