package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Change;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Solves the eikonal equation: computes the time at which a front arrives at each cell of a lattice whose values are
 * speeds. It uses the first-order upwind scheme of "A Fast Sweeping Method for Eikonal Equations" (Zhao, 2005). A cell
 * of speed 0 is a wall, and an unreached cell gets positive infinity. If a cell has several colour channels, their mean
 * is its speed.
 *
 * <p>By default the blocks (boxes of cells) with the earliest times run first, each until it converges.
 */
public final class Eikonal implements Algorithm<DoubleResult> {
    private static final int TIME = 0;
    private static final int CROSSING_TIME = 1;

    /** A smaller relative decrease of a time is treated as rounding error. */
    private static final double ROUNDING = 1e-13;

    private final Lattice speeds;
    private final IntPredicate start;
    private final double spacing;

    private Eikonal(Lattice speeds, IntPredicate start, double spacing) {
        this.speeds = speeds;
        this.start = start;
        this.spacing = spacing;
    }

    /**
     * Returns the algorithm for a front that starts at time 0 in the {@linkplain Lattice#cell cells} that {@code start}
     * accepts. Run it on the lattice's graph.
     */
    public static Eikonal on(Lattice speeds, IntPredicate start) {
        return new Eikonal(speeds, start, 1);
    }

    /** Sets the distance between neighbouring cells. The default is 1. */
    public Eikonal spacing(double distance) {
        return new Eikonal(speeds, start, Preconditions.positive("spacing", distance));
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        Preconditions.sameGraph(graph, speeds.graph());
        RunOptions blockOptions = BlockEngineDefaults.withDefaults(
                options, Policy.prior(), speeds.boxes(), InnerOrder.QUEUE, Integer.MAX_VALUE);
        return ResultAccess.asDistances(graph.run(new ArrivalTimes(), blockOptions));
    }

    private double speed(int cell) {
        double sum = 0;
        for (int channel = 0; channel < speeds.colours(); channel++) {
            sum += speeds.get(cell, channel);
        }
        if (!(sum >= 0 && sum < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "a speed must be finite and not negative, and cell " + cell + " has " + sum);
        }
        return Math.abs(sum) / speeds.colours();
    }

    /**
     * Returns a cell's arrival time, given the earliest neighbour times {@code a <= b <= c} of the three axes and the
     * time that the front takes to cross the cell.
     */
    private static double arrival(double a, double b, double c, double crossing) {
        // Times are taken relative to a, so that squaring them loses no precision.
        double second = b - a;
        double third = c - a;
        if (!(second < crossing)) {
            return a + crossing;
        }
        double fromTwo = (second + Math.sqrt(2 * crossing * crossing - second * second)) / 2;
        if (fromTwo <= third) {
            return a + fromTwo;
        }
        double sum = second + third;
        return a + (sum + Math.sqrt(sum * sum - 3 * (second * second + third * third - crossing * crossing))) / 3;
    }

    private final class ArrivalTimes implements VertexProgram {
        @Override
        public List<String> columns() {
            return List.of("time");
        }

        @Override
        public int width() {
            return CROSSING_TIME + 1;
        }

        @Override
        public boolean isIdempotent() {
            return true;
        }

        @Override
        public void initialise(Scope cell) {
            cell.set(CROSSING_TIME, spacing / speed(cell.index()));
            if (!start.test(cell.index()) || cell.get(CROSSING_TIME) == Double.POSITIVE_INFINITY) {
                cell.set(TIME, Double.POSITIVE_INFINITY);
                cell.voteToHalt();
            }
        }

        @Override
        public void update(Scope cell) {
            double x = Double.POSITIVE_INFINITY;
            double y = x;
            double z = x;
            for (int edge = 0; edge < cell.inDegree(); edge++) {
                double time = cell.read(edge, TIME);
                double axis = cell.weight(edge);
                x = axis == 1 ? Math.min(x, time) : x;
                y = axis == 2 ? Math.min(y, time) : y;
                z = axis == 3 ? Math.min(z, time) : z;
            }
            double low = Math.min(x, y);
            double high = Math.max(x, y);
            double time = arrival(
                    Math.min(low, z), Math.max(low, Math.min(high, z)), Math.max(high, z), cell.get(CROSSING_TIME));
            if (time < cell.get(TIME) * (1 - ROUNDING)) {
                cell.set(TIME, time);
            } else {
                cell.voteToHalt();
            }
        }

        @Override
        public Fold priorities() {
            return Fold.MIN;
        }

        @Override
        public double priority(Change change) {
            double time = change.after(TIME);
            return time < change.target(TIME) ? time : Double.POSITIVE_INFINITY;
        }
    }
}
