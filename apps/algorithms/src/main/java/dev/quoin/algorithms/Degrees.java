package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntProgram;
import dev.quoin.core.IntResult;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Vertex;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.List;

/** Counts each vertex's edges, in the columns {@code in_degree} and {@code out_degree}. Each parallel edge counts, and a loop once in each column. */
public final class Degrees implements Algorithm<RecordResult> {
    private static final String IN = "in_degree";
    private static final String OUT = "out_degree";

    private Degrees() {}

    /** Returns the algorithm, which has no settings. */
    public static Degrees defaults() {
        return new Degrees();
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        if (Traversal.beatsOnePass(graph, options, 2 * Double.BYTES)) {
            return Traversal.run(graph, options, Footprint.perVertex(2 * Double.BYTES), Degrees::fromLists);
        }
        try (IntResult in = graph.run(new Count(IN), options);
                IntResult out = graph.run(new OutDegree(OUT), options)) {
            return RecordResult.join(in, out);
        }
    }

    private static RecordResult fromLists(Traversal traversal) {
        Neighbours in = traversal.inNeighbours();
        Neighbours out = traversal.outNeighbours();
        Doubles degrees = traversal.resultDoubles(2);
        traversal.forEach(traversal.vertexCount(), 1 << 15, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                degrees.set(2L * vertex, in.degree(vertex));
                degrees.set(2L * vertex + 1, out.degree(vertex));
            }
        });
        return traversal.counts(List.of(IN, OUT), degrees);
    }

    private record Count(String valueName) implements IntProgram.Accumulating {
        @Override
        public Fold fold() {
            return Fold.SUM;
        }

        @Override
        public int initial(Vertex vertex) {
            return 1;
        }

        @Override
        public int apply(int value, int arrived, double total, Vertex vertex) {
            return arrived;
        }

        @Override
        public int maxRounds() {
            return 1;
        }
    }

    private record OutDegree(String valueName) implements IntProgram.Accumulating {
        @Override
        public Fold fold() {
            return Fold.SUM;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.outDegree();
        }

        @Override
        public int apply(int value, int arrived, double total, Vertex vertex) {
            return value;
        }

        @Override
        public int maxRounds() {
            return 1;
        }
    }
}
