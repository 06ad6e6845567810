package dev.quoin.core;

import dev.quoin.partitioner.input.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * An immutable graph, held off the heap.
 *
 * <p>Any number of threads may use a graph at once. Whoever opens one closes it. That frees its memory and its threads,
 * and closes all its results; any later or concurrent use throws {@link IllegalStateException}.
 */
public interface Graph extends AutoCloseable {
    /**
     * Reads a file or a folder of part files, in the format that its content and name show.
     *
     * @throws InputException if the content is faulty or ambiguous
     * @throws NotEnoughMemoryException if the graph does not fit the machine
     */
    static Graph read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** As {@link #read(Path)}, with options. */
    static Graph read(Path path, ReadOptions options) throws IOException {
        return read(List.of(path), options);
    }

    /** Reads several files or folders as one graph. */
    static Graph read(List<Path> paths, ReadOptions options) throws IOException {
        return Loader.load(Source.at(paths), options);
    }

    /** Reads a stream to its end, and leaves it open. Messages call it {@code name}. */
    static Graph read(InputStream stream, String name, ReadOptions options) throws IOException {
        return Loader.load(List.of(new Source.Streamed(name, stream)), options);
    }

    /** Starts a graph that a program supplies edge by edge. */
    static GraphBuilder builder() {
        return builder(Resources.defaults());
    }

    /** As {@link #builder()}, within {@code resources}. */
    static GraphBuilder builder(Resources resources) {
        return new GraphBuilder(resources);
    }

    /** Runs with the default options. The caller closes the result. */
    default <R extends Result> R run(Algorithm<R> algorithm) {
        return run(algorithm, RunOptions.defaults());
    }

    /**
     * Runs an algorithm or a fold program, on the calling thread and the graph's workers. The caller closes the result.
     *
     * @throws UnknownVertexException if the algorithm names a vertex that the graph lacks
     * @throws NotEnoughMemoryException if the run does not fit the memory that is left
     */
    default <R extends Result> R run(Algorithm<R> algorithm, RunOptions options) {
        return algorithm.runOn(this, options);
    }

    int vertexCount();

    /** An undirected edge counts once. */
    long edgeCount();

    boolean isDirected();

    /** Whether weights were given. Without them every edge weighs 1. */
    boolean isWeighted();

    boolean contains(String id);

    default boolean contains(long id) {
        return contains(Long.toString(id));
    }

    /** Further counts, and how the graph was read. */
    GraphInfo info();

    /** The off-heap bytes that the graph, its layouts so far and its open results hold. */
    long memoryUsed();

    @Override
    void close();
}
