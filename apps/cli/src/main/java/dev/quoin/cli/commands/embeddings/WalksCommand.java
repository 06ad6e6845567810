package dev.quoin.cli.commands.embeddings;

import dev.quoin.algorithms.RandomWalks;
import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.commands.TrialTimes;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Random walks with node2vec's bias, one on each line, for word2vec.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class WalksCommand implements Subcommand {
    @Option(
            names = "--length",
            order = 0,
            paramLabel = "N",
            description = "The vertices in a walk. It ends early at a sink. Default: 80.")
    int length = 80;

    @Option(
            names = "--per-vertex",
            order = 0,
            paramLabel = "N",
            description = "The walks from each vertex. Default: 10.")
    int perVertex = 10;

    @Option(names = "--p", order = 0, paramLabel = "P", description = "A step back counts 1/P. Default: 1.")
    double p = 1;

    @Option(
            names = "--q",
            order = 0,
            paramLabel = "Q",
            description = "A step away from the last vertex's neighbours counts 1/Q. Default: 1.")
    double q = 1;

    @Option(names = "--weighted", order = 0, description = "Follow edges in proportion to their weights.")
    boolean weighted;

    @Option(names = "--seed", order = 0, paramLabel = "S", description = "Chooses the walks. Default: 1.")
    long seed = 1;

    @Option(
            names = {"-o", "--output"},
            order = 0,
            paramLabel = "FILE",
            description = "A text file, perhaps .gz. Default: stdout.")
    Path output = Path.of("-");

    @Option(
            names = "--stats",
            order = 0,
            paramLabel = "FILE",
            description = "Write times and counts, also for each pass, as JSON.")
    @Nullable
    Path stats;

    @Option(
            names = "--timeout",
            order = 0,
            paramLabel = "SECONDS",
            description = "Fail if the walks take longer. Reading does not count.")
    @Nullable
    Double timeout;

    @Mixin
    GraphInput input = new GraphInput();

    @Override
    public void check() {
        input.check();
        OutputFiles.checkName(output, "text");
        OutputFiles.checkDistinct(output, stats);
        UsageChecks.requirePositive("--timeout", timeout);
        RandomWalks _ = settings();
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        OutputFiles.check(output, input.files());
        OutputFiles.check(stats, input.files());
        long start = System.nanoTime();
        try (Graph graph = input.read(terminal)) {
            TrialTimes times = new TrialTimes(Duration.ofNanos(System.nanoTime() - start));
            if (!weighted) {
                GraphInput.noteUnusedWeights(
                        graph, "--weighted follows them, and --no-weights silences this note", terminal);
            }
            OutputFiles.write(output, terminal, out -> times.add(walk(graph, out, terminal)));
            if (stats != null) {
                OutputFiles.write(stats, terminal, out -> times.writeJson(graph, out));
            }
        }
    }

    private Statistics walk(Graph graph, OutputStream out, Terminal terminal) throws IOException {
        Statistics run;
        try (ProgressDisplay bar = new ProgressDisplay(terminal)) {
            RunOptions options = RunOptions.defaults().oneOff(true);
            options = Terminal.isStream(output) ? options : options.progress(bar::showRounds);
            run = settings()
                    .write(graph, timeout == null ? options : options.timeout(UsageChecks.duration(timeout)), out);
        }
        long escaped = run.figures().getOrDefault("escaped_ids", 0.0).longValue();
        if (escaped > 0) {
            terminal.note("note: wrote the white space and the percent signs of "
                    + Formatting.count(escaped, "id", "ids") + " as in a URL, such as %20");
        }
        return run;
    }

    private RandomWalks settings() {
        return RandomWalks.defaults()
                .length(length)
                .perVertex(perVertex)
                .bias(p, q)
                .weighted(weighted)
                .seed(seed);
    }
}
