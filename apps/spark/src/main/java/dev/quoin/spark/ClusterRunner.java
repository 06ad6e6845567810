package dev.quoin.spark;

import dev.quoin.algorithms.centrality.LinearProgram;
import dev.quoin.algorithms.centrality.SpectralRuns;

/** Runs the programs of {@link SpectralRuns} on Spark. */
record ClusterRunner(PartitionedGraph graph) implements SpectralRuns.Runner<RoundDriver> {
    @Override
    public RoundDriver run(LinearProgram program) {
        return RoundDriver.run(graph, program);
    }

    @Override
    public int rounds(RoundDriver result) {
        return result.rounds();
    }

    @Override
    public boolean converged(RoundDriver result) {
        return result.converged();
    }

    @Override
    public boolean isFinite(RoundDriver result) {
        return result.isFinite();
    }

    @Override
    public void discard(RoundDriver result) {
        result.release();
    }

    /** The programs whose length is asked for tally their squares. */
    @Override
    public double length(LinearProgram program) {
        RoundDriver result = run(program);
        result.release();
        return Math.sqrt(result.total());
    }

    /** The last round has added the product to values of unit length, and tallied the squares. */
    @Override
    public double growth(RoundDriver result, double scale) {
        return Math.sqrt(result.total()) - 1;
    }
}
