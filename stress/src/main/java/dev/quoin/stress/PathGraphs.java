package dev.quoin.stress;

import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import java.time.Duration;
import java.util.function.IntSupplier;

/** The path 1, 2, 3 with which each race starts, and the batches that change its length. */
final class PathGraphs {
    /** The figure of a call that was refused because something was closed. */
    static final int CLOSED = -1;

    static final Resources ONE_THREAD = Resources.defaults().threads(1);

    /** A wait that takes half of this has missed its signal. */
    static final Duration TIMEOUT = Duration.ofSeconds(20);

    private PathGraphs() {}

    /**
     * Returns 1 if the graph reached a position without a missed signal, {@link #CLOSED} if it was closed as promptly,
     * and otherwise 0.
     */
    static int awaitPromptly(LiveGraph live, long position) {
        long start = System.nanoTime();
        int outcome = orClosed(() -> live.awaitPosition(position, TIMEOUT) ? 1 : 0);
        return System.nanoTime() - start < TIMEOUT.toNanos() / 2 ? outcome : 0;
    }

    static int orClosed(IntSupplier call) {
        try {
            return call.getAsInt();
        } catch (IllegalStateException closed) {
            return CLOSED;
        }
    }

    static Graph pathGraph() {
        return Graph.builder(ONE_THREAD).addEdge(1, 2).addEdge(2, 3).build();
    }

    /** Follows the {@link #detour}, and makes the length 200. */
    static Batch longerDetour() {
        return new Batch().removeEdges(1, 4).addEdge(1, 6, 100).addEdge(6, 3, 100);
    }

    static LiveGraph patchedPath() {
        LiveGraph live = path();
        live.apply(new Batch().addEdge(1, 5, 50));
        return live;
    }

    static LiveGraph path() {
        return LiveGraph.of(pathGraph());
    }

    static Batch detour() {
        return new Batch().removeEdges(1, 2).addEdge(1, 4, 10).addEdge(4, 3, 10);
    }

    static int length(Query query) {
        Answer path = query.shortestPath(1, 3);
        return path.size() == 0 ? 0 : (int) path.value(path.size() - 1);
    }

    static int leftAfterClosing(LiveGraph live) {
        live.close();
        return (int) live.metrics().memoryUsed();
    }
}
