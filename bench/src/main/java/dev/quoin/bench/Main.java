package dev.quoin.bench;

import java.io.IOException;
import java.util.Objects;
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
            Suite.class,
            Loading.class,
            OutOfCore.class,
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
        org.openjdk.jmh.Main.main(arguments == null ? new String[0] : arguments);
    }
}
