package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.IdLists;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.formats.writers.OutputTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Base class of the queries for paths and cycles. */
public abstract class SearchCommand extends SourceCommand {
    @Option(names = "--max-hops", order = 2, paramLabel = "N", description = "At most N edges. Default: any number.")
    int maxHops = Integer.MAX_VALUE;

    @Option(names = "--avoid", order = 2, paramLabel = "ID,ID", description = "Do not pass through these vertices.")
    List<String> avoid = new ArrayList<>();

    abstract OutputTable search(Graph graph, Query query, Terminal terminal);

    @Override
    public void check() {
        super.check();
        if (maxHops < 0) {
            throw new IllegalArgumentException("--max-hops cannot be negative");
        }
    }

    /** A path against the edges is another question, except between the two sides of a bipartite graph, which has no other. */
    @Override
    boolean isEmpty(OutputTable rows, Graph graph, Query query) {
        return rows.size() == 0 && source.matches("(?s)(left|right):.*");
    }

    @Override
    final OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException {
        List<String> avoided = IdLists.of(graph, null, avoid);
        for (String id : avoided) {
            // A typing error would let the path through, but a vertex that a filter has left out is rightly unknown.
            if (!graph.contains(id) && !input.filter.isSet()) {
                throw new UnknownVertexException(id);
            }
        }
        return search(graph, query.maxHops(maxHops).filter(filter.avoid(avoided)), terminal);
    }
}
