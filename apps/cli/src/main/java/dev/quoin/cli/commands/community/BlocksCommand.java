package dev.quoin.cli.commands.community;

import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Blocking;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "The blocks that the block engine would use, each named by its smallest id.")
public final class BlocksCommand extends AlgorithmCommand<LabelResult> {
    @Override
    protected Algorithm<LabelResult> algorithm(Graph graph) throws IOException {
        return engine.options().blocking().orElse(Blocking.connected(128));
    }

    @Override
    protected String summary(LabelResult blocks, Summaries tables) {
        return Formatting.count(blocks.groupCount(), "block", "blocks") + "\n" + tables.of(blocks);
    }
}
