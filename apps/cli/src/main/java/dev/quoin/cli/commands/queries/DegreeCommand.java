package dev.quoin.cli.commands.queries;

import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import picocli.CommandLine.Command;

@Command(description = "The number of edges that leave one vertex.")
public final class DegreeCommand extends SourceCommand {
    @Override
    boolean isEmpty(OutputTable rows, Graph graph, Query query) {
        return query.degree(source) == 0;
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) {
        double degree = (double) query.degree(source);
        return rows(graph, "degree", ValueType.INTEGER).of(graph.id(graph.indexOf(source)), degree);
    }
}
