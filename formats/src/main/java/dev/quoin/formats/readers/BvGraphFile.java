package dev.quoin.formats.readers;

import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadState;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.util.Optional;
import java.util.Properties;
import java.util.function.LongConsumer;

/**
 * Reads WebGraph's compressed format with the optional WebGraph library: a {@code .graph} file, beside which a
 * {@code .properties} file describes it. The lists are decoded in order, so no offsets are needed, and only a few lists
 * lie on the heap. The format is that of "The WebGraph Framework I: Compression Techniques" (Boldi and Vigna, 2004).
 */
final class BvGraphFile {
    static final String SUFFIX = ".graph";
    private static final String CLASS_KEY = "graphclass";
    private static final int MAX_PROPERTIES_BYTES = 1 << 16;
    private static final int VERTICES_PER_REPORT = 1 << 14;

    private final Source source;
    private final Properties properties;

    private BvGraphFile(Source source, Properties properties) {
        this.source = source;
        this.properties = properties;
    }

    /**
     * Returns the file, if {@code source} is named as one and has WebGraph's properties beside it. A METIS file has the
     * same suffix.
     */
    static Optional<BvGraphFile> of(Source source) throws IOException {
        String name = source.name()
                .substring(
                        Math.max(source.name().lastIndexOf('/'), source.name().lastIndexOf(File.separatorChar)) + 1);
        Optional<Source> sibling =
                name.endsWith(SUFFIX) ? source.sibling(stem(name) + ".properties") : Optional.empty();
        if (sibling.isEmpty()) {
            return Optional.empty();
        }
        Properties properties = new Properties();
        try (InputStream in = sibling.get().open()) {
            properties.load(new ByteArrayInputStream(in.readNBytes(MAX_PROPERTIES_BYTES)));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
        return properties.containsKey(CLASS_KEY) ? Optional.of(new BvGraphFile(source, properties)) : Optional.empty();
    }

    /** Adds the arcs and the vertices, and tells {@code progress} of about how many bytes it has read. */
    void read(ReadState state, LongConsumer progress) throws IOException {
        String kind = properties.getProperty(CLASS_KEY, "").strip();
        if (!kind.endsWith(".BVGraph")) {
            throw fault("it is WebGraph's " + BadInputException.quote(kind)
                    + ", and only BVGraph is read; convert it with WebGraph");
        }
        if (!properties.getProperty("endianness", "big").strip().equals("big")) {
            throw fault("it is a little-endian BVGraph, which is not read; convert it to big-endian with WebGraph");
        }
        if (!(source instanceof Source.OnDisk file
                && file.path().getFileSystem().equals(FileSystems.getDefault()))) {
            throw fault("a BVGraph is read only from the local disk; unpack it and its .properties file first");
        }
        FormatOptions.check(FileFormat.BVGRAPH, source.name(), state.request);
        state.declareKind(source.name(), true, false);
        try {
            new Decoder(stem(file.path().toString())).addTo(state, progress);
        } catch (NoClassDefFoundError e) {
            throw BadInputException.missingLibrary(source.name(), "BVGraph", "it.unimi.dsi:webgraph");
        }
    }

    private static String stem(String name) {
        return name.substring(0, name.length() - SUFFIX.length());
    }

    private BadInputException fault(String problem) {
        return new BadInputException(source.name(), problem);
    }

    /** Holds all use of the library, so that the class above loads without it. */
    private final class Decoder {
        private final BVGraph graph;
        private final NodeIterator lists;

        Decoder(String basename) throws BadInputException {
            try {
                graph = BVGraph.loadOffline(basename);
                lists = graph.nodeIterator();
                int _ = Ids.checkCount(graph.numNodes());
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                throw fault("its .properties file is damaged, or of a kind not read (" + e.getMessage() + ")");
            }
        }

        void addTo(ReadState state, LongConsumer progress) throws IOException {
            EdgeSink sink = state.sink(0);
            long bytes = source.size();
            long reported = 0;
            long arcs = 0;
            for (int vertex = 0; vertex < graph.numNodes(); vertex++) {
                int degree = decodeList(vertex);
                arcs += degree;
                if (arcs > graph.numArcs()) {
                    throw damaged("it has more than the " + graph.numArcs() + " arcs declared");
                }
                addList(vertex, degree, sink);
                if (vertex % VERTICES_PER_REPORT == 0) {
                    CancellationCheck.check();
                    long read = (long) ((double) bytes * vertex / graph.numNodes());
                    progress.accept(read - reported);
                    reported = read;
                }
            }
            if (arcs != graph.numArcs() || graph.numNodes() < 0) {
                throw damaged("it has " + arcs + " arcs, and " + graph.numArcs() + " are declared");
            }
            progress.accept(bytes - reported);
        }

        private int decodeList(int vertex) throws BadInputException {
            try {
                int _ = lists.nextInt();
                return lists.outdegree();
            } catch (RuntimeException e) {
                throw damaged("the list of vertex " + vertex + " cannot be decoded");
            } catch (OutOfMemoryError e) {
                // The library allocates whatever length it decodes.
                throw fault("the list of vertex " + vertex + " is damaged, or too long for the Java heap");
            }
        }

        private void addList(int vertex, int degree, EdgeSink sink) throws BadInputException {
            if (degree <= 0) {
                sink.addVertex(vertex);
            }
            int[] successors = lists.successorArray();
            for (int i = 0, last = -1; i < degree; last = successors[i++]) {
                if (successors[i] <= last || successors[i] >= graph.numNodes()) {
                    throw damaged("the successors of vertex " + vertex + " are out of order or out of range");
                }
                sink.addEdge(vertex, successors[i], 1);
            }
        }

        private BadInputException damaged(String how) {
            return fault("the BVGraph is cut off, damaged, or does not belong to its .properties file: " + how);
        }
    }
}
