package dev.quoin.bench;

import dev.quoin.core.Graph;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import dev.quoin.core.traversal.Traversal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The files of a Kronecker graph that may be far too large for the heap. Each is written when it is first needed, and
 * kept for later runs.
 */
record KronFiles(Path folder, int scale, boolean directed) {
    static KronFiles of(Setting setting) throws IOException {
        return new KronFiles(Files.createDirectories(setting.work), setting.scale, setting.directed);
    }

    /** Returns the option that Quoin needs to read {@link #text()}. */
    String direction() {
        return directed ? "--directed" : "--undirected";
    }

    Path text() throws IOException {
        return Workload.cached(folder.resolve("generated" + scale + ".el"), generator()::write);
    }

    /** Returns the path of a file of this graph, which need not exist. */
    Path file(String extension) {
        return folder.resolve("generated" + scale + (directed ? "d." : ".") + extension);
    }

    Path store() throws IOException {
        return Workload.cached(file("quoin"), store -> save(text(), Resources.defaults(), store));
    }

    Path weightedStore() throws IOException {
        return Workload.cached(file("weighted.quoin"), store -> {
            Path text = file("weighted.el");
            generator().weighted(true).write(text);
            save(text, Resources.defaults(), store);
            Files.delete(text);
        });
    }

    /** Imports a text in this JVM. */
    void save(Path text, Resources resources, Path store) throws IOException {
        try (Graph graph =
                Graph.read(text, ReadOptions.defaults().directed(directed).resources(resources))) {
            graph.save(store);
        }
    }

    /** Returns the source of the first edge, where searches start. Nearly every edge lies in the giant component. */
    String source() throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(text())) {
            return Objects.requireNonNull(lines.readLine()).split(" ", -1)[0];
        }
    }

    /** Returns the graph in GAPBS's own format, with the vertex numbers of Quoin's store. */
    Path serialised() throws IOException {
        return Workload.cached(
                file("sg"),
                file -> traverse(traversal -> {
                    try (FileChannel out = FileChannel.open(
                            file,
                            StandardOpenOption.CREATE,
                            StandardOpenOption.TRUNCATE_EXISTING,
                            StandardOpenOption.WRITE)) {
                        GraphFiles.writeSerialised(
                                traversal.vertexCount(),
                                directed
                                        ? List.of(traversal.outNeighbours(), traversal.inNeighbours())
                                        : List.of(traversal.outNeighbours()),
                                out);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }));
    }

    /** Lets {@code reader} read the lists of the store. */
    void traverse(Consumer<Traversal> reader) throws IOException {
        try (Graph graph = Graph.read(store())) {
            Traversal.run(graph, RunOptions.defaults(), traversal -> {
                        reader.accept(traversal);
                        return traversal.scores("nothing", traversal.resultInts());
                    })
                    .close();
        }
    }

    private Synthetic generator() {
        return Synthetic.of(Synthetic.Kind.KRONECKER, scale);
    }
}
