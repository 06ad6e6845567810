package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Resources;
import dev.quoin.core.Scope;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Holds measured directions between pairs of cameras, and the geotags of some cameras, off the heap. The graph has a
 * vertex for each camera and an edge for each pair, whose weight is the pair's row number. Thread-safe. The caller of
 * {@link #read} must close the directions or their graph.
 */
public final class CameraDirections implements AutoCloseable {
    static final int AXES = 3;

    private final Graph graph;

    /** For each row, the unit vector from the camera of the smaller index to the other camera. */
    private final Doubles directions;

    /** For each camera, its geotag or NaN. */
    private final Doubles geotags;

    private interface RowConsumer {
        void accept(long number, ModelFiles.Row row, double[] vector);
    }

    private CameraDirections(Graph graph) {
        this.graph = graph;
        directions = Workspace.of(graph).doubles(graph.edgeCount() * AXES);
        geotags = Workspace.of(graph).doubles((long) graph.vertexCount() * AXES);
        geotags.fill(0, geotags.length(), Double.NaN);
    }

    /**
     * Reads rows of {@code source, target, dx, dy, dz}, the direction from the source to the target, and rows of
     * {@code camera, x, y, z}. Both use the same Cartesian axes, such as metres east, north and up. Either file may
     * have a header. Ids are text.
     */
    public static CameraDirections read(Path pairs, Path geotags, Resources resources) throws IOException {
        ModelFiles.requireFile(pairs);
        Graph graph;
        try (GraphBuilder builder = Graph.builder(resources).directed(false)) {
            forEachRow(pairs, 2, (number, row, vector) -> {
                if (row.text(0).equals(row.text(1)) || !(length(vector) > 0 && Double.isFinite(length(vector)))) {
                    throw ModelFiles.badRow("a pair needs two different cameras, and a direction that has a length");
                }
                builder.addEdge(row.text(0), row.text(1), (double) number);
            });
            graph = builder.build();
        }
        return ModelFiles.closeOnFailure(graph, () -> {
            CameraDirections read = new CameraDirections(graph);
            forEachRow(pairs, 2, (number, row, vector) -> {
                double divisor =
                        graph.indexOf(row.text(0)) < graph.indexOf(row.text(1)) ? length(vector) : -length(vector);
                IntStream.range(0, AXES)
                        .forEach(axis -> read.directions.set(number * AXES + axis, vector[axis] / divisor));
            });
            forEachRow(geotags, 1, (_, row, vector) -> {
                if (!graph.contains(row.text(0))) {
                    throw ModelFiles.badRow("no pair has the camera " + ModelFiles.quote(row.text(0)));
                }
                read.geotags.write((long) graph.indexOf(row.text(0)) * AXES, vector, AXES);
            });
            return read;
        });
    }

    /** Returns the graph to run {@link CameraPositions} on. */
    public Graph graph() {
        return graph;
    }

    @Override
    public void close() {
        graph.close();
    }

    /** Writes the direction from the neighbour on {@code edge} to {@code camera} to {@code into}. */
    void direction(Scope camera, int edge, double[] into) {
        directions.read(AXES * (long) camera.weight(edge), into, AXES);
        for (int axis = 0; axis < AXES && camera.index() < camera.source(edge); axis++) {
            into[axis] = -into[axis];
        }
    }

    /** Writes a camera's geotag to {@code into}, and returns whether it has one. */
    boolean geotag(Scope camera, double[] into) {
        geotags.read((long) camera.index() * AXES, into, AXES);
        return !Double.isNaN(into[0]);
    }

    static double length(double[] vector) {
        return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
    }

    private static void forEachRow(Path file, int ids, RowConsumer consumer) throws IOException {
        long[] rows = {0};
        ModelFiles.readRows(file, row -> {
            if (row.count() != ids + AXES
                    || row.text(0).isEmpty()
                    || row.text(ids - 1).isEmpty()) {
                throw ModelFiles.badRow(
                        "a row must have " + (ids == 1 ? "a camera, x, y and z" : "source, target, dx, dy and dz"));
            }
            if (rows[0] > 0 || IntStream.range(ids, ids + AXES).anyMatch(row::isNumber)) {
                consumer.accept(
                        rows[0]++,
                        row,
                        IntStream.range(ids, ids + AXES)
                                .mapToDouble(row::number)
                                .toArray());
            }
        });
    }
}
