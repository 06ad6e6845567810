package dev.quoin.cli;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Precision;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WriteOptions;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What all algorithms' commands share: reading, trials, output and statistics. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class AlgorithmCommand<R extends Result> implements Action {
    private static final int SUMMARY_ROWS = 10;

    /** Help lists a command's own options first, then these, then those of the input. */
    private static final int LATER = 10;

    @Option(
            names = {"-o", "--output"},
            order = LATER,
            paramLabel = "FILE",
            description = "Write every vertex: .csv, .tsv or .jsonl, perhaps .gz; - for CSV on stdout.")
    @Nullable
    Path output;

    @Option(names = "--top", order = LATER, paramLabel = "K", description = "Only the K best rows.")
    @Nullable
    Integer top;

    @Option(
            names = "--exact-ids",
            order = LATER,
            description = "Put no ' before ids that a spreadsheet would run as formulas.")
    boolean exactIds;

    @Option(
            names = "--engine",
            order = LATER,
            paramLabel = "E",
            description = "auto (the default), pull, wedge or grid.")
    Engine engine = Engine.AUTO;

    @Option(
            names = "--policy",
            order = LATER,
            paramLabel = "P",
            description = "jacobi for synchronous rounds, or gauss-seidel for asynchronous ones on the grid.")
    @Nullable
    String policy;

    @Option(names = "--precision", order = LATER, paramLabel = "double|single", description = "Default: double.")
    Precision precision = Precision.DOUBLE;

    @Option(
            names = "--fullness-threshold",
            order = LATER,
            paramLabel = "SHARE",
            description = "Pull over all edges when more than this share is active.")
    @Nullable
    Double fullnessThreshold;

    @Option(
            names = "--frontier-precision",
            order = LATER,
            paramLabel = "N",
            description = "Edge vectors for each bit of the Wedge frontier. Default: 1.")
    @Nullable
    Integer frontierPrecision;

    @Option(
            names = "--square-windows",
            order = LATER,
            description = "Stream the grid in square windows instead of stripes.")
    boolean squareWindows;

    @Option(
            names = "--checkpoint",
            order = LATER,
            paramLabel = "DIR",
            description = "Save the state here between rounds, and go on from it after a kill.")
    @Nullable
    Path checkpoint;

    @Option(names = "--trials", order = LATER, paramLabel = "N", description = "Run N times on the one loaded graph.")
    int trials = 1;

    @Option(
            names = "--stats",
            order = LATER,
            paramLabel = "FILE",
            description = "Write times and counts, also for each round, as JSON.")
    @Nullable
    Path stats;

    @Mixin
    GraphInput input = new GraphInput();

    /** The algorithm to run on this graph. */
    abstract Algorithm<R> algorithm(Graph graph) throws IOException;

    /** What a person wants to know of the result, with its best rows. */
    abstract String summary(R result, int rows);

    /** The files besides the graph that the algorithm will read. */
    List<Path> otherInputs() {
        return List.of();
    }

    @Override
    public void check() {
        input.check();
        Outputs.checkName(output, "CSV, TSV or JSON Lines");
        RunOptions _ = runOptions();
        WriteOptions _ = writeOptions();
        if (trials < 1) {
            throw new IllegalArgumentException("--trials must be at least 1");
        }
        if (output != null
                && stats != null
                && output.toAbsolutePath()
                        .normalize()
                        .equals(stats.toAbsolutePath().normalize())) {
            throw new IllegalArgumentException("--output and --stats need different files");
        }
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        for (Path other : otherInputs()) {
            other.getFileSystem().provider().checkAccess(other, AccessMode.READ);
        }
        List<Path> inputs =
                Stream.concat(input.paths.stream(), otherInputs().stream()).toList();
        Outputs.check(output, inputs);
        Outputs.check(stats, inputs);
        if (checkpoint != null && !Files.isRegularFile(checkpoint)) {
            WholeFile.checkWritable(Files.createDirectories(checkpoint).resolve("checkpoint"));
        }
        long start = System.nanoTime();
        try (Graph graph = input.read(terminal)) {
            Trials timed = new Trials(Duration.ofNanos(System.nanoTime() - start));
            Algorithm<R> algorithm = algorithm(graph);
            for (int trial = 1; trial < trials; trial++) {
                runOnce(graph, algorithm, timed, terminal).close();
            }
            try (R result = runOnce(graph, algorithm, timed, terminal)) {
                report(graph, result, timed, terminal);
            }
        }
    }

    private R runOnce(Graph graph, Algorithm<R> algorithm, Trials timed, Terminal terminal) {
        try (Bar bar = new Bar(terminal)) {
            R result = graph.run(algorithm, runOptions().progress(bar::showRounds));
            if (result.statistics().resumedRounds() > 0) {
                terminal.note("note: resumed from the checkpoint after round "
                        + Text.count(result.statistics().resumedRounds()));
            }
            timed.add(result.statistics());
            return result;
        }
    }

    private void report(Graph graph, R result, Trials timed, Terminal terminal) throws IOException {
        if (!result.statistics().converged()) {
            terminal.note("warning: did not converge in "
                    + Text.count(result.statistics().roundCount())
                    + " rounds, and these are the values of the last; try a larger --tolerance, or set --iterations");
        }
        if (output == null && !Terminal.isStream(stats)) {
            terminal.print(timed.headline(graph) + summary(result, top == null ? SUMMARY_ROWS : top));
        } else if (output != null) {
            long guarded = Terminal.isStream(output)
                    ? result.write(terminal.out(), writeOptions())
                    : result.write(output, writeOptions());
            if (guarded > 0) {
                terminal.note("note: put a ' before " + Text.count(guarded, "id", "ids")
                        + " that a spreadsheet would run as a formula; --exact-ids turns that off");
            }
        }
        if (Terminal.isStream(stats)) {
            timed.writeJson(graph, terminal.out());
        } else if (stats != null) {
            WholeFile.write(stats, out -> timed.writeJson(graph, out));
        }
    }

    RunOptions runOptions() {
        RunOptions options =
                RunOptions.defaults().engine(engine).precision(precision).squareWindows(squareWindows);
        options = policy == null ? options : options.asynchronous(isAsynchronous(policy));
        options = checkpoint == null ? options : options.checkpoint(checkpoint);
        options = fullnessThreshold == null ? options : options.fullnessThreshold(fullnessThreshold);
        return frontierPrecision == null ? options : options.frontierPrecision(frontierPrecision);
    }

    private boolean isAsynchronous(String name) {
        boolean asynchronous = name.equalsIgnoreCase("gauss-seidel");
        if (!asynchronous && !name.equalsIgnoreCase("jacobi")) {
            throw new IllegalArgumentException("--policy takes jacobi or gauss-seidel, not '" + name + "'");
        }
        GraphInput.requireNotBoth(
                asynchronous,
                engine == Engine.PULL || engine == Engine.WEDGE,
                "--policy gauss-seidel and the pull or wedge engine");
        return asynchronous;
    }

    private WriteOptions writeOptions() {
        WriteOptions options = WriteOptions.defaults().exactIds(exactIds);
        return top == null ? options : options.top(top);
    }
}
