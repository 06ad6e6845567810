package dev.quoin.core;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers point queries about a few vertices, on the calling thread. The cost depends only on the part of the graph
 * that a call touches. Once it is warm, a query allocates nothing on the heap.
 *
 * <p>One thread at a time may use a query, and any thread may close it. Whoever opens a query closes it, which lets the
 * next query reuse its working memory. A call may throw {@link UnknownVertexException},
 * {@link NotEnoughMemoryException} and, if it is cancelled, interrupted or out of time, {@link CancellationException}.
 * The query stays usable after these.
 */
public interface Query extends AutoCloseable {
    /**
     * Sets the time that each later call may take before it throws {@link DeadlineException}. The default is no limit.
     */
    Query timeout(Duration timeout);

    /**
     * Makes later calls stop once {@code cancellation} is cancelled. {@link Cancellation#after} gives them all one
     * deadline.
     */
    Query cancellation(Cancellation cancellation);

    /**
     * Sets the direction in which later calls follow edges. The default is forward. Under {@link Direction#BOTH}, a
     * directed edge counts at both of its endpoints.
     */
    Query direction(Direction direction);

    /**
     * Makes later calls see only the edges and vertices that pass a filter, as if it had been applied to the snapshot
     * that the call reads. No graph is built. {@link Filter#all()} is the default.
     *
     * @throws IllegalArgumentException if the filter has more than conditions and vertices to avoid, or does not fit
     *     the graph's columns
     */
    Query filter(Filter filter);

    /** Limits the paths and cycles of later calls to this many edges. The default is {@link Integer#MAX_VALUE}. */
    Query maxHops(int hops);

    /** Makes the cycles of later calls have at least this many edges. By default a loop is a cycle too. */
    default Query minHops(int hops) {
        throw notQuoins();
    }

    /**
     * Makes the paths and cycles of later calls only those along which a column of the edges strictly rises, such as
     * the times of payments. An edge without a value is on none of them. The column may be {@code weight}, or hold text
     * that spells times or numbers. Null, the default, lifts the rule.
     */
    default Query increasing(@Nullable String column) {
        throw notQuoins();
    }

    /**
     * Chooses the columns that later answers give in {@link Answer#edgeValue}, and {@code weight} may be one. The
     * default is none.
     */
    Query edgeColumns(String... names);

    /**
     * Makes {@link #similar} and {@link #personalRanks} list only the vertices that pass a filter of vertices. Unlike
     * {@link #filter}, it changes no score.
     */
    Query candidates(Filter filter);

    /**
     * With true, {@link #similar} and {@link #personalRanks} leave out the vertices that they start from, and the
     * neighbours of those.
     */
    Query excludeNeighbours(boolean exclude);

    /**
     * With true, {@link #personalRanks} follows edges in proportion to their weights, and {@link #forEachPath} goes by
     * weight. No weight may then be negative.
     */
    Query weighted(boolean weighted);

    /**
     * Returns a vertex's value in a column, as {@link Graph#vertexValue} does. It ignores the filter, and allocates.
     */
    @Nullable
    Object vertexValue(String id, String column);
    /** As {@link #vertexValue(String, String)}. */
    default @Nullable Object vertexValue(long id, String column) {
        return vertexValue(Long.toString(id), column);
    }

    /** Returns the number of edges that leave a vertex. Each parallel edge counts. */
    long degree(long id);

    /** As {@link #degree(long)}. */
    long degree(String id);

    /** Returns whether a vertex has this id. */
    boolean contains(long id);

    /** As {@link #contains(long)}. */
    boolean contains(String id);

    /**
     * Returns whether an edge leads from {@code source} to {@code target}, by binary search. It is false if either is
     * unknown.
     */
    boolean hasEdge(long source, long target);

    /** As {@link #hasEdge(long, long)}. */
    boolean hasEdge(String source, String target);

    /**
     * Returns the weight of the lightest edge from {@code source} to {@code target}, or NaN if {@link #hasEdge} is
     * false.
     */
    double weight(long source, long target);

    /** As {@link #weight(long, long)}. */
    double weight(String source, String target);
    /** Returns a row for each edge that leaves a vertex, with the neighbour and the weight, in no particular order. */
    Answer neighbours(long id);

    /** As {@link #neighbours(long)}. */
    Answer neighbours(String id);

    /**
     * Copies the integer ids of {@link #neighbours(long)} to the caller's array, as far as they fit, and returns how
     * many there are. They stay valid during later calls, so loops over neighbours can nest without allocating.
     *
     * @param weights gets the edges' weights in the same way, unless it is null
     * @throws IllegalStateException if the graph's ids are text
     */
    default int neighbours(long id, long[] neighbours, double @Nullable [] weights) {
        Answer rows = neighbours(id);
        for (int row = 0; row < Math.min(rows.size(), neighbours.length); row++) {
            neighbours[row] = rows.integerId(row);
        }
        for (int row = 0; weights != null && row < Math.min(rows.size(), weights.length); row++) {
            weights[row] = rows.value(row);
        }
        return rows.size();
    }

    /**
     * Returns up to {@code limit} other vertices within {@code hops} hops, nearest first, each with its distance in
     * hops.
     */
    Answer neighbourhood(long id, int hops, int limit);

    /** As {@link #neighbourhood(long, int, int)}. */
    Answer neighbourhood(String id, int hops, int limit);

    /**
     * Returns the vertices of a path with the fewest edges, including both ends, each with its hops from
     * {@code source}. The answer is empty if there is no path.
     */
    Answer fewestHops(long source, long target);

    /** As {@link #fewestHops(long, long)}. */
    Answer fewestHops(String source, String target);

    /**
     * Returns the vertices of a path of least total weight, including both ends, each with its distance from
     * {@code source}. The answer is empty if there is no path. It uses the {@linkplain Graph#indexRoutes() route index}
     * where that applies.
     *
     * @throws IllegalArgumentException if the graph has a negative weight
     */
    Answer shortestPath(long source, long target);

    /** As {@link #shortestPath(long, long)}. */
    Answer shortestPath(String source, String target);

    /**
     * Returns the {@code count} vertices with the highest estimates of PageRank personalised to {@code seed}, best
     * first. The call visits at most 1 / (tolerance × (1 − damping)) edges. No estimate is too large, and none is too
     * small by more than {@link Answer#errorBound()}, nor, in an undirected graph, by more than the tolerance times the
     * vertex's degree.
     *
     * @param damping from 0 to below 1, commonly 0.85
     */
    Answer personalRanks(long seed, int count, double damping, double tolerance);

    /** As {@link #personalRanks(long, int, double, double)}. */
    Answer personalRanks(String seed, int count, double damping, double tolerance);

    /** As {@link #personalRanks(long, int, double, double)}, for a walk that restarts at any of several seeds alike. */
    Answer personalRanks(long[] seeds, int count, double damping, double tolerance);

    /** As {@link #personalRanks(long[], int, double, double)}. */
    Answer personalRanks(String[] seeds, int count, double damping, double tolerance);

    /**
     * Returns the {@code count} other vertices that are most like one by their shared neighbours, best first. Ids break
     * ties.
     */
    Answer similar(long id, Similarity measure, int count);

    /** As {@link #similar(long, Similarity, int)}. */
    Answer similar(String id, Similarity measure, int count);

    /**
     * Returns up to {@code limit} paths that repeat no vertex, those with the fewest edges first. Their rows follow
     * each other, and each has its hops from {@code source}, so a path starts at each value of 0. Parallel edges do not
     * make further paths.
     */
    Answer paths(long source, long target, int limit);

    /** As {@link #paths(long, long, int)}. */
    Answer paths(String source, String target, int limit);

    /**
     * Passes up to {@code limit} paths that repeat no vertex to {@code action}, each as soon as it is found. Those with
     * the fewest edges come first or, if the query is {@link #weighted}, those of least weight. Each row has its
     * distance from {@code source}. Parallel edges do not make further paths.
     *
     * <p>An answer is valid until the action returns, and the action must not call this query. Its time counts towards
     * the timeout. After a {@link DeadlineException}, the paths that it has got are still the first ones.
     *
     * @return false if the limit left some paths out
     */
    default boolean forEachPath(String source, String target, long limit, Consumer<Answer> action) {
        throw notQuoins();
    }

    /** As {@link #forEachPath(String, String, long, Consumer)}. */
    default boolean forEachPath(long source, long target, long limit, Consumer<Answer> action) {
        return forEachPath(Long.toString(source), Long.toString(target), limit, action);
    }

    /**
     * As {@link #forEachPath}, for the cycles of the whole graph that repeat no vertex and no edge. Each comes once, in
     * no particular order, as a path from its smallest id to itself with the hops so far. Under {@link #increasing} it
     * starts at its lowest value instead. The cycles can be exponentially many, so set {@link #maxHops}. The call reads
     * all edges, and takes memory for each vertex.
     */
    default boolean forEachCycle(long limit, Consumer<Answer> action) {
        throw notQuoins();
    }

    /**
     * Returns a cycle through a vertex with the fewest edges, as a path from the vertex to itself that repeats no edge.
     * It is empty if there is none.
     */
    Answer cycle(long id);

    /** As {@link #cycle(long)}. */
    Answer cycle(String id);

    /**
     * Returns a row for each edge between two of these vertices, with its target, its weight and its
     * {@link Answer#sourceId}.
     */
    Answer edgesAmong(long... ids);

    /** As {@link #edgesAmong(long...)}. */
    Answer edgesAmong(String... ids);

    /** Returns the neighbours that two vertices share, each once and with the value 1, in no particular order. */
    Answer commonNeighbours(long first, long second);

    /** As {@link #commonNeighbours(long, long)}. */
    Answer commonNeighbours(String first, String second);

    /** Closes the query. A call that is in progress runs to its end. */
    @Override
    void close();

    private static UnsupportedOperationException notQuoins() {
        return new UnsupportedOperationException("this query was not made by Quoin");
    }
}
