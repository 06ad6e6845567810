package dev.quoin.cli.commands.tools;

import dev.quoin.cli.commands.AlgorithmList;
import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.export.ExportAssembler;
import dev.quoin.formats.writers.GraphExport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "The graph, after any filters, in a format that other tools read.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class ExportCommand implements Subcommand {
    @Option(
            names = {"-o", "--output"},
            order = 0,
            required = true,
            paramLabel = "FILE",
            description =
                    "Write .csv, .tsv, .jsonl, .parquet, .graphml or .mtx; - for CSV on stdout. GraphML also holds the results of --algorithms.")
    Path output = Path.of("");

    @Option(names = "--exact-ids", order = 2, description = OutputFiles.EXACT_IDS)
    boolean exactIds;

    @Mixin
    AlgorithmList algorithms;

    @Mixin
    GraphInput input = new GraphInput();

    public ExportCommand(Map<String, Supplier<Subcommand>> commands) {
        algorithms = new AlgorithmList(commands);
    }

    @Override
    public void check() {
        algorithms.check();
        input.check();
        String written = "CSV, TSV, JSON Lines, Parquet, GraphML or Matrix Market";
        OutputFiles.checkName(output, written);
        if (output.toString().matches("(?is).*\\.(gml|gexf|net|dot|gv|npz|quoin)(\\.gz)?")) {
            throw new IllegalArgumentException("Quoin does not export that format; it writes " + written);
        }
        if (!algorithms.isEmpty() && GraphExport.Kind.of(output) != GraphExport.Kind.GRAPHML) {
            throw new IllegalArgumentException(
                    "only .graphml holds the results of --algorithms; 'quoin run' writes them as a table");
        }
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        OutputFiles.check(output, algorithms.filesWith(input));
        try (Graph graph = input.read(terminal)) {
            List<Result> results = algorithms.run(graph, terminal);
            if (!results.isEmpty()) {
                algorithms.noteRenamedColumns(
                        results, List.copyOf(graph.vertexColumns().keySet()), List.of(), terminal);
            }
            WriteOptions options = WriteOptions.defaults().exactIds(exactIds);
            OutputFiles.noteEscapedIds(
                    OutputFiles.write(
                            output,
                            options,
                            terminal,
                            graph::export,
                            (file, settings) -> graph.export(file, settings, results.toArray(Result[]::new))),
                    terminal);
            noteLosses(graph, terminal);
        }
    }

    private void noteLosses(Graph graph, Terminal terminal) {
        GraphExport.Kind kind = GraphExport.Kind.of(output);
        if (kind == GraphExport.Kind.TABLE && graph.info().isolatedVertices() > 0) {
            terminal.note("note: a table of edges lacks the "
                    + Formatting.count(graph.info().isolatedVertices(), "vertex", "vertices")
                    + " without any; .graphml and .mtx keep them");
        }
        if (kind == GraphExport.Kind.TABLE) {
            ExportAssembler.readBackNotes(graph, output).forEach(note -> terminal.note("note: " + note));
        }
        if (kind == GraphExport.Kind.MATRIX_MARKET && !graph.edgeColumns().isEmpty()) {
            terminal.note("note: a matrix has no place for the columns of the edges; .graphml and .parquet keep them");
        }
    }
}
