package dev.quoin.core.program;

import dev.quoin.vectorized.Passes;

/** One worker's sums over a run of vertices: the change of their values, and the program's tallies. */
public final class Tally {
    /** The most vertices of one vertex pass. */
    public static final int VERTICES = 1024;

    final double[] before = new double[VERTICES];
    final double[] after = new double[VERTICES];
    final double[] shares = new double[VERTICES];

    public double change(Passes passes, int count) {
        return passes.distance(before, after, count);
    }

    public double total(Passes passes, int count) {
        return passes.sum(shares, count);
    }
}
