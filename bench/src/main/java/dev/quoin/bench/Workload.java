package dev.quoin.bench;

import dev.quoin.algorithms.StrongComponents;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.agrona.collections.LongHashSet;

/**
 * A generated graph without loops and repeats, which GAPBS would drop, as text that lists both directions of each edge. A
 * directed one has lost one direction of half its edges, but no vertex its last out-edge: GAPBS would lose that one's rank.
 *
 * @param stem the path of its files, without an extension
 * @param source a vertex of the largest component
 * @param ids one more than the largest id: the vertices that the peers see
 */
record Workload(String name, Path stem, String source, int vertices, long arcs, long ids, boolean directed) {
    static Workload of(Synthetic.Kind kind, int scale, boolean directed, Path folder) throws IOException {
        String name = switch (kind) {
            case KRONECKER -> "kron";
            case UNIFORM -> "urand";
            case MESH -> "mesh";
        };
        Path stem = folder.resolve(name + scale + (directed ? "d" : ""));
        Path store = Path.of(stem + ".quoin");
        if (!Files.exists(store)) {
            write(Synthetic.of(kind, scale).weighted(true), directed, stem);
            try (Graph graph =
                    Graph.read(Path.of(stem + ".wel"), ReadOptions.defaults().directed(directed))) {
                graph.save(store);
            }
        }
        try (Graph graph = Graph.read(store, ReadOptions.defaults().weights(false));
                LabelResult components = graph.run(
                        directed ? StrongComponents.defaults() : WeakComponents.defaults(),
                        RunOptions.defaults().oneOff(true))) {
            long ids = Long.parseLong(graph.id(graph.vertexCount() - 1)) + 1;
            return new Workload(
                    name,
                    stem,
                    components.top(1).getFirst().label(),
                    graph.vertexCount(),
                    (directed ? 1 : 2) * graph.edgeCount(),
                    ids,
                    directed);
        }
    }

    /** The caller closes it. */
    Graph open(boolean weights, Resources resources) throws IOException {
        return Graph.read(file("quoin"), ReadOptions.defaults().weights(weights).resources(resources));
    }

    /** {@code el} is plain text, {@code wel} has weights, {@code bin} is binary, and {@code quoin} is a weighted store. */
    Path file(String extension) {
        return Path.of(stem + "." + extension);
    }

    private static void write(Synthetic graph, boolean directed, Path stem) throws IOException {
        Path raw = Path.of(stem + ".raw");
        graph.write(raw);
        LongHashSet seen = new LongHashSet();
        BitSet hasOutEdge = new BitSet();
        SplittableRandom random = new SplittableRandom(1);
        try (BufferedReader in = Files.newBufferedReader(raw);
                Writer plain = Files.newBufferedWriter(Path.of(stem + ".el"));
                Writer weighted = Files.newBufferedWriter(Path.of(stem + ".wel"));
                OutputStream binary = new BufferedOutputStream(Files.newOutputStream(Path.of(stem + ".bin")))) {
            ByteBuffer pairs = ByteBuffer.allocate(2 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (String line; (line = in.readLine()) != null; ) {
                String[] fields = line.split(" ", -1);
                int a = Integer.parseInt(fields[0]);
                int b = Integer.parseInt(fields[1]);
                if (a != b && seen.add(((long) Math.min(a, b) << Integer.SIZE) | Math.max(a, b))) {
                    int dropped = directed ? random.nextInt(4) : -1;
                    for (int turn = 0; turn < 2; turn++) {
                        int from = turn == 0 ? a : b;
                        int to = a + b - from;
                        if (turn != dropped || !hasOutEdge.get(from)) {
                            hasOutEdge.set(from);
                            plain.write(from + " " + to + "\n");
                            weighted.write(from + " " + to + " " + fields[2] + "\n");
                            binary.write(pairs.clear().putInt(from).putInt(to).array());
                        }
                    }
                }
            }
        }
        Files.delete(raw);
    }
}
