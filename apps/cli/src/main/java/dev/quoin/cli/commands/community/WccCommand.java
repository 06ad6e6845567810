package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.WeakComponents;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import picocli.CommandLine.Command;

@Command(description = "Weakly connected components, each named by its smallest id.")
public final class WccCommand extends AlgorithmCommand<LabelResult> {
    @Override
    protected Algorithm<LabelResult> algorithm(Graph graph) {
        return WeakComponents.defaults();
    }

    @Override
    protected String summary(LabelResult components, Summaries tables) {
        return Formatting.count(components.groupCount(), "component", "components") + "\n" + tables.of(components);
    }
}
