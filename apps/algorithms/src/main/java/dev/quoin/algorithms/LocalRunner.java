package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.LinearProgram;
import dev.quoin.algorithms.centrality.SpectralRuns;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Vertex;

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
    public double growth(DoubleResult result, double scale) {
        try (DoubleResult terms = graph.run(new RayleighTerms(result, scale))) {
            return terms.values().sum();
        }
    }

    /** One round, whose values sum to the Rayleigh quotient of a vector of unit length. */
    private record RayleighTerms(DoubleResult vector, double scale) implements DoubleProgram.Accumulating {
        @Override
        public Fold fold() {
            return Fold.SUM;
        }

        @Override
        public double initial(Vertex vertex) {
            return vector.at(vertex.index());
        }

        @Override
        public double message(double sent, double weight) {
            return sent * weight;
        }

        @Override
        public double apply(double value, double arrived, double total, Vertex vertex) {
            return value * scale * arrived;
        }

        @Override
        public int maxRounds() {
            return 1;
        }
    }
}
