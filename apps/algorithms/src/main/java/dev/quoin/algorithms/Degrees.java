package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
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

/**
 * Counts each vertex's edges, in the columns {@code in_degree} and {@code out_degree}. Each parallel edge counts, and a
 * loop once in each column.
 */
public final class Degrees implements Algorithm<RecordResult> {
    private static final String IN = "in_degree";
    private static final String OUT = "out_degree";

    private final boolean weighted;

    private Degrees(boolean weighted) {
        this.weighted = weighted;
    }

    /** Returns the algorithm that counts the edges. */
    public static Degrees defaults() {
        return new Degrees(false);
    }

    /** With true, adds up the weights of the edges instead. The last digits of the sums may depend on the engine. */
    public Degrees weighted(boolean sumsWeights) {
        return new Degrees(sumsWeights);
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        if (CoreMethods.prefersTraversal(graph, options, 2 * Double.BYTES)) {
            return Traversal.run(graph, options, Footprint.perVertex(2 * Double.BYTES), this::fromLists);
        }
        if (weighted) {
            try (DoubleResult in = graph.run(new WeightSum(IN, Direction.FORWARD), options);
                    DoubleResult out = graph.run(new WeightSum(OUT, Direction.REVERSE), options)) {
                return RecordResult.join(in, out);
            }
        }
        try (IntResult in = graph.run(new Count(IN), options);
                IntResult out = graph.run(new OutDegree(OUT), options)) {
            return RecordResult.join(in, out);
        }
    }

    private RecordResult fromLists(Traversal traversal) {
        Neighbours in = traversal.inNeighbours();
        Neighbours out = traversal.outNeighbours();
        Doubles degrees = traversal.resultDoubles(2);
        traversal.forEach(traversal.vertexCount(), 1 << 15, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                degrees.set(2L * vertex, weighted ? weightOf(in, vertex) : in.degree(vertex));
                degrees.set(2L * vertex + 1, weighted ? weightOf(out, vertex) : out.degree(vertex));
            }
        });
        return weighted ? traversal.scores(List.of(IN, OUT), degrees) : traversal.counts(List.of(IN, OUT), degrees);
    }

    private static double weightOf(Neighbours lists, int vertex) {
        double sum = 0;
        for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
            sum += lists.weight(edge);
        }
        return sum;
    }

    private record WeightSum(String valueName, Direction direction) implements DoubleProgram.Accumulating {
        @Override
        public Fold fold() {
            return Fold.SUM;
        }

        @Override
        public double initial(Vertex vertex) {
            return 1;
        }

        @Override
        public double message(double sent, double weight) {
            return sent * weight;
        }

        @Override
        public double apply(double value, double arrived, double total, Vertex vertex) {
            return arrived;
        }

        @Override
        public int maxRounds() {
            return 1;
        }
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
