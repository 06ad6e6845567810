package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.EarlierRanks;
import dev.quoin.algorithms.centrality.PageRankProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphInfo;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.Vertex;
import dev.quoin.core.VertexValues;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes PageRank by power iteration. Ranks sum to 1. The rank of a vertex without out-edges is distributed like a
 * teleport, and parallel edges each count. {@link Statistics#converged()} tells whether the tolerance was met.
 *
 * <p>The program is {@linkplain DoubleProgram.Linear linear}, so {@link Engine#AUTO} reaches the tolerance in fewer
 * rounds.
 */
public final class PageRank implements Algorithm<DoubleResult> {
    private static final int UNTIL_CONVERGED = -1;
    private static final int MIN_ROUND_LIMIT = 100;
    private static final int MAX_ROUND_LIMIT = 10_000;
    /** The rounding errors of many batches could exceed a smaller bound. */
    private static final double MIN_KEPT_TOLERANCE = 1e-12;

    private final double damping;
    private final double tolerance;
    private final int iterations;
    private final boolean weighted;
    private final Seeds seeds;
    private final @Nullable DoubleResult earlier;

    /** @param shares each id's share of the teleports, or null if all are equal */
    @SuppressWarnings("ArrayRecordComponent")
    private record Seeds(List<String> ids, double @Nullable [] shares) {
        Map<String, Double> sharesById() {
            double even = 1.0 / (double) ids.stream().distinct().count();
            return IntStream.range(0, ids.size())
                    .boxed()
                    .collect(Collectors.toMap(
                            ids::get,
                            seed -> shares == null ? even : shares[seed],
                            (first, _) -> first,
                            LinkedHashMap::new));
        }
    }

    private PageRank(
            double damping,
            double tolerance,
            int iterations,
            boolean weighted,
            Seeds seeds,
            @Nullable DoubleResult earlier) {
        this.earlier = earlier;
        this.damping = damping;
        this.tolerance = tolerance;
        this.iterations = iterations;
        this.weighted = weighted;
        this.seeds = seeds;
    }

    /** Returns unweighted PageRank with damping 0.85 and tolerance 1e-6. */
    public static PageRank defaults() {
        return new PageRank(0.85, 1e-6, UNTIL_CONVERGED, false, new Seeds(List.of(), null), null);
    }

    /** Sets the probability, from 0 to 1, of following an edge rather than teleporting. */
    public PageRank damping(double chance) {
        if (!(chance >= 0 && chance <= 1)) {
            throw new IllegalArgumentException("the damping must lie from 0 to 1, not " + chance);
        }
        return new PageRank(chance, tolerance, iterations, weighted, seeds, earlier);
    }

    /** Runs until a round changes the ranks by less than {@code change} in total (the L1 norm). */
    public PageRank tolerance(double change) {
        return new PageRank(
                damping, Preconditions.positive("tolerance", change), UNTIL_CONVERGED, weighted, seeds, earlier);
    }

    /** Runs exactly {@code rounds} synchronous rounds, instead of running to a tolerance. */
    public PageRank iterations(int rounds) {
        return new PageRank(damping, tolerance, Preconditions.rounds(rounds), weighted, seeds, earlier);
    }

    /** Sets whether edges are followed in proportion to their weights, none of which may then be negative. */
    public PageRank weighted(boolean byWeight) {
        return new PageRank(damping, tolerance, iterations, byWeight, seeds, earlier);
    }

    /**
     * Personalises the ranks: teleports go uniformly to the vertices {@code ids}, or to all vertices if it is empty.
     */
    public PageRank seeds(Collection<String> ids) {
        return new PageRank(damping, tolerance, iterations, weighted, new Seeds(List.copyOf(ids), null), earlier);
    }

    /**
     * As {@link #seeds(Collection)}, with teleports in proportion to each id's weight. None may be negative, and one
     * must be positive.
     */
    public PageRank weightedSeeds(Map<String, Double> weights) {
        List<String> ids = List.copyOf(weights.keySet());
        double[] given = ids.stream().mapToDouble(weights::get).toArray();
        double total = Arrays.stream(given).sum();
        if (!(total > 0 && total < Double.POSITIVE_INFINITY)
                || Arrays.stream(given).anyMatch(weight -> weight < 0)) {
            throw new IllegalArgumentException(
                    "the weights of the seeds must have a finite sum above 0, and none may be negative");
        }
        return new PageRank(
                damping,
                tolerance,
                iterations,
                weighted,
                new Seeds(
                        ids, Arrays.stream(given).map(weight -> weight / total).toArray()),
                earlier);
    }

    /** As {@link #seeds(Collection)}. */
    public PageRank seeds(long... ids) {
        return seeds(Arrays.stream(ids).mapToObj(Long::toString).toList());
    }

    /**
     * Starts from the ranks of an earlier state of the graph, which saves rounds if little has changed. Vertices are
     * matched by id. The result must be open during the run; {@code Result.copyOf} lets it outlive its snapshot.
     */
    public PageRank startingFrom(DoubleResult ranks) {
        return new PageRank(damping, tolerance, iterations, weighted, seeds, Objects.requireNonNull(ranks));
    }

    /**
     * Returns the serializable fold program that the engines run. It neither checks the weights nor starts from earlier
     * ranks.
     */
    public DoubleProgram program() {
        return plainProgram();
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "weighted PageRank");
            requireDivisibleWeights(graph, options);
        }

        try (VertexValues start = earlier == null
                ? null
                : EarlierRanks.on(graph, earlier, seeds.ids.isEmpty() ? (1 - damping) / graph.vertexCount() : 0)) {
            // Without teleports, updates in place need not converge to the same ranks.
            return graph.run(
                    plainProgram().startingFrom(start), damping == 1 ? options.policy(Policy.jacobi()) : options);
        }
    }

    /** The settings of kept ranks. {@code seeds} has their shares of the teleports, by id. */
    record Kept(String name, double damping, double bound, boolean weighted, Map<String, Double> seeds) {}

    /** Returns the settings of a kept result, or throws if these ranks cannot be kept. */
    Kept kept() {
        if (iterations != UNTIL_CONVERGED || damping == 1 || tolerance < MIN_KEPT_TOLERANCE) {
            throw new IllegalArgumentException("kept ranks need a damping below 1, and a tolerance of at least "
                    + MIN_KEPT_TOLERANCE + " in place of a number of rounds");
        }
        return new Kept(plainProgram().valueName(), damping, tolerance, weighted, seeds.sharesById());
    }

    private PageRankProgram plainProgram() {
        return weighted ? new PageRankProgram.Weighted(unweightedProgram()) : unweightedProgram();
    }

    private PageRankProgram unweightedProgram() {
        if (iterations != UNTIL_CONVERGED) {
            return new PageRankProgram(damping, 0, iterations, seeds.ids).withShares(seeds.shares);
        }
        // Each round shrinks the change by at least the damping factor, so only rounding errors can need more rounds.
        double roundsNeeded = damping == 1 ? MAX_ROUND_LIMIT : Math.log(tolerance / 2) / Math.log(damping);
        return new PageRankProgram(
                        damping,
                        tolerance,
                        Math.clamp((long) (2 * roundsNeeded), MIN_ROUND_LIMIT, MAX_ROUND_LIMIT),
                        seeds.ids)
                .withShares(seeds.shares);
    }

    /** Checks that dividing a rank by its vertex's total weight gives a number that the chosen precision can hold. */
    static void requireDivisibleWeights(Graph graph, RunOptions options) {
        double limit = options.precision() == Precision.SINGLE ? 1e30 : 1e290;
        GraphInfo info = graph.info();
        if (info.maxWeight() > limit || (info.minWeight() < 1 / limit && hasTinyTotal(graph, 1 / limit))) {
            throw new IllegalArgumentException("weighted PageRank needs each vertex's total weight to lie from "
                    + 1 / limit + " to " + limit + " in this precision; scale the weights");
        }
    }

    private static boolean hasTinyTotal(Graph graph, double least) {
        try (DoubleResult totals = graph.run(new TotalWeights())) {
            return totals.values().anyMatch(total -> total > 0 && total < least);
        }
    }

    /** Gives each vertex the total weight of its out-edges, in no rounds. */
    private record TotalWeights() implements DoubleProgram.Accumulating {
        @Override
        public Fold fold() {
            return Fold.SUM;
        }

        @Override
        public double initial(Vertex vertex) {
            return vertex.outWeight();
        }

        @Override
        public double apply(double value, double folded, double total, Vertex vertex) {
            return value;
        }

        @Override
        public int maxRounds() {
            return 0;
        }
    }
}
