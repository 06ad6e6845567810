package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.LinearProgram;
import dev.quoin.algorithms.centrality.SpectralRuns;
import dev.quoin.algorithms.internal.Cycles;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;

/** Runs the programs of {@link SpectralRuns} on one machine. */
record LocalRunner(Graph graph, RunOptions options) implements SpectralRuns.Runner<DoubleResult> {
    static SpectralRuns<DoubleResult> on(Graph graph, RunOptions options, boolean weighted) {
        return new SpectralRuns<>(
                new LocalRunner(graph, options),
                weighted,
                weighted ? graph.info().maxWeight() : 1);
    }

    @Override
    public DoubleResult run(LinearProgram program) {
        return graph.run(program, options);
    }

    @Override
    public int rounds(DoubleResult result) {
        return result.statistics().roundCount();
    }

    @Override
    public boolean converged(DoubleResult result) {
        return result.statistics().converged();
    }

    @Override
    public boolean isFinite(DoubleResult result) {
        return result.values().allMatch(Double::isFinite);
    }

    @Override
    public void discard(DoubleResult result) {
        result.close();
    }

    @Override
    public double length(LinearProgram program) {
        try (DoubleResult values = graph.run(program)) {
            return Math.sqrt(values.values().map(value -> value * value).sum());
        }
    }

    @Override
    public boolean mayHaveCycle() {
        return !Cycles.isAcyclic(graph);
    }
}
