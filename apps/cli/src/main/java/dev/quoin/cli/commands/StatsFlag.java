package dev.quoin.cli.commands;

import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --stats} of a command that computes a table once. */
public final class StatsFlag {
    @Option(
            names = "--stats",
            order = 10,
            paramLabel = "FILE",
            description = "Write the method and the times of a table of many answers, as JSON.")
    @Nullable
    Path file;

    private long startNanos;

    public boolean isSet() {
        return file != null;
    }

    public void check(Path output) {
        OutputFiles.checkDistinct(output, file);
    }

    /** Checks the file, and starts the clock for reading the graph. */
    public void start(List<Path> inputs) throws IOException {
        OutputFiles.check(file, inputs);
        startNanos = System.nanoTime();
    }

    /** Writes the statistics of a run that has just ended, if they are wanted. */
    public void write(Graph graph, Statistics run, Terminal terminal) throws IOException {
        if (file != null) {
            TrialTimes times = new TrialTimes(Duration.ofNanos(System.nanoTime() - startNanos)
                    .minus(run.time())
                    .minus(run.layoutTime()));
            times.add(run);
            OutputFiles.write(file, terminal, out -> times.writeJson(graph, out));
        }
    }
}
