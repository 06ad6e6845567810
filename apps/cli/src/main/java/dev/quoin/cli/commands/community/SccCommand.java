package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.StrongComponents;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import picocli.CommandLine.Command;

@Command(description = "Strongly connected components, each named by its smallest id.")
public final class SccCommand extends EnginelessCommand<LabelResult> {
    @Override
    protected Algorithm<LabelResult> algorithm(Graph graph) {
        return StrongComponents.defaults();
    }

    @Override
    protected String summary(LabelResult components, Summaries tables) {
        return Formatting.count(components.groupCount(), "component", "components") + "\n" + tables.of(components);
    }
}
