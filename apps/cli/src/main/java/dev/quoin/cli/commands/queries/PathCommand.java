package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.IdList;
import dev.quoin.core.Query;
import dev.quoin.core.ResultTable;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "A shortest path between two vertices, or the distance for each pair in a file: by weight, or with --no-weights by hops.")
public final class PathCommand extends BatchCommand {
    @Option(names = "--source", order = 0, paramLabel = "ID", description = "Where the path starts.")
    @Nullable
    String source;

    @Option(names = "--target", order = 0, paramLabel = "ID", description = "Where the path ends.")
    @Nullable
    String target;

    @Option(
            names = "--pairs",
            order = 0,
            paramLabel = "FILE",
            description = "Instead of those: a table of sources and targets, whose rows each get their distance.")
    @Nullable
    Path pairs;

    @Mixin
    RouteFlags route = new RouteFlags();

    @Override
    public void check() {
        super.check();
        route.check(0);
        UsageChecks.requireNotBoth(pairs != null, source != null || target != null, "--pairs and --source or --target");
        if (pairs == null && (source == null || target == null)) {
            throw new IllegalArgumentException("name the ends with --source and --target, or many with --pairs");
        }
    }

    @Override
    List<Path> lists() {
        return pairs == null ? List.of() : List.of(pairs);
    }

    @Override
    void prepare(List<Path> inputs) throws IOException {
        super.prepare(inputs);
        route.prepare(this);
    }

    @Override
    boolean isEmpty(OutputTable rows, Graph graph, Query query) {
        return rows.size() == 0 && RouteFlags.mayNeedOtherDirection(Objects.requireNonNull(source));
    }

    @Override
    ResultTable<?> answers(Graph graph, Query query, Terminal terminal) throws IOException {
        return ResultTable.distances(route.on(query, graph, this), IdList.in(Objects.requireNonNull(pairs)));
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException {
        String from = Objects.requireNonNull(source);
        String to = Objects.requireNonNull(target);
        AnswerRows rows = rowsWithEdges(graph, route.on(query, graph, this), null, "distance", ValueType.REAL);
        Answer path = graph.isWeighted() || graph.info().hasRoutes()
                ? query.shortestPath(from, to)
                : query.fewestHops(from, to);
        if (path.size() == 0) {
            terminal.note("note: there is no path");
        }
        return rows.of(path);
    }
}
