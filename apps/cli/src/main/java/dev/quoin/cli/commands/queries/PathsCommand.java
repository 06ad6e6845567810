package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description =
                "The paths between two vertices that repeat no vertex, those with the fewest hops or the least weight first.")
public final class PathsCommand extends RoutesCommand {
    @Option(names = "--source", order = 0, required = true, paramLabel = "ID", description = "Where the paths start.")
    String source = "";

    @Option(names = "--target", order = 0, required = true, paramLabel = "ID", description = "Where the paths end.")
    String target = "";

    @Option(
            names = "--weighted",
            order = 1,
            description = "List those of least weight, with distances instead of hops.")
    boolean weighted;

    @Option(names = "--limit", order = 1, paramLabel = "K", description = "At most K paths. Default: 100.")
    int limit = 100;

    @Override
    public void check() {
        super.check();
        route.check(0);
        UsageChecks.requirePositive("--limit", limit);
    }

    @Override
    void answer(Graph graph, Query query, Terminal terminal) throws IOException {
        route.on(query, graph, this).weighted(weighted);
        AnswerRows rows = rowsWithEdges(
                graph, query, "path", weighted ? "distance" : "hops", weighted ? ValueType.REAL : ValueType.INTEGER);
        if (write("path", rows, terminal, action -> query.forEachPath(source, target, limit, action))
                && RouteFlags.mayNeedOtherDirection(source)) {
            suggestDirection(graph, query, terminal, other -> !other.forEachPath(source, target, 0, _ -> {}));
        }
    }
}
