package dev.quoin.cli.commands.tools;

import dev.quoin.cli.commands.AlgorithmList;
import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.TableFlags;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.VertexTable;
import dev.quoin.core.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Several algorithms from one load, side by side in one table.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class TableCommand implements Subcommand {
    @Option(names = "--top", order = 1, paramLabel = "K", description = "Only the K best rows, by the first algorithm.")
    @Nullable
    Integer top;

    @Mixin
    TableFlags flags = new TableFlags();

    @Mixin
    AlgorithmList algorithms;

    @Mixin
    GraphInput input = new GraphInput();

    public TableCommand(Map<String, Supplier<Subcommand>> commands) {
        algorithms = new AlgorithmList(commands);
    }

    @Override
    public void check() {
        if (algorithms.isEmpty() && flags.columns.isEmpty()) {
            throw new IllegalArgumentException("name what to run, as in --algorithms pagerank,wcc");
        }
        if (top != null && algorithms.isEmpty()) {
            throw new IllegalArgumentException("--top needs an algorithm to rank the rows by");
        }
        WriteOptions _ = flags.options(top);
        algorithms.check();
        flags.check(input);
        input.needVertexColumns(algorithms.vertexColumns());
        input.check();
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        Path output = flags.output;
        OutputFiles.check(output, algorithms.filesWith(input));
        try (Graph graph = input.read(terminal)) {
            VertexTable table = VertexTable.of(graph);
            List<Result> results = algorithms.run(graph, terminal);
            algorithms.noteRenamedColumns(results, List.of(), flags.columns, terminal);
            for (Result result : results) {
                table = table.with(result);
            }
            for (String column : flags.columns) {
                table = table.with(column);
            }
            WriteOptions options = flags.options(top);
            OutputFiles.noteEscapedIds(
                    OutputFiles.write(output, options, terminal, table::write, table::write), terminal);
            OutputFiles.noteUnlessNumPy(output, false, terminal);
        }
    }
}
