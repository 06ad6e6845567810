package dev.quoin.cli.commands.queries;

import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "A cycle through one vertex with the fewest hops.")
public final class CycleCommand extends SourceCommand {
    @Option(
            names = "--min-hops",
            order = 1,
            paramLabel = "N",
            description = "At least N edges. Default: 1, which is a loop.")
    int minHops = 1;

    @Mixin
    RouteFlags route = new RouteFlags();

    @Override
    public void check() {
        super.check();
        route.check(minHops);
    }

    @Override
    void prepare(List<Path> inputs) throws IOException {
        route.prepare(this);
    }

    @Override
    boolean isEmpty(OutputTable rows, Graph graph, Query query) {
        return rows.size() == 0 && RouteFlags.mayNeedOtherDirection(source);
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException {
        AnswerRows rows = rowsWithEdges(graph, query, null, "hops", ValueType.INTEGER);
        Answer cycle = route.on(query, graph, this).minHops(minHops).cycle(source);
        if (cycle.size() == 0) {
            terminal.note("note: there is no cycle");
        }
        return rows.of(cycle);
    }
}
