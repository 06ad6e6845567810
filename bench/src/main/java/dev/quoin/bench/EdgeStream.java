package dev.quoin.bench;

import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Reciprocal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The edges of a real graph in a seeded random order, as an endless stream over which a window slides. The window holds
 * nine tenths of them. The vertices keep their ids from the file, unless they are to be {@code numbered} from 0.
 */
final class EdgeStream {
    private final boolean directed;
    private final long[] ids;
    /** The index of the source and that of the target of each edge. */
    private final long[] edges;

    EdgeStream(Dataset dataset, Path data, boolean numbered) throws IOException {
        try (Graph graph = Graph.read(dataset.path(data), ReadOptions.defaults().directed(dataset.directed))) {
            directed = graph.isDirected();
            ids = IntStream.range(0, graph.vertexCount())
                    .mapToLong(index -> numbered ? index : Long.parseLong(graph.id(index)))
                    .toArray();
            LongStream.Builder all = LongStream.builder();
            graph.forEachEdge((source, target, _) -> all.add(((long) source << Integer.SIZE) | target));
            edges = all.build().toArray();
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int last = edges.length - 1; last > 0; last--) {
            int other = random.nextInt(last + 1);
            long edge = edges[other];
            edges[other] = edges[last];
            edges[last] = edge;
        }
    }

    int length() {
        return edges.length;
    }

    int window() {
        return (int) (0.9 * edges.length);
    }

    long randomId(SplittableRandom random) {
        return ids[random.nextInt(ids.length)];
    }

    long source(long place) {
        return ids[sourceIndex(place)];
    }

    long target(long place) {
        return ids[targetIndex(place)];
    }

    /** Returns the weight that RisGraph gives an edge. */
    double weight(long place) {
        return (sourceIndex(place) + targetIndex(place)) % 128;
    }

    /** Returns the index of the vertex with the most out-edges. */
    int hub() {
        int[] degrees = new int[ids.length];
        IntStream.range(0, edges.length).forEach(place -> degrees[sourceIndex(place)]++);
        return IntStream.range(0, ids.length)
                .boxed()
                .max(Comparator.comparingInt(index -> degrees[index]))
                .orElseThrow();
    }

    long id(int index) {
        return ids[index];
    }

    /** Returns a builder for a graph of this kind. */
    GraphBuilder builder() {
        return Graph.builder().directed(directed).reciprocal(Reciprocal.KEEP);
    }

    /** Writes each edge once, as two 64-bit indices in the machine's byte order. */
    void writeBinary(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES * edges.length).order(ByteOrder.nativeOrder());
        IntStream.range(0, edges.length)
                .forEach(place -> bytes.putLong(sourceIndex(place)).putLong(targetIndex(place)));
        Files.write(file, bytes.array());
    }

    private int sourceIndex(long place) {
        return (int) (edges[(int) (place % edges.length)] >>> Integer.SIZE);
    }

    private int targetIndex(long place) {
        return (int) edges[(int) (place % edges.length)];
    }
}
