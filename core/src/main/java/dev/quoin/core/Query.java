package dev.quoin.core;

import java.time.Duration;
import java.util.concurrent.CancellationException;

/**
 * Asks about a few vertices, on the calling thread, at a cost that follows the part of the graph that it touches. Once it
 * is warm, a query allocates nothing on the heap.
 *
 * <p>One thread at a time may use it, and any thread may close it. Whoever opens one closes it, which hands its working
 * memory to the next. Every method may throw {@link UnknownVertexException}, {@link NotEnoughMemoryException} and, if it is
 * cancelled, interrupted or out of time, {@link CancellationException}. The query stays usable after these.
 */
public interface Query extends AutoCloseable {
    /** The time that each later call may take before it throws {@link DeadlineException}. By default there is no limit. */
    Query timeout(Duration timeout);

    /** Has later calls stop once this is cancelled. */
    Query cancellation(Cancellation cancellation);

    /**
     * Which way later calls follow the edges. The default is forward. Under {@link Direction#BOTH}, a directed edge counts
     * at each of its ends.
     */
    Query direction(Direction direction);

    /** The edges that leave a vertex, parallel ones each. */
    long degree(long id);

    /** As {@link #degree(long)}. */
    long degree(String id);

    /** A row for each edge that leaves a vertex, with its weight, in no stated order. */
    Answer neighbours(long id);

    /** As {@link #neighbours(long)}. */
    Answer neighbours(String id);

    /** Up to {@code limit} of the other vertices within so many hops, the nearest first, each with its hops. */
    Answer neighbourhood(long id, int hops, int limit);

    /** As {@link #neighbourhood(long, int, int)}. */
    Answer neighbourhood(String id, int hops, int limit);

    /** The vertices of a path with the fewest edges, both ends included, each with its hops. Empty if there is no path. */
    Answer fewestHops(long source, long target);

    /** As {@link #fewestHops(long, long)}. */
    Answer fewestHops(String source, String target);

    /**
     * The vertices of a path of least total weight, both ends included, each with its distance. Empty if there is no path.
     *
     * @throws IllegalArgumentException if the graph has a negative weight
     */
    Answer shortestPath(long source, long target);

    /** As {@link #shortestPath(long, long)}. */
    Answer shortestPath(String source, String target);

    /**
     * The {@code count} vertices with the highest estimates of unweighted PageRank personalised to one seed, best first.
     * It visits at most 1 / (tolerance × (1 − damping)) edges. No estimate is too large, and none is too small by more than
     * {@link Answer#errorBound()}, nor, in an undirected graph, by more than the tolerance times the vertex's degree.
     *
     * @param damping from 0 to below 1, commonly 0.85
     */
    Answer personalRanks(long seed, int count, double damping, double tolerance);

    /** As {@link #personalRanks(long, int, double, double)}. */
    Answer personalRanks(String seed, int count, double damping, double tolerance);

    /** The vertices that both have an edge to, each once with the value 1, in no stated order. */
    Answer commonNeighbours(long first, long second);

    /** As {@link #commonNeighbours(long, long)}. */
    Answer commonNeighbours(String first, String second);

    /** A call that is under way goes on to its end. */
    @Override
    void close();
}
