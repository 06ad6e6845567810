package dev.quoin.cli;

import dev.quoin.algorithms.HarmonicCloseness;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "Harmonic closeness: the sum of 1 / hops to all other vertices. Not normalised.")
final class ClosenessCommand extends SampledCommand {
    @Override
    Algorithm<DoubleResult> algorithm(Graph graph) {
        return HarmonicCloseness.defaults().samples(samples).seed(seed);
    }
}
