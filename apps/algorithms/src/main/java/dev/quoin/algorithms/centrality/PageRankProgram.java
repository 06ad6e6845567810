package dev.quoin.algorithms.centrality;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Vertex;
import dev.quoin.core.VertexValues;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** PageRank as a fold program: each vertex divides its rank among its out-edges, and sums what arrives. */
public class PageRankProgram implements DoubleProgram.Linear, Serializable {
    private static final long serialVersionUID = 1;

    private final double damping;
    private final double tolerance;
    private final int rounds;
    private final String[] seeds;
    /** The share of the teleports that is spread over all vertices: 1 without seeds, and otherwise 0. */
    private final double evenShare;
    /**
     * Each seed's share of the teleports, or null if all are equal. Once the program is bound, they are in the order of
     * {@link #seedIndices}.
     */
    private double @Nullable [] shares;

    private int @Nullable [] seedIndices;

    /** The ranks to start from, or null. */
    private transient @Nullable VertexValues start;

    public PageRankProgram(double damping, double tolerance, int rounds, List<String> seeds) {
        this.damping = damping;
        this.tolerance = tolerance;
        this.rounds = rounds;
        this.seeds = seeds.toArray(String[]::new);
        evenShare = seeds.isEmpty() ? 1 : 0;
    }

    private PageRankProgram(PageRankProgram plain) {
        this(plain.damping, plain.tolerance, plain.rounds, plain.sources());
        shares = plain.shares;
    }

    /** Gives each seed a share of the teleports, unless they are null. They must sum to 1. Returns this program. */
    public PageRankProgram withShares(double @Nullable [] ofSeeds) {
        shares = ofSeeds;
        return this;
    }

    /** Returns the program for one graph, given a way to find the index of each of some ids. */
    public PageRankProgram boundTo(Function<List<String>, int[]> indicesOf) {
        double[] given = shares;
        if (given == null || seedIndices != null) {
            return this;
        }
        int[] indices = indicesOf.apply(sources());
        SortedMap<Integer, Double> byIndex = new TreeMap<>();
        IntStream.range(0, indices.length).forEach(seed -> byIndex.merge(indices[seed], given[seed], Double::sum));
        PageRankProgram bound = this instanceof Weighted ? new Weighted(this) : new PageRankProgram(this);
        bound.seedIndices =
                byIndex.keySet().stream().mapToInt(Integer::intValue).toArray();
        return bound.withShares(byIndex.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .startingFrom(start);
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        return shares == null || seedIndices != null
                ? DoubleProgram.Linear.super.runOn(graph, options)
                : boundTo(ids -> ids.stream().mapToInt(graph::indexOf).toArray())
                        .runOn(graph, options);
    }

    @Override
    public List<String> sources() {
        return List.of(seeds);
    }

    @Override
    public double initial(Vertex vertex) {
        return start != null ? start.get(vertex) : teleport(vertex);
    }

    /** Makes the run start from these ranks, which must sum to 1, unless they are null. Returns this program. */
    public PageRankProgram startingFrom(@Nullable VertexValues ranks) {
        start = ranks;
        return this;
    }

    @Override
    public double factor() {
        return damping;
    }

    @Override
    public double divisor(Vertex vertex) {
        return Math.max(1, vertex.outDegree());
    }

    @Override
    public boolean sumsToOne() {
        return true;
    }

    /**
     * Returns the rank of a dangling vertex (one without out-edges), and 0 for any other. Without a branch, the loop
     * over it is SIMD.
     */
    @Override
    public double tally(double rank, Vertex vertex) {
        return rank * ((vertex.outDegree() - 1) >>> 31);
    }

    @Override
    public double apply(double rank, double arrived, double dangling, Vertex vertex) {
        return damping * arrived + (1 - damping + damping * dangling) * teleport(vertex);
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public int maxRounds() {
        return rounds;
    }

    @Override
    public String valueName() {
        return "pagerank";
    }

    @Override
    public String checkpointKey() {
        return "dev.quoin.algorithms.Walk";
    }

    /** Returns the probability that a teleport ends at {@code vertex}. */
    private double teleport(Vertex vertex) {
        return vertex.isSource() ? shareOfSeed(vertex) : evenShare / vertex.vertexCount();
    }

    private double shareOfSeed(Vertex seed) {
        return shares == null || seedIndices == null
                ? 1.0 / seed.sourceCount()
                : shares[Arrays.binarySearch(seedIndices, seed.index())];
    }

    /** Follows edges in proportion to their weights. */
    public static final class Weighted extends PageRankProgram {
        private static final long serialVersionUID = 1;

        public Weighted(PageRankProgram plain) {
            super(plain);
        }

        @Override
        public String checkpointKey() {
            return "dev.quoin.algorithms.Walk$Weighted";
        }

        @Override
        public double divisor(Vertex vertex) {
            return vertex.outWeight() + dangles(vertex);
        }

        @Override
        public double send(double rank, Vertex vertex) {
            return rank * (1 - dangles(vertex)) / divisor(vertex);
        }

        @Override
        public double message(double sent, double weight) {
            return sent * weight;
        }

        @Override
        public double tally(double rank, Vertex vertex) {
            return rank * dangles(vertex);
        }

        /** Returns 1 if no weight leaves a vertex, and otherwise 0, without a branch. */
        private static double dangles(Vertex vertex) {
            return 1 - Math.abs(Math.signum(vertex.outWeight()));
        }
    }
}
