package dev.quoin.cli.commands.queries;

import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Answer;
import dev.quoin.core.DeadlineException;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.RowStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/**
 * Base class of the commands that list paths or cycles. They write each as it is found, and say if they have stopped
 * early.
 */
public abstract class RoutesCommand extends QueryCommand {
    @Mixin
    RouteFlags route = new RouteFlags();

    private long listed;

    /** Passes routes to an action, and returns false if a limit left some out. */
    interface Search {
        boolean run(Consumer<Answer> action);
    }

    @Override
    final void prepare(List<Path> inputs) throws IOException {
        route.prepare(this);
    }

    /**
     * Writes the routes of a search, and returns whether it has shown that there is none. {@code kind} is "path" or
     * "cycle".
     */
    final boolean write(String kind, AnswerRows rows, Terminal terminal, Search search) throws IOException {
        String[] reason = {""};
        table.write(rows.fields(), terminal, stream -> {
            try {
                reason[0] = search.run(found -> append(rows.of(found, ++listed), stream))
                        ? ""
                        : "--limit leaves some " + kind + "s out";
            } catch (DeadlineException e) {
                reason[0] = "--timeout stopped the search early, after " + Formatting.count(listed, kind, kind + "s")
                        + "; there may be more";
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        });
        boolean isNone = listed == 0 && reason[0].isEmpty();
        if (isNone || !reason[0].isEmpty()) {
            terminal.note("note: " + (isNone ? "there is no " + kind : reason[0]));
        }
        return isNone;
    }

    private static void append(OutputTable rows, RowStream stream) {
        try {
            stream.append(rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
