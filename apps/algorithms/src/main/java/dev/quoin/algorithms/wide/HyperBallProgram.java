package dev.quoin.algorithms.wide;

import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.core.Direction;
import dev.quoin.core.Fold;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideRow;
import dev.quoin.core.WideVertex;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * HyperBall as a wide program. A vertex's state is a HyperLogLog counter of the vertices within as many hops as there
 * have been rounds. The union of counters is the maximum of their registers, and a vertex sends when its counter has
 * changed. The growth of its estimate in a round is the number of vertices at that distance, which it tallies.
 *
 * <p>The estimate is that of "New cardinality estimation algorithms for HyperLogLog sketches" (Ertl, 2017). It has no
 * switch between small and large counts, and so never falls when a register rises.
 */
public final class HyperBallProgram implements WideProgram, Serializable {
    public static final int MIN_REGISTERS = 16;
    public static final int MAX_REGISTERS = 1 << 16;

    private static final long serialVersionUID = 1;
    private static final int CLOSENESS = 0;
    private static final int REACHED = 1;

    /** HyperLogLog's constant for infinitely many registers. */
    private static final double ALPHA = 1 / (2 * StrictMath.log(2));

    private final int registers;
    private final long seed;
    private final boolean findsCloseness;
    private final int maxHops;

    /** What each number of empty registers adds to the denominator of the estimate. */
    private final double[] termOfEmpty;

    /**
     * The sum over the other registers gets the constant for this number of registers, which removes the bias of large
     * counts.
     */
    private final double factorOfSum;

    /** With {@code findsCloseness}, the first column is the harmonic closeness. */
    public HyperBallProgram(int registers, long seed, boolean findsCloseness, int maxHops) {
        this.registers = registers;
        this.seed = seed;
        this.findsCloseness = findsCloseness;
        this.maxHops = maxHops;
        factorOfSum = (1 + 1.079 / registers) / ALPHA;
        termOfEmpty = IntStream.range(0, registers)
                .mapToDouble(empty -> registers * sigma((double) empty / registers) / ALPHA)
                .toArray();
    }

    /** Returns the relative standard error of a counter's estimate. */
    public static double standardError(int registers) {
        return 1.04 / Math.sqrt(registers);
    }

    /** Returns the pairs at 1, 2 and more hops, from the {@linkplain WideResult#totals() totals} of a run. */
    public static double[] pairs(double[] totals) {
        int end = totals.length;
        while (end > 1 && Math.rint(totals[end - 1]) == 0) {
            end--;
        }
        return Arrays.stream(totals, 1, end).map(Math::rint).toArray();
    }

    @Override
    public List<String> columns() {
        return List.of("closeness", "reached");
    }

    @Override
    public int width() {
        return registers;
    }

    @Override
    public Cell cell() {
        return Cell.BYTE;
    }

    @Override
    public Fold fold() {
        return Fold.MAX;
    }

    @Override
    public boolean hasState() {
        return true;
    }

    /**
     * A vertex's closeness needs the counters of its out-neighbours. The pairs are the same in either direction, and a
     * store has the forward grid.
     */
    @Override
    public Direction direction() {
        return findsCloseness ? Direction.REVERSE : Direction.FORWARD;
    }

    @Override
    public int maxRounds() {
        return maxHops;
    }

    @Override
    public boolean mustConverge() {
        return true;
    }

    @Override
    public boolean start(WideVertex vertex) {
        long hash = Hashes.of(seed, vertex.id());
        int rank = 1 + Long.numberOfLeadingZeros(hash | (registers - 1));
        vertex.row().set((int) hash & (registers - 1), rank);
        vertex.state().setScaled(vertex.row(), 1);
        vertex.result().set(REACHED, estimate(vertex.row()));
        return true;
    }

    @Override
    public boolean update(WideVertex vertex) {
        WideRow counter = vertex.state();
        if (!counter.fold(vertex.row())) {
            return false;
        }
        WideRow result = vertex.result();
        float reached = (float) estimate(counter);
        double growth = reached - result.get(REACHED);
        result.set(REACHED, reached);
        if (findsCloseness) {
            result.set(CLOSENESS, result.get(CLOSENESS) + growth / vertex.round());
        }
        vertex.tally(growth);
        // The neighbours have the rest of the counter already, so it is enough to pass on what has arrived.
        return true;
    }

    private double estimate(WideRow counter) {
        double sum = CoreMethods.inversePowerSum(counter);
        int empty = sum < 1 ? 0 : CoreMethods.zeroCount(counter);
        return (double) registers * registers / (termOfEmpty[empty] + (sum - empty) * factorOfSum);
    }

    /** Returns x plus the sum over k ≥ 1 of 2^(k - 1) x^(2^k), for an x below 1. */
    private static double sigma(double x) {
        double sum = x;
        for (double power = x * x, factor = 1; power > 0; power *= power, factor *= 2) {
            sum += factor * power;
        }
        return sum;
    }
}
