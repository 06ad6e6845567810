package dev.quoin.core;

/**
 * A computation that {@link Graph#run} can run: a built-in algorithm, an {@link IntProgram}, a {@link DoubleProgram} or a
 * {@link VertexProgram}.
 *
 * @param <R> the type of the result
 */
public interface Algorithm<R extends Result> {
    /** Runs the algorithm. Users call {@link Graph#run}, which calls this method. The caller closes the result. */
    R runOn(Graph graph, RunOptions options);

    /** Starts a kept result. Users call {@link LiveGraph#maintain}, which calls this method. Only some built-in algorithms have one. */
    default R maintainOn(LiveGraph graph) {
        throw new IllegalArgumentException(
                "only WeakComponents, BreadthFirstSearch, ShortestPaths and PageRank can be kept current; run this one on a snapshot");
    }
}
