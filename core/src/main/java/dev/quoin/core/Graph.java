package dev.quoin.core;

import dev.quoin.core.export.ExportAssembler;
import dev.quoin.core.graph.SequentialEdges;
import dev.quoin.core.load.Loader;
import dev.quoin.core.load.Stores;
import dev.quoin.core.result.TableFiles;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.readers.InputFiles;
import dev.quoin.formats.writers.GraphExport;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable graph, held off the heap.
 *
 * <p>Any number of threads may use a graph at once. Whoever opens a graph closes it. Closing frees its memory and its
 * threads, and closes all its results and queries; any later or concurrent use throws {@link IllegalStateException}.
 */
public interface Graph extends AutoCloseable {
    /**
     * Reads a file or a folder of part files, or opens a store. The format is detected from the content and the name. A
     * graph larger than memory spills to temporary files.
     *
     * @throws InputException if the content is faulty or ambiguous
     * @throws StoreException if a store is corrupt or too new
     * @throws NotEnoughMemoryException if the budget is too small even for working in pieces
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
        return Loader.load(paths, options.forLoader());
    }

    /** Reads a stream to its end, and leaves it open. Error messages refer to the stream as {@code name}. */
    static Graph read(InputStream stream, String name, ReadOptions options) throws IOException {
        return Loader.load(InputFiles.of(new Source.Streamed(name, stream)), options.forLoader());
    }

    /**
     * Checks every byte of a store.
     *
     * @throws StoreException if the file is not a store, is too new or is corrupt
     */
    static void verify(Path store) throws IOException {
        Stores.verify(store, StoreException.factory(store));
    }

    /** Returns a builder to which the caller adds a graph edge by edge. */
    static GraphBuilder builder() {
        return builder(Resources.defaults());
    }

    /** As {@link #builder()}, within {@code resources}. */
    static GraphBuilder builder(Resources resources) {
        return new GraphBuilder(resources);
    }

    /** Runs an algorithm with the default options. The caller closes the result. */
    default <R extends Result> R run(Algorithm<R> algorithm) {
        return run(algorithm, RunOptions.defaults());
    }

    /**
     * Runs an algorithm or a fold program, on the calling thread and the graph's workers. The caller closes the result.
     *
     * @throws UnknownVertexException if the algorithm names a vertex that the graph lacks
     * @throws NotEnoughMemoryException if the run does not fit the memory that is left
     * @throws CancellationException if the run is cancelled or times out, or the thread is interrupted; its flag stays
     *     set
     */
    <R extends Result> R run(Algorithm<R> algorithm, RunOptions options);

    /**
     * As {@link #run}, but asynchronously, on the graph's own threads. Jobs run one at a time, so together they never
     * use more than {@link Resources#threads}. Cancelling the future cancels the job. A timeout counts from this call,
     * and ends the future with a {@link DeadlineException} on time even while the job is queued. Whoever gets the
     * result closes it.
     */
    <R extends Result> CompletableFuture<R> submit(Algorithm<R> algorithm, RunOptions options);

    /** As {@link #submit(Algorithm, RunOptions)}, with the default options. */
    default <R extends Result> CompletableFuture<R> submit(Algorithm<R> algorithm) {
        return submit(algorithm, RunOptions.defaults());
    }

    /**
     * Returns a new graph of the vertices and edges that pass a filter, with their columns. It shares only the memory
     * budget with this graph, and either may be closed first. The caller closes it.
     *
     * @throws IllegalArgumentException if a condition names a column that the graph lacks, or compares it with a value
     *     of another type
     */
    Graph subgraph(Filter filter);

    /**
     * Builds a route index (a contraction hierarchy), unless the graph has one. {@link Query#shortestPath} then uses
     * it, except under a filter or after a batch, and {@link #save} stores it. On a road network it makes a route
     * hundreds of times as fast.
     *
     * @throws IllegalArgumentException with the reason, if the graph does not suit a route index; the graph stays
     *     usable
     */
    void indexRoutes();

    /** Opens a query, which the caller closes. The first call builds the adjacency lists that all queries share. */
    Query query();

    /**
     * Prepares a service: builds the layouts that it will need, and makes the JIT compile its code. Runs each algorithm
     * at least once, then repeats the algorithms and queries of every kind, with and without filters, for about
     * {@code time}. None of this work counts in the {@link #metrics()}.
     */
    void warmUp(Duration time, Algorithm<?>... algorithms);

    /** The graph's latencies and memory counters. */
    Metrics metrics();

    /**
     * Returns the {@linkplain LiveGraph#position() position} of a live graph's snapshot. A subgraph or a saved store of
     * the snapshot has it too, and any other graph has 0.
     */
    default long position() {
        return 0;
    }

    /** As {@link #position()}, for the {@linkplain LiveGraph#marker() marker}. */
    default long marker() {
        return 0;
    }

    /** Returns the number of vertices, including those without edges. */
    int vertexCount();

    /** Returns the number of edges. An undirected edge counts once. */
    long edgeCount();

    /** Returns whether the graph is directed. In an undirected graph each edge leads both ways. */
    boolean isDirected();

    /** Whether weights were given. Without them every edge weighs 1. */
    boolean isWeighted();

    /** Returns the names and types of the edges' columns, in order. The weight is not among them. */
    Map<String, ColumnType> edgeColumns();

    /** Returns the names and types of the vertices' columns, in order. */
    Map<String, ColumnType> vertexColumns();

    /** Returns a vertex's value in a column, as {@link ColumnType} describes, or null if it is missing. */
    @Nullable
    Object vertexValue(String id, String column);
    /** As {@link #vertexValue(String, String)}. */
    default @Nullable Object vertexValue(long id, String column) {
        return vertexValue(Long.toString(id), column);
    }

    /** Whether a vertex has this id. */
    boolean contains(String id);

    /** As {@link #contains(String)}. */
    default boolean contains(long id) {
        return contains(Long.toString(id));
    }

    /** The id of the vertex with this {@linkplain Vertex#index() index}. */
    String id(int index);

    /** Returns the {@linkplain Vertex#index() index} of a vertex, or throws {@link UnknownVertexException}. */
    int indexOf(String id);

    /** As {@link #indexOf(String)}. */
    default int indexOf(long id) {
        return indexOf(Long.toString(id));
    }

    /** As {@link #streamVertices(IntToDoubleFunction, IntPredicate)}, for all vertices. */
    default double streamVertices(IntToDoubleFunction visitor) {
        return streamVertices(visitor, _ -> true);
    }

    /**
     * Visits the index of each vertex that passes the filter, from many threads, and adds up what the visits return.
     */
    double streamVertices(IntToDoubleFunction visitor, IntPredicate filter);

    /**
     * Visits every edge, an undirected one in both directions, and adds up what the visits return. The edges into one
     * target are visited by one thread at a time, in order of source, so a visitor may update its target without a
     * lock.
     */
    double streamEdges(EdgeVisitor visitor);

    /**
     * As {@link #streamEdges(EdgeVisitor)}, for the edges whose source passes the filter. The filter is called once per
     * vertex, before the first visit. Grid blocks without such a source are not read.
     */
    double streamEdges(EdgeVisitor visitor, IntPredicate sourceFilter);
    /**
     * Visits each edge once on the calling thread, in order of source, so the consumer needs no lock. An undirected
     * edge has its smaller index first.
     */
    default void forEachEdge(EdgeConsumer consumer) {
        SequentialEdges.forEach(this, consumer);
    }

    /**
     * Writes a store atomically. {@link #read(Path)} opens a store without parsing it. Readers of an older store at the
     * same path are not disturbed.
     */
    void save(Path store) throws IOException;

    /**
     * As {@link #save(Path)}, with options. Writing stays within the graph's memory budget, and may use temporary
     * files.
     */
    void save(Path store, StoreOptions options) throws IOException;

    /** As {@link #export(Path, WriteOptions, Result...)}, with the default options. */
    default void export(Path file, Result... vertexData) throws IOException {
        long _ = export(file, WriteOptions.defaults(), vertexData);
    }

    /**
     * Writes the graph, and replaces the file atomically. A name that ends in {@code .graphml} gives GraphML, with all
     * columns and with {@code vertexData}. One that ends in {@code .mtx} gives Matrix Market, without columns. Any
     * other gives a table as {@link Result#write(Path)} does, of {@code source}, {@code target}, any weight and the
     * edge columns. A table lacks the vertices without edges, and only Parquet says whether the graph is directed.
     * Returns the number of texts that the formula guard changed.
     */
    default long export(Path file, WriteOptions options, Result... vertexData) throws IOException {
        return TableFiles.write(
                file,
                options,
                (out, withSyntax) -> ExportAssembler.write(
                        this, GraphExport.Kind.of(file), withSyntax, List.of(vertexData), VertexTable::rows, out));
    }

    /** Writes the table of edges to a stream, as CSV by default, and leaves it open. */
    default long export(OutputStream out, WriteOptions options) throws IOException {
        return ExportAssembler.write(this, GraphExport.Kind.TABLE, options, List.of(), VertexTable::rows, out);
    }

    /** Returns more counts about the graph, and a description of how it was read. */
    GraphInfo info();

    @Override
    void close();
}
