package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.HarmonicCloseness;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "Harmonic closeness: the sum of 1 / hops to all other vertices. Not normalised.")
public final class ClosenessCommand extends SampledCommand {
    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return HarmonicCloseness.defaults().samples(samples).seed(seed).weighted(weighted);
    }
}
