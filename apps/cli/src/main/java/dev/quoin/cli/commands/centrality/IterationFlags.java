package dev.quoin.cli.commands.centrality;

import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of the centralities that are found by iteration. */
final class IterationFlags {
    static final String ADVICE = "allow more --iterations, or a larger --tolerance";

    @Option(names = "--weighted", order = 1, description = "Count edges by their weights.")
    boolean weighted;

    @Option(
            names = "--tolerance",
            order = 1,
            paramLabel = "T",
            description = "Stop below this L1 change. Default: 1e-6.")
    double tolerance = 1e-6;

    @Option(names = "--iterations", order = 1, paramLabel = "N", description = "The most rounds. Default: 1000.")
    int iterations = 1000;

    Optional<String> unusedWeights() {
        return weighted ? Optional.empty() : Optional.of("--weighted counts them, and --no-weights silences this note");
    }
}
