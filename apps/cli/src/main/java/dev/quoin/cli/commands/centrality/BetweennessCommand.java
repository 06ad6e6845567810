package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.Betweenness;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "The shortest paths that pass through each vertex. Not normalised.")
public final class BetweennessCommand extends SampledCommand {
    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return Betweenness.defaults().samples(samples).seed(seed).weighted(weighted);
    }
}
