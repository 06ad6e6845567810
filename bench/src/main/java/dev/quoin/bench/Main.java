package dev.quoin.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code ./benchmark}. Each command prints tables in Markdown. */
@Command(
        name = "benchmark",
        description = "Quoin's benchmarks.",
        subcommands = {
            Scoreboard.class,
            TextJobs.class,
            StoreJobs.class,
            TextIdLoading.class,
            Engines.class,
            WedgeSweep.class,
            BetweennessBenchmark.class,
            UserTraversals.class,
            MeasureTimes.class,
            WideValues.class,
            FilterCosts.class,
            RouteTimes.class,
            ManyRoutes.class,
            PathsAndBridges.class,
            Growth.class,
            Latency.class,
            LiveWrites.class,
            LiveCosts.class,
            KeptUpdates.class,
            SlidingWindow.class,
            Embedding.class,
            Cycles.class,
            OutOfCore.class,
            LargeGraph.class,
            SmallBudget.class,
            Scaling.class,
            Programs.class,
            Partitioning.class,
            BlockClaims.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        CommandLine parser = new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true);
        Objects.requireNonNull(parser.getSubcommands().get("kernels")).setUnmatchedOptionsArePositionalParams(true);
        System.exit(parser.execute(args));
    }

    @Command(description = "Each kernel at each vector width, and scalar, under JMH. Other arguments go to JMH.")
    void kernels(@Parameters(paramLabel = "JMH_ARGUMENT") String @Nullable [] arguments) throws IOException {
        org.openjdk.jmh.Main.main(Stream.concat(
                        Stream.of("-e", "QueryBenchmarks"),
                        Stream.ofNullable(arguments).flatMap(Arrays::stream))
                .toArray(String[]::new));
    }

    @Command(description = "The heap that each kind of query allocates, under JMH.")
    void garbage() throws IOException {
        org.openjdk.jmh.Main.main(new String[] {"QueryBenchmarks", "-prof", "gc"});
    }
}
