package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.algorithms.wide.ApproximateCloseness;
import dev.quoin.algorithms.wide.HyperBallProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates how many ordered pairs of vertices lie at each distance in hops, by "In-Core Computation of Geometric
 * Centralities with HyperBall: A Hundred Billion Nodes and Beyond" (Boldi and Vigna, 2013). Each vertex has a
 * HyperLogLog counter, and there is a round for each hop.
 *
 * <p>The figures are {@code reachable_pairs}, {@code mean_distance}, {@code effective_diameter} and
 * {@code standard_error}. Pairs are of two different vertices. The effective diameter is the interpolated distance
 * within which 90% of the reachable pairs lie. The standard error is relative, and is that of the pairs within any
 * distance, counted together with the vertices themselves. It is 1.04 over the root of the registers.
 */
public final class HyperBall implements Algorithm<DistributionResult> {
    private static final double EFFECTIVE_SHARE = 0.9;

    private final int registers;
    private final long seed;
    private final int maxHops;

    private HyperBall(int registers, long seed, int maxHops) {
        this.registers = registers;
        this.seed = seed;
        this.maxHops = maxHops;
    }

    /** Returns the algorithm with 64 registers, which gives a standard error of 13%, and the seed 1. */
    public static HyperBall defaults() {
        return new HyperBall(64, 1, Integer.MAX_VALUE);
    }

    /** Sets the registers of a counter: a power of two from 16 to 65,536. A vertex takes three bytes for each. */
    public HyperBall registers(int count) {
        if (count < HyperBallProgram.MIN_REGISTERS
                || count > HyperBallProgram.MAX_REGISTERS
                || Integer.bitCount(count) != 1) {
            throw new IllegalArgumentException("the registers must be a power of two from "
                    + HyperBallProgram.MIN_REGISTERS + " to " + HyperBallProgram.MAX_REGISTERS + ", not " + count);
        }
        return new HyperBall(count, seed, maxHops);
    }

    /** Sets the seed of the hash function. */
    public HyperBall seed(long value) {
        return new HyperBall(registers, value, maxHops);
    }

    /**
     * Leaves out the pairs that are further apart. If there may be any, the run has not
     * {@linkplain Statistics#converged() converged}.
     */
    public HyperBall maxHops(int hops) {
        if (hops < 1) {
            throw new IllegalArgumentException("the hops must be at least 1, not " + hops);
        }
        return new HyperBall(registers, seed, hops);
    }

    /**
     * Returns the algorithm that estimates each vertex's {@link HarmonicCloseness} from such counters. Its only figure
     * is {@code standard_error}.
     */
    public Algorithm<DoubleResult> closeness() {
        return new ApproximateCloseness(new HyperBallProgram(registers, seed, true, maxHops));
    }

    /**
     * Returns the serializable wide program that the engines run. Its {@linkplain WideResult#totals() totals} are the
     * pairs.
     */
    public WideProgram program() {

        return new HyperBallProgram(registers, seed, false, maxHops);
    }

    @Override
    public DistributionResult runOn(Graph graph, RunOptions options) {
        WideResult balls = graph.run(program(), options);
        double[] pairs = HyperBallProgram.pairs(balls.totals());
        double all = Arrays.stream(pairs).sum();
        double hops = IntStream.range(0, pairs.length)
                .mapToDouble(place -> (place + 1) * pairs[place])
                .sum();
        return ResultAccess.asDistribution(
                balls,
                List.of("hops", "pairs"),
                pairs,
                Map.of(
                        "reachable_pairs",
                        all,
                        "mean_distance",
                        all == 0 ? 0 : hops / all,
                        "effective_diameter",
                        hopsWithin(EFFECTIVE_SHARE * all, pairs),
                        "standard_error",
                        HyperBallProgram.standardError(registers)));
    }

    /**
     * Returns the distance within which {@code wanted} pairs lie, if those of each distance are spread evenly over the
     * hop before it.
     */
    private static double hopsWithin(double wanted, double[] pairs) {
        double left = wanted;
        for (int place = 0; place < pairs.length; left -= pairs[place++]) {
            if (pairs[place] >= left) {
                return place + left / pairs[place];
            }
        }
        return pairs.length;
    }
}
