package dev.quoin.core.engine.block;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.blocks.BlockLayout;

/**
 * The convergence check of an accumulating fold program. It sums the vertices' tallies, and compares the L1 change of
 * the values with the program's tolerance. The total affects every vertex but wakes none, so only a round that updates
 * all vertices can show that the run has converged.
 */
final class AccumulationCheck extends ConvergenceCheck {
    private final BlockLayout layout;
    private final double tolerance;
    private final DoubleArray tallies;
    private final DoubleArray changes;
    private double total;

    AccumulationCheck(BlockLayout layout, double tolerance, Region region) {
        this.layout = layout;
        this.tolerance = tolerance;
        tallies = region.doubles(layout.blocks());
        changes = region.doubles(layout.blocks());
    }

    /** Returns the sum of all tallies at the start of the round. */
    double total() {
        return total;
    }

    @Override
    void record(int block, BlockVersions versions, int version) {
        DoubleArray records = versions.records;
        double tally = 0;
        double change = 0;
        for (int vertex = layout.start(block), end = layout.start(block + 1); vertex < end; vertex++) {
            long record = versions.record(version, vertex);
            double after = records.get(record + FoldProgramAdapter.VALUE);
            double before = records.get(versions.record(versions.other(version), vertex) + FoldProgramAdapter.VALUE);
            change += after == before ? 0 : Math.abs(after - before);
            tally += records.get(record + FoldProgramAdapter.TALLY);
        }
        tallies.set(block, tally);
        changes.set(block, change);
    }

    @Override
    Verdict judge(boolean updatedAll, boolean quiet) {
        double change = 0;
        total = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            total += tallies.get(block);
            change += changes.get(block);
        }
        return updatedAll && change < tolerance
                ? Verdict.CONVERGED
                : quiet || change < tolerance ? Verdict.UPDATE_ALL : Verdict.CONTINUE;
    }
}
