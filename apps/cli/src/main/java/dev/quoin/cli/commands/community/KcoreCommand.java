package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.CoreNumbers;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import picocli.CommandLine.Command;

@Command(description = "Each vertex's core number. Directions, loops and repeats are ignored.")
public final class KcoreCommand extends EnginelessCommand<IntResult> {
    @Override
    protected Algorithm<IntResult> algorithm(Graph graph) {
        return CoreNumbers.defaults();
    }

    @Override
    protected String summary(IntResult cores, Summaries tables) {
        int maxCore = cores.values().max().orElse(0);
        return Formatting.count(cores.values().filter(core -> core == maxCore).count(), "vertex", "vertices")
                + " in the innermost core, " + maxCore + "\n" + tables.of(cores);
    }
}
