package dev.quoin.cli.commands.queries;

import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.util.List;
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
        String id = graph.id(graph.indexOf(source));
        OutputTable.Field vertex = AnswerRows.vertexField(graph);
        return OutputTable.of(List.of(vertex, new OutputTable.Field("degree", ValueType.INTEGER)), 1, (_, out) -> {
            AnswerRows.writeId(vertex, id, out);
            out.real(degree);
        });
    }
}
