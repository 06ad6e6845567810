package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.table.VertexLists;
import dev.quoin.formats.table.VertexFiles;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A double for each vertex of one graph, for use as the input of a program or as the state of
 * {@linkplain Graph#streamEdges streams}. The values are held off the heap, or in a temporary file if the budget is
 * short. All start at 0. They are as thread-safe as an array. Whoever makes them closes them; closing the graph closes
 * them too.
 */
public final class VertexValues implements AutoCloseable {
    private final OpenGraph graph;
    private final Region region;
    private final DoubleArray values;

    private VertexValues(OpenGraph graph) {
        this.graph = graph;
        this.region = graph.guard(() -> graph.scope().region().child());
        this.values = graph.guard(() -> graph.vertexArray(region));
    }

    /** Returns values that are all 0. The caller closes them. */
    public static VertexValues zeros(Graph graph) {
        return new VertexValues(OpenGraph.of(graph));
    }

    /**
     * Reads rows of an id and a value, such as a written result; vertices that are not listed have 0. A file with one
     * column has the values of all vertices, in order of id.
     *
     * @throws InputException for a faulty row, or an id that is unknown or repeated
     */
    public static VertexValues read(Graph graph, Path file) throws IOException {
        VertexValues read = zeros(graph);
        try {
            VertexFiles.readValues(file, read.graph.ids(), read.values, read.region);
            return read;
        } catch (IOException | RuntimeException e) {
            read.close();
            if (e instanceof BadInputException bad) {
                throw new InputException(bad);
            }
            throw e;
        }
    }

    /**
     * Reads a list of vertices: an id on each line, or the ids of any table of vertices.
     *
     * @throws InputException for an id that the graph lacks, or a file without any
     */
    public static List<String> readIds(Graph graph, Path file) throws IOException {
        try {
            return VertexLists.ids(OpenGraph.of(graph), file);
        } catch (BadInputException e) {
            throw new InputException(e);
        } finally {
            Reference.reachabilityFence(graph);
        }
    }

    /**
     * As {@link #readIds}, for a text file, with each vertex's weight: that in a column named {@code weight} or,
     * without a header, in a second column of numbers. Without such a column all weigh 1. A guess is logged.
     */
    public static Map<String, Double> readWeights(Graph graph, Path file) throws IOException {
        try {
            return VertexFiles.readWeights(
                    file,
                    OpenGraph.of(graph).ids(),
                    note -> System.getLogger("dev.quoin").log(System.Logger.Level.INFO, note));
        } catch (BadInputException e) {
            throw new InputException(e);
        } finally {
            Reference.reachabilityFence(graph);
        }
    }

    /** Sets the value of a vertex, or throws {@link UnknownVertexException}. */
    public void set(String id, double value) {
        requireOpen();
        values.set(graph.indexOf(id), value);
    }

    /** As {@link #set(String, double)}. */
    public void set(long id, double value) {
        requireOpen();
        values.set(graph.indexOf(id), value);
    }

    /** Returns the value of a vertex, within a program that runs on the same graph. */
    public double get(Vertex vertex) {
        return values.get(vertex.index());
    }

    /** The value of the vertex with this {@linkplain Vertex#index() index}. */
    public double at(int index) {
        requireOpenIfSmall();
        return values.get(index);
    }

    /** Sets the value of the vertex with this {@linkplain Vertex#index() index}. */
    public void put(int index, double value) {
        requireOpenIfSmall();
        values.set(index, value);
    }

    /** Returns whether these values were made for the graph {@code other} and are still open. */
    public boolean belongTo(Graph other) {
        return graph.equals(other) && !region.isClosed();
    }

    @Override
    public void close() {
        region.close();
    }

    /** The memory of a small graph stays readable after it is closed. That of a large one checks itself. */
    private void requireOpenIfSmall() {
        if (values.segment().byteSize() <= Region.MAX_COLLECTED_BYTES) {
            requireOpen();
        }
    }

    private void requireOpen() {
        if (region.isClosed()) {
            throw new IllegalStateException("the values, or their graph, are closed");
        }
    }
}
