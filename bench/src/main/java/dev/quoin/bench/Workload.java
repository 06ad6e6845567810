package dev.quoin.bench;

import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.ReadOptions;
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
import org.agrona.collections.LongHashSet;

/**
 * A generated graph without loops and repeats, which GAPBS would drop, as text that lists both directions of each edge.
 *
 * @param stem the path of its files, without an extension
 * @param source a vertex of the largest component
 * @param ids one more than the largest id: the vertices that the peers see
 */
record Workload(String name, Path stem, String source, int vertices, long arcs, long ids) {
    static Workload of(Synthetic.Kind kind, int scale, Path folder) throws IOException {
        String name = switch (kind) {
            case KRONECKER -> "kron";
            case UNIFORM -> "urand";
            case MESH -> "mesh";
        };
        Path stem = folder.resolve(name + scale);
        Path store = Path.of(stem + ".quoin");
        if (!Files.exists(store)) {
            write(Synthetic.of(kind, scale).weighted(true), stem);
            try (Graph graph =
                    Graph.read(Path.of(stem + ".wel"), ReadOptions.defaults().directed(false))) {
                graph.save(store);
            }
        }
        try (Graph graph = Graph.read(store, ReadOptions.defaults().weights(false));
                LabelResult components = graph.run(WeakComponents.defaults())) {
            long ids = Long.parseLong(graph.id(graph.vertexCount() - 1)) + 1;
            return new Workload(
                    name, stem, components.top(1).getFirst().label(), graph.vertexCount(), 2 * graph.edgeCount(), ids);
        }
    }

    /** {@code el} is plain text, {@code wel} has weights, {@code bin} is binary, and {@code quoin} is a weighted store. */
    Path file(String extension) {
        return Path.of(stem + "." + extension);
    }

    private static void write(Synthetic graph, Path stem) throws IOException {
        Path raw = Path.of(stem + ".raw");
        graph.write(raw);
        LongHashSet seen = new LongHashSet();
        try (BufferedReader in = Files.newBufferedReader(raw);
                Writer plain = Files.newBufferedWriter(Path.of(stem + ".el"));
                Writer weighted = Files.newBufferedWriter(Path.of(stem + ".wel"));
                OutputStream binary = new BufferedOutputStream(Files.newOutputStream(Path.of(stem + ".bin")))) {
            ByteBuffer pairs = ByteBuffer.allocate(4 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (String line; (line = in.readLine()) != null; ) {
                String[] fields = line.split(" ", -1);
                int a = Integer.parseInt(fields[0]);
                int b = Integer.parseInt(fields[1]);
                if (a != b && seen.add(((long) Math.min(a, b) << Integer.SIZE) | Math.max(a, b))) {
                    plain.write(a + " " + b + "\n" + b + " " + a + "\n");
                    weighted.write(line + "\n" + b + " " + a + " " + fields[2] + "\n");
                    binary.write(pairs.clear()
                            .putInt(a)
                            .putInt(b)
                            .putInt(b)
                            .putInt(a)
                            .array());
                }
            }
        }
        Files.delete(raw);
    }
}
