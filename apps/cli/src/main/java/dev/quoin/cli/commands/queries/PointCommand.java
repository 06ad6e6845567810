package dev.quoin.cli.commands.queries;

import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import java.io.IOException;

/** Base class of the commands that ask one question with one answer. */
public abstract class PointCommand extends QueryCommand {
    abstract OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException;

    /** Returns whether an answer says so little that another direction is worth a try. */
    boolean isEmpty(OutputTable rows, Graph graph, Query query) throws IOException {
        return rows.size() == 0;
    }

    @Override
    void answer(Graph graph, Query query, Terminal terminal) throws IOException {
        OutputTable rows = runQuery(graph, query, terminal);
        table.write(rows.fields(), terminal, stream -> stream.append(rows));
        if (isEmpty(rows, graph, query)) {
            suggestDirection(
                    graph, query, terminal, other -> !isEmpty(runQuery(graph, other, terminal.silent()), graph, other));
        }
    }
}
