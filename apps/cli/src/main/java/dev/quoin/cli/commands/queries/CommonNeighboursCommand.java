package dev.quoin.cli.commands.queries;

import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The vertices that two vertices both have an edge to.")
public final class CommonNeighboursCommand extends SourceCommand {
    @Option(names = "--target", order = 1, required = true, paramLabel = "ID", description = "The other vertex.")
    String target = "";

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) {
        return rows(graph, "hops", ValueType.INTEGER).of(query.commonNeighbours(source, target));
    }
}
