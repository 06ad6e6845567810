package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.Arrays;
import java.util.List;

/**
 * Computes the hubs and authorities of "Authoritative Sources in a Hyperlinked Environment" (Kleinberg, 1999) by power
 * iteration. A good hub has edges to good authorities, and a good authority has edges from good hubs. As in NetworkX,
 * each of the columns {@code hub} and {@code authority} sums to 1.
 */
public final class Hits implements Algorithm<RecordResult> {
    private static final int VERTICES_PER_TASK = 1 << 12;

    private final boolean weighted;
    private final double tolerance;
    private final int iterations;

    private Hits(boolean weighted, double tolerance, int iterations) {

        this.weighted = weighted;
        this.tolerance = tolerance;
        this.iterations = iterations;
    }

    /** Returns the unweighted algorithm. */
    public static Hits defaults() {
        return new Hits(false, 1e-6, 1000);
    }

    /** Sets whether edges count by their weights, none of which may then be negative. */
    public Hits weighted(boolean byWeight) {
        return new Hits(byWeight, tolerance, iterations);
    }

    /**
     * Runs until a round changes the values by less than {@code change} in total (the L1 norm). The default is 1e-6.
     */
    public Hits tolerance(double change) {
        return new Hits(weighted, Preconditions.positive("tolerance", change), iterations);
    }

    /**
     * Limits the rounds, to 1,000 by default. {@link dev.quoin.core.Statistics#converged()} tells whether they were
     * enough.
     */
    public Hits iterations(int most) {
        return new Hits(weighted, tolerance, Preconditions.rounds(most));
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "HITS");
            Preconditions.notAllTiny(graph, "HITS", Double.MIN_NORMAL);
        }
        double scale =
                weighted && graph.info().maxWeight() > 0 ? 1 / graph.info().maxWeight() : 1;
        return Traversal.run(graph, options, Footprint.perVertex(5 * Double.BYTES), traversal -> {
            int vertices = traversal.vertexCount();
            Neighbours in = traversal.inNeighbours();
            Neighbours out = traversal.outNeighbours();
            Doubles hubs = traversal.doubles(vertices);
            Doubles authorities = traversal.doubles(vertices);
            Doubles sums = traversal.doubles(vertices);
            hubs.fill(0, vertices, 1.0 / vertices);
            double change = Double.POSITIVE_INFINITY;
            for (int round = 0; round < iterations && change >= tolerance; round++) {
                change = Math.max(
                        step(traversal, in, hubs, scale, sums, authorities),
                        step(traversal, out, authorities, scale, sums, hubs));
                traversal.endRound(Round.Mode.PULL, vertices);
            }
            if (change >= tolerance) {
                traversal.reportNotConverged();
            }
            Doubles both = traversal.resultDoubles(2);
            for (int vertex = 0; vertex < vertices; vertex++) {
                both.set(2L * vertex, hubs.get(vertex));
                both.set(2L * vertex + 1, authorities.get(vertex));
            }
            return traversal.scores(List.of("hub", "authority"), both);
        });
    }

    /**
     * Replaces {@code values} by the sums of {@code others} over the lists, scaled to sum to 1, and returns their
     * change.
     */
    private double step(
            Traversal traversal, Neighbours lists, Doubles others, double scale, Doubles sums, Doubles values) {
        double[] parts = new double[Math.ceilDiv(traversal.vertexCount(), VERTICES_PER_TASK)];
        traversal.forEach(traversal.vertexCount(), VERTICES_PER_TASK, (_, from, to) -> {
            double part = 0;
            for (int vertex = from; vertex < to; vertex++) {
                double sum = 0;
                for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
                    sum += weighted
                            ? scale * lists.weight(edge) * others.get(lists.neighbour(edge))
                            : others.get(lists.neighbour(edge));
                }
                sums.set(vertex, sum);
                part += sum;
            }
            parts[from / VERTICES_PER_TASK] = part;
        });
        traversal.countEdges(lists.edgeCount());
        double total = Arrays.stream(parts).sum();
        double inverse = total == 0 ? 0 : 1 / total;
        traversal.forEach(traversal.vertexCount(), VERTICES_PER_TASK, (_, from, to) -> {
            double change = 0;
            for (int vertex = from; vertex < to; vertex++) {
                change += Math.abs(sums.get(vertex) * inverse - values.get(vertex));
                values.set(vertex, sums.get(vertex) * inverse);
            }
            parts[from / VERTICES_PER_TASK] = change;
        });
        return Arrays.stream(parts).sum();
    }
}
