package dev.quoin.algorithms;

import dev.quoin.algorithms.geometry.Quaternions;
import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Resources;
import dev.quoin.core.Scope;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holds measured rotations between pairs of cameras, off the heap. The graph has a vertex for each camera and an edge
 * for each pair, whose weight is the pair's row number. Thread-safe. The caller of {@link #read} must close the pairs
 * or their graph.
 */
public final class CameraPairs implements AutoCloseable {
    private static final List<String> PARTS = List.of("w", "x", "y", "z");
    private static final double MAX_LENGTH_ERROR = 0.05;

    private final Graph graph;

    /** For each row, the rotation from the camera of the smaller index to the other camera. */
    private final Doubles rotations;

    private interface PairConsumer {
        void accept(long row, String source, String target, double[] rotation);
    }

    private CameraPairs(Graph graph) {
        this.graph = graph;
        rotations = Workspace.of(graph).doubles(graph.edgeCount() * Quaternions.SIZE);
    }

    /**
     * Reads rows of {@code source, target, qw, qx, qy, qz}: the unit quaternion of the rotation R for which the
     * target's orientation is R times the source's. A header may give the quaternion's parts in another order. Ids are
     * text.
     */
    public static CameraPairs read(Path file, Resources resources) throws IOException {
        ModelFiles.requireFile(file);
        Graph graph;
        try (GraphBuilder builder = Graph.builder(resources).directed(false)) {
            forEachPair(file, (row, source, target, _) -> builder.addEdge(source, target, (double) row));
            graph = builder.build();
        }
        return ModelFiles.closeOnFailure(graph, () -> {
            CameraPairs pairs = new CameraPairs(graph);
            forEachPair(file, (row, source, target, rotation) -> {
                if (graph.indexOf(source) > graph.indexOf(target)) {
                    Quaternions.invert(rotation);
                }
                pairs.rotations.write(row * Quaternions.SIZE, rotation, Quaternions.SIZE);
            });
            return pairs;
        });
    }

    /** Returns the graph to run {@link CameraOrientations} on. */
    public Graph graph() {
        return graph;
    }

    @Override
    public void close() {
        graph.close();
    }

    /** Writes the rotation from {@code camera} to its neighbour on {@code edge} to {@code into}. */
    void rotation(Scope camera, int edge, double[] into) {
        rotations.read(((long) camera.weight(edge)) * Quaternions.SIZE, into, Quaternions.SIZE);
        if (camera.index() > camera.source(edge)) {
            Quaternions.invert(into);
        }
    }

    private static void forEachPair(Path file, PairConsumer consumer) throws IOException {
        int[] columns = {2, 3, 4, 5};
        double[] rotation = new double[Quaternions.SIZE];
        long[] rows = {0};
        ModelFiles.readRows(file, row -> {
            if (row.count() != 2 + Quaternions.SIZE) {
                throw ModelFiles.badRow(
                        "a row must have source, target, qw, qx, qy and qz, not " + row.count() + " fields");
            }
            if (rows[0] == 0 && Arrays.stream(columns).noneMatch(row::isNumber)) {
                Arrays.setAll(columns, part -> columnOf(PARTS.get(part), row));
                return;
            }
            Arrays.setAll(rotation, part -> row.number(columns[part]));
            if (Math.abs(Quaternions.normalise(rotation) - 1) > MAX_LENGTH_ERROR) {
                throw ModelFiles.badRow("qw, qx, qy and qz are no unit quaternion");
            }
            if (row.text(0).isEmpty() || row.text(1).isEmpty() || row.text(0).equals(row.text(1))) {
                throw ModelFiles.badRow("a pair needs the ids of two different cameras");
            }
            consumer.accept(rows[0]++, row.text(0), row.text(1), rotation);
        });
    }

    private static int columnOf(String part, ModelFiles.Row header) {
        return IntStream.range(2, header.count())
                .filter(column -> header.text(column).matches("(?i)(q_?)?" + part))
                .findFirst()
                .orElseThrow(() -> ModelFiles.badRow("the header has no column q" + part));
    }
}
