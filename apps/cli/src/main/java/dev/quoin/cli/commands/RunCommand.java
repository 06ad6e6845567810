package dev.quoin.cli.commands;

import dev.quoin.cli.options.EngineFlags;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.VertexTable;
import dev.quoin.core.WriteOptions;
import dev.quoin.formats.writers.NumPyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Base class of all algorithm commands: it loads the graph, runs the trials, and writes the output and statistics. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class RunCommand<R extends Result> implements Subcommand {
    private static final int SUMMARY_ROWS = 10;

    /** Help lists a command's own options first, then this class's, then the engine and input options. */
    private static final int HELP_ORDER = 10;

    @Option(
            names = {"-o", "--output"},
            order = HELP_ORDER,
            paramLabel = "FILE",
            description =
                    "Write every vertex: .csv, .tsv or .jsonl, perhaps .gz, or .parquet, or .npy for numbers; - for CSV on stdout.")
    @Nullable
    public Path output;

    @Option(names = "--top", order = HELP_ORDER, paramLabel = "K", description = "Only the K best rows.")
    @Nullable
    protected Integer top;

    @Option(names = "--exact-ids", order = HELP_ORDER, description = OutputFiles.EXACT_IDS)
    boolean exactIds;

    @Mixin
    public EngineFlags engine = new EngineFlags();

    @Option(
            names = "--trials",
            order = HELP_ORDER,
            paramLabel = "N",
            description = "Run N times on the one loaded graph.")
    int trials = 1;

    @Option(
            names = "--stats",
            order = HELP_ORDER,
            paramLabel = "FILE",
            description = "Write times and counts, also for each round, as JSON.")
    @Nullable
    Path stats;

    /** Reads the graph, which the caller must close. */
    protected abstract Graph open(Terminal terminal) throws IOException;

    /** Returns the algorithm to run on this graph. */
    protected abstract Algorithm<? extends R> algorithm(Graph graph) throws IOException;

    /** Returns a human-readable summary of the result, with a table of its best rows. */
    protected abstract String summary(R result, Summaries tables);

    /** Returns the vertex columns that are shown beside the result. */
    protected List<String> shownColumns() {
        return List.of();
    }

    /** Returns the table to write in place of the result, or null if the result is written as it is. */
    protected @Nullable VertexTable table(Graph graph, R result) {
        return shownColumns().isEmpty() ? null : tableWithColumns(graph, result);
    }

    protected final VertexTable tableWithColumns(Graph graph, R result) {
        VertexTable table = VertexTable.of(graph).with(result);
        for (String column : shownColumns()) {
            table = table.with(column);
        }
        return table;
    }

    /** Returns the files that will be read. */
    protected abstract List<Path> inputs();

    /** Returns the files besides {@code --output} and {@code --stats} that will be written. */
    protected List<Path> otherOutputs() {
        return List.of();
    }

    /** Writes the files of {@link #otherOutputs()}. */
    protected void writeOtherOutputs(R result) throws IOException {}

    /**
     * Writes {@code --output}, and returns how many ids were escaped so that a spreadsheet does not run them as
     * formulas.
     */
    protected long write(R result, Path file, WriteOptions options) throws IOException {
        return result.write(file, options);
    }

    /** As {@link #write(Result, Path, WriteOptions)}, for stdout. */
    protected long write(R result, OutputStream out, WriteOptions options) throws IOException {
        return result.write(out, options);
    }

    /** Returns the advice to print if the run does not converge. */
    protected String convergenceAdvice() {
        return "try a larger --tolerance, or set --iterations";
    }

    @Override
    public void check() {
        engine.check();
        OutputFiles.checkName(output, OutputFiles.TABLES);

        WriteOptions _ = writeOptions();
        if (trials < 1) {
            throw new IllegalArgumentException("--trials must be at least 1");
        }
        OutputFiles.checkDistinct(output, stats);
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        List<Path> inputs = Stream.concat(inputs().stream(), Stream.ofNullable(engine.partition))
                .filter(path -> !Terminal.isStream(path))
                .toList();
        OutputFiles.checkReadable(inputs);
        OutputFiles.check(output, inputs);
        OutputFiles.check(stats, inputs);
        if (output != null && NumPyWriter.isNamed(output)) {
            OutputFiles.check(NumPyWriter.idsBeside(output), inputs);
        }
        for (Path other : otherOutputs()) {
            OutputFiles.check(other, inputs);
        }
        RunOptions options = engine.options().oneOff(trials == 1);
        long start = System.nanoTime();
        try (Graph graph = open(terminal)) {
            TrialTimes times = new TrialTimes(Duration.ofNanos(System.nanoTime() - start));
            Algorithm<? extends R> algorithm = algorithm(graph);
            for (int trial = 1; trial < trials; trial++) {
                runOnce(graph, algorithm, options, times, terminal).close();
            }
            try (R result = runOnce(graph, algorithm, options, times, terminal)) {
                report(graph, result, times, terminal);
            }
        }
    }

    private R runOnce(
            Graph graph, Algorithm<? extends R> algorithm, RunOptions options, TrialTimes times, Terminal terminal) {
        try (ProgressDisplay bar = new ProgressDisplay(terminal)) {
            R result = bar.showingPhases(() -> graph.run(algorithm, options.progress(bar::showRounds)));
            if (result.statistics().resumedRounds() > 0) {
                terminal.note("note: resumed from the checkpoint after round "
                        + Formatting.count(result.statistics().resumedRounds()));
            }
            times.add(result.statistics());
            return result;
        }
    }

    /** Runs the algorithm on a graph that another command has read, and says if it did not converge. */
    R runOn(Graph graph, Terminal terminal) throws IOException {
        R result = runOnce(
                graph, algorithm(graph), engine.options().oneOff(true), new TrialTimes(Duration.ZERO), terminal);
        warnUnlessConverged(graph, result, terminal);
        return result;
    }

    /** Returns why no number of rounds would give a meaningful result, if that is so. */
    protected Optional<String> defect(Graph graph, R result) {
        return Optional.empty();
    }

    private void warnUnlessConverged(Graph graph, R result, Terminal terminal) {
        Optional<String> defect = defect(graph, result);
        if (defect.isPresent()) {
            terminal.note("warning: " + defect.get());
        } else if (!result.statistics().converged()) {
            terminal.note("warning: did not converge in "
                    + Formatting.count(result.statistics().roundCount()) + " rounds, and " + result.valueName()
                    + " has the values of the last; " + convergenceAdvice());
        }
    }

    private void report(Graph graph, R result, TrialTimes times, Terminal terminal) throws IOException {
        warnUnlessConverged(graph, result, terminal);
        writeOtherOutputs(result);
        if (output == null && !Terminal.isStream(stats)) {
            terminal.print(times.headline(graph)
                    + summary(result, new Summaries(top == null ? SUMMARY_ROWS : top, graph, shownColumns())));
        } else if (output != null) {
            OutputFiles.noteEscapedIds(writeOutput(graph, result, output, terminal), terminal);
            OutputFiles.noteUnlessNumPy(
                    output,
                    result instanceof RecordResult || result instanceof DoubleResult || result instanceof IntResult,
                    terminal);
        }
        if (stats != null) {
            OutputFiles.write(stats, terminal, out -> times.writeJson(graph, out));
        }
    }

    private long writeOutput(Graph graph, R result, Path file, Terminal terminal) throws IOException {
        VertexTable table = table(graph, result);
        if (table != null) {
            return OutputFiles.write(file, writeOptions(), terminal, table::write, table::write);
        }
        return OutputFiles.write(
                file,
                writeOptions(),
                terminal,
                (out, options) -> write(result, out, options),
                (named, options) -> write(result, named, options));
    }

    private WriteOptions writeOptions() {
        WriteOptions options = WriteOptions.defaults().exactIds(exactIds);
        return top == null ? options : options.top(top);
    }
}
