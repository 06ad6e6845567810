package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.EigenvectorCentrality;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Eigenvector centrality. The squares of the values sum to 1.")
public final class EigenvectorCommand extends AlgorithmCommand<DoubleResult> {

    private static final int SLOW_ROUNDS = 100;

    @Mixin
    IterationFlags flags = new IterationFlags();

    @Override
    public void check() {
        super.check();
        EigenvectorCentrality _ = settings();
    }

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return settings();
    }

    @Override
    protected String summary(DoubleResult scores, Summaries tables) {
        return tables.of(scores);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return flags.unusedWeights();
    }

    @Override
    protected String convergenceAdvice() {
        return IterationFlags.ADVICE;
    }

    /**
     * Without a cycle the values settle only slowly, so a quick run needs no search for one unless weights have misled
     * it.
     */
    @Override
    protected Optional<String> defect(Graph graph, DoubleResult scores) {
        boolean slow = !scores.statistics().converged() || scores.statistics().roundCount() >= SLOW_ROUNDS;
        return (slow || flags.weighted) && graph.edgeCount() > 0 && Cycles.isAcyclic(graph)
                ? Optional.of(
                        "the graph has no cycle, so it has no eigenvector centrality, and the values only drift towards the ends of its longest paths; use katz, or --undirected")
                : Optional.empty();
    }

    private EigenvectorCentrality settings() {
        return EigenvectorCentrality.defaults()
                .weighted(flags.weighted)
                .tolerance(flags.tolerance)
                .iterations(flags.iterations);
    }
}
