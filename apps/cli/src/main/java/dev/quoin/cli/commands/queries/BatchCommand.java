package dev.quoin.cli.commands.queries;

import dev.quoin.cli.commands.StatsFlag;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;

/** Base class of the commands that ask one question, or all those in a file. */
public abstract class BatchCommand extends PointCommand {
    @Mixin
    StatsFlag stats = new StatsFlag();

    /** Returns the answers to many questions. It is called if {@link #isBatch} holds. */
    abstract ResultTable<?> answers(Graph graph, Query query, Terminal terminal) throws IOException;

    @Override
    public void check() {
        super.check();
        stats.check(table.output);
        if (stats.isSet() && !isBatch()) {
            throw new IllegalArgumentException("--stats needs a file of questions");
        }
    }

    @Override
    void prepare(List<Path> inputs) throws IOException {
        stats.start(inputs);
    }

    @Override
    final void answer(Graph graph, Query query, Terminal terminal) throws IOException {
        if (isBatch()) {
            stats.write(graph, table.write(answers(graph, query, terminal), null, terminal), terminal);
        } else {
            super.answer(graph, query, terminal);
        }
    }
}
