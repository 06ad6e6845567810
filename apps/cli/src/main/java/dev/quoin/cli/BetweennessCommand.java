package dev.quoin.cli;

import dev.quoin.algorithms.Betweenness;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "The shortest paths, by hops, that pass through each vertex. Not normalised.")
final class BetweennessCommand extends SampledCommand {
    @Override
    Algorithm<DoubleResult> algorithm(Graph graph) {
        return Betweenness.defaults().samples(samples).seed(seed);
    }
}
