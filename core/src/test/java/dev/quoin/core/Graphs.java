package dev.quoin.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Shorthands for tests. */
final class Graphs {
    private Graphs() {}

    /** Reads text in which " / " stands for a line end. */
    static Graph parse(String name, String text, ReadOptions options) throws IOException {
        return Graph.read(new ByteArrayInputStream(text.replace(" / ", "\n").getBytes(UTF_8)), name, options);
    }

    /** Each arc as "source>target:weight", sorted; a weight of 1 is left out. */
    static String arcs(Graph graph) {
        List<String> arcs = Collections.synchronizedList(new ArrayList<>());
        graph.streamEdges((source, target, weight) -> {
            arcs.add(graph.id(source) + ">" + graph.id(target) + (weight == 1 ? "" : ":" + weight));
            return 0;
        });
        return arcs.stream().sorted().collect(Collectors.joining(" "));
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Graphs.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    /** Hops from some vertices. */
    record Hops(List<String> sources, int maxRounds) implements IntProgram.Propagating {
        Hops(String source) {
            this(List.of(source), Integer.MAX_VALUE);
        }

        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.isSource() ? 0 : Integer.MAX_VALUE;
        }

        @Override
        public int send(int value, Vertex vertex) {
            return value + 1;
        }
    }

    /** The smallest index that reaches each vertex. */
    record Smallest() implements IntProgram.Propagating {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.index();
        }
    }

    /** A damped walk, much like PageRank. */
    record Walk(double damping, int maxRounds) implements DoubleProgram.Accumulating {
        @Override
        public Fold fold() {
            return Fold.SUM;
        }

        @Override
        public double initial(Vertex vertex) {
            return 1;
        }

        @Override
        public double send(double value, Vertex vertex) {
            return value / Math.max(1, vertex.outDegree());
        }

        @Override
        public double tally(double value, Vertex vertex) {
            return value / vertex.vertexCount();
        }

        @Override
        public double apply(double value, double folded, double total, Vertex vertex) {
            return damping * folded + (1 - damping) * total;
        }
    }
}
