package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.IdLists;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.UnknownVertexException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which paths and cycles count. */
final class RouteFlags {
    @Option(names = "--max-hops", order = 2, paramLabel = "N", description = "At most N edges.")
    @Nullable
    Integer maxHops;

    @Option(names = "--avoid", order = 2, paramLabel = "ID,ID", description = "Do not pass through these vertices.")
    List<String> avoid = new ArrayList<>();

    @Option(
            names = "--increasing",
            order = 2,
            paramLabel = "COLUMN",
            description = "Only routes along which this edge column strictly rises, such as a time.")
    @Nullable
    String increasing;

    /** {@code minHops} is the least number of edges that the command asks for. */
    void check(int minHops) {
        if (minHops < 0 || (maxHops != null && maxHops < 0)) {
            throw new IllegalArgumentException((minHops < 0 ? "--min-hops" : "--max-hops") + " cannot be negative");
        }
    }

    /** Has the column read that must rise. */
    void prepare(QueryCommand command) throws IOException {
        if (increasing != null && command.input.needEdgeColumn(increasing)) {
            command.hiddenColumns.add(increasing);
        }
    }

    Query on(Query query, Graph graph, QueryCommand command) throws IOException {
        List<String> avoided = IdLists.of(graph, null, avoid);
        for (String id : avoided) {
            // A typing error would let the path through, but a vertex that a filter has left out is rightly unknown.
            if (!graph.contains(id) && !command.input.filter.isSet()) {
                throw new UnknownVertexException(id);
            }
        }
        query.maxHops(Objects.requireNonNullElse(maxHops, Integer.MAX_VALUE)).filter(command.filter.avoid(avoided));
        return increasing == null ? query : query.increasing(increasing);
    }

    /**
     * A route against the edges is another question, except between the two sides of a bipartite graph, which has no
     * other.
     */
    static boolean mayNeedOtherDirection(String source) {
        return source.matches("(?s)(left|right):.*");
    }
}
