package dev.quoin.bench;

import dev.quoin.algorithms.StrongComponents;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LabelResult;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Dataset} at one size, with its files. Each file is written when it is first needed, and kept for later runs.
 */
final class Workload {
    /** Writes a file. */
    interface Writing {
        void to(Path file) throws IOException;
    }

    private final Dataset dataset;
    private final Path stem;
    private final PlainGraph graph;
    private @Nullable Reference reference;

    private Workload(Dataset dataset, Path stem, PlainGraph graph) {
        this.dataset = dataset;
        this.stem = stem;
        this.graph = graph;
    }

    static Workload of(Dataset dataset, int scale, boolean directed, Path data, Path work) throws IOException {
        Path stem = work.resolve(dataset.title + (dataset.isGenerated() ? scale + (directed ? "d" : "") : ""));
        Path rows = cached(
                Path.of(stem + ".wsg"),
                file -> GraphFiles.writeSerialised(
                        dataset.isGenerated() ? dataset.generate(scale, directed, file) : dataset.read(data),
                        true,
                        file));
        return new Workload(dataset, stem, GraphFiles.readSerialised(rows));
    }

    String name() {
        return dataset.title;
    }

    PlainGraph graph() {
        return graph;
    }

    int vertices() {
        return graph.vertices();
    }

    long arcs() {
        return graph.targets().length;
    }

    Reference reference() {
        reference = reference != null ? reference : new Reference(graph);
        return reference;
    }

    /**
     * Returns the vertex where searches start: the first of the largest strong component. Citations have none, and
     * start at the latest.
     */
    String source() throws IOException {
        return Files.readString(file("source", file -> {
            try (Graph stored = open(false, Resources.defaults());
                    LabelResult components = stored.run(
                            StrongComponents.defaults(), RunOptions.defaults().oneOff(true))) {
                LabelResult.Group largest = components.top(1).getFirst();
                Files.writeString(
                        file, largest.size() > 1 ? largest.label() : Integer.toString(dataset.lastVertex(vertices())));
            }
        }));
    }

    /** Opens the store. The caller closes it. */
    Graph open(boolean weights, Resources resources) throws IOException {
        return Graph.read(store(), ReadOptions.defaults().weights(weights).resources(resources));
    }

    /** Returns Quoin's store, which has weights. */
    Path store() throws IOException {
        return file("quoin", file -> {
            GraphBuilder builder = Graph.builder().directed(graph.directed());
            graph.forEachEdge(builder::addEdge);
            try (Graph built = builder.build()) {
                built.save(file);
            }
        });
    }

    /** Returns a text file with a line for each edge, without weights. */
    Path text() throws IOException {
        return file("el", file -> GraphFiles.writeEdges(graph, "", (source, target) -> source + " " + target, file));
    }

    /** Returns the option that Quoin needs to read {@link #text()}. */
    String direction() {
        return graph.directed() ? "--directed" : "--undirected";
    }

    /** Returns the path of a file of this workload, which need not exist. */
    Path file(String extension) {
        return Path.of(stem + "." + extension);
    }

    /** Returns a file of this workload, after writing it if it is missing. */
    Path file(String extension, Writing writing) throws IOException {
        return cached(file(extension), writing);
    }

    /** Returns a file, after writing it if it is missing. */
    static Path cached(Path file, Writing writing) throws IOException {
        if (!Files.exists(file)) {
            Path draft = Path.of(file + ".part");
            writing.to(draft);
            Files.move(draft, file);
        }
        return file;
    }
}
