package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Each cycle of the graph that repeats no vertex, up to some length.")
public final class CyclesCommand extends RoutesCommand {
    @Option(
            names = "--min-hops",
            order = 1,
            paramLabel = "N",
            description = "At least N edges. Default: 2, which leaves loops out.")
    int minHops = 2;

    @Option(names = "--limit", order = 1, paramLabel = "K", description = "At most K cycles. Default: all.")
    long limit = Long.MAX_VALUE;

    @Override
    public void check() {
        super.check();
        route.check(minHops);
        UsageChecks.requirePositive("--limit", limit);
        if (route.maxHops == null) {
            throw new IllegalArgumentException("the cycles can be exponentially many, so --max-hops is needed");
        } else if (minHops > route.maxHops) {
            throw new IllegalArgumentException("--max-hops is below --min-hops, which is " + minHops);
        }
    }

    @Override
    void answer(Graph graph, Query query, Terminal terminal) throws IOException {
        route.on(query, graph, this).minHops(minHops);
        boolean _ = write(
                "cycle",
                rowsWithEdges(graph, query, "cycle", "hops", ValueType.INTEGER),
                terminal,
                action -> query.forEachCycle(limit, action));
    }
}
