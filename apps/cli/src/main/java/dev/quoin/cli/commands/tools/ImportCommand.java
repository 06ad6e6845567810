package dev.quoin.cli.commands.tools;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.StoreOptions;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Build a store, which every command opens at once.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class ImportCommand implements Subcommand {
    @Option(
            names = {"-o", "--output"},
            order = 0,
            required = true,
            paramLabel = "STORE",
            description = "The file to write, whole or not at all.")
    Path output = Path.of("");

    @Option(
            names = "--grid-only",
            order = 1,
            description = "Leave out the rows: a smaller store, but searches and queries build them in each run.")
    boolean gridOnly;

    @Option(
            names = "--routes",
            order = 1,
            description = "Add a route index, which makes 'path' on a road network hundreds of times as fast.")
    boolean routes;

    @Mixin
    GraphInput input = new GraphInput();

    @Override
    public void check() {
        input.check();
        UsageChecks.requireNotBoth(gridOnly, routes, "--grid-only and --routes, which needs the rows,");
        UsageChecks.requireNotBoth(
                gridOnly, input.edgeColumns != null, "--grid-only and --edge-columns, which lie beside the rows,");
        if (Terminal.isStream(output)) {
            throw new IllegalArgumentException("a store is a file; it cannot go to stdout");
        }
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        OutputFiles.check(output, input.files());
        WholeFile.create(output).close();
        if (input.machine.temporaryFolder == null) {
            // Temporary files may take twice the graph's size, and the store's disk is likelier than /tmp to have room.
            input.machine.temporaryFolder = output.toAbsolutePath().getParent();
        }
        try (Graph graph = input.read(terminal)) {
            if (routes) {
                indexRoutes(graph, terminal);
            }

            try (ProgressDisplay bar = new ProgressDisplay(terminal)) {
                boolean _ = bar.showingPhases(() -> {
                    graph.save(output, StoreOptions.defaults().gridOnly(gridOnly));
                    return true;
                });
            }
            terminal.note("wrote " + Formatting.size(graph) + " to " + output + " ("
                    + Formatting.bytes(Files.size(output)) + ")");
        }
    }

    /** The store is worth having without an index too. */
    private static void indexRoutes(Graph graph, Terminal terminal) {
        try {
            graph.indexRoutes();
        } catch (IllegalArgumentException unsuited) {
            terminal.note("warning: the store gets no route index, since " + unsuited.getMessage());
        }
    }
}
