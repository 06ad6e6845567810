package dev.quoin.core;

/**
 * A computation that {@link Graph#run} can run: a built-in algorithm, an {@link IntProgram}, a {@link DoubleProgram}, a
 * {@link WideProgram}, a {@link VertexProgram}, or your own {@linkplain dev.quoin.core.traversal.Traversal traversal}.
 *
 * @param <R> the type of the result
 */
public interface Algorithm<R extends Result> {
    /** Runs the algorithm. Users call {@link Graph#run}, which calls this method. The caller closes the result. */
    R runOn(Graph graph, RunOptions options);
}
