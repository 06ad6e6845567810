package dev.quoin.cli.options;

import dev.quoin.cli.terminal.Formatting;
import dev.quoin.core.Blocking;
import dev.quoin.core.Engine;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the engine and the policy, and tune them. */
public final class EngineFlags {
    /** Help lists these options after those of the output. */
    private static final int HELP_ORDER = 15;

    @Option(
            names = "--engine",
            order = HELP_ORDER,
            paramLabel = "E",
            description = "auto (the default), pull, wedge, grid or block.")
    Engine engine = Engine.AUTO;

    @Option(
            names = "--policy",
            order = HELP_ORDER,
            paramLabel = "P",
            description = "jacobi (synchronous), gauss-seidel, eager or prior.")
    @Nullable
    public String policy;

    @Option(
            names = "--ratio",
            order = HELP_ORDER,
            paramLabel = "R",
            description = "The share of the waiting blocks in a round of prior. Default: 0.25.")
    @Nullable
    Double ratio;

    @Option(
            names = "--block-size",
            order = HELP_ORDER,
            paramLabel = "N",
            description = "Connected blocks of at most N vertices; 1 for a vertex at a time.")
    @Nullable
    Integer blockSize;

    @Option(
            names = "--partition",
            order = HELP_ORDER,
            paramLabel = "FILE",
            description = "Take the blocks from a METIS partition file.")
    @Nullable
    public Path partition;

    @Option(
            names = "--inner-order",
            order = HELP_ORDER,
            paramLabel = "O",
            description = "Within a block: fixed, alternating or queue.")
    @Nullable
    InnerOrder innerOrder;

    @Option(
            names = "--inner-sweeps",
            order = HELP_ORDER,
            paramLabel = "N",
            description = "The most sweeps in one update of a block.")
    @Nullable
    Integer innerSweeps;

    @Option(names = "--precision", order = HELP_ORDER, paramLabel = "double|single", description = "Default: double.")
    Precision precision = Precision.DOUBLE;

    @Option(
            names = "--fullness-threshold",
            order = HELP_ORDER,
            paramLabel = "SHARE",
            description = "Pull over all edges when more than this share is active.")
    @Nullable
    Double fullnessThreshold;

    @Option(
            names = "--frontier-precision",
            order = HELP_ORDER,
            paramLabel = "N",
            description = "Edge vectors for each bit of the Wedge frontier. Default: 1.")
    @Nullable
    Integer frontierPrecision;

    @Option(
            names = "--square-windows",
            order = HELP_ORDER,
            description = "Stream the grid in square windows instead of stripes.")
    boolean squareWindows;

    @Option(
            names = "--row-order",
            order = HELP_ORDER,
            description = "Stream the grid row by row in a propagating program, even if all values fit.")
    boolean rowOrder;

    @Option(
            names = "--checkpoint",
            order = HELP_ORDER,
            paramLabel = "DIR",
            description = "Save the state here between rounds, and go on from it after a kill.")
    @Nullable
    Path checkpoint;

    @Option(
            names = "--timeout",
            order = HELP_ORDER,
            paramLabel = "SECONDS",
            description = "Fail if a run takes longer. Reading does not count.")
    @Nullable
    Double timeout;

    public void check() {
        UsageChecks.requirePositive("--timeout", timeout);
        Policy chosen = settings().policy().orElse(Policy.jacobi());
        boolean engineSupportsPolicy = switch (engine) {
            case AUTO, BLOCK -> true;
            case GRID -> !chosen.isDynamic();
            case PULL, WEDGE -> !isAsynchronous();
        };
        String engineName = "--engine " + Formatting.lowerCase(engine);
        UsageChecks.requireNotBoth(true, !engineSupportsPolicy, "--policy " + policy + " and " + engineName);
        UsageChecks.requireNotBoth(blockSize != null, partition != null, "--block-size and --partition");
        UsageChecks.requireNotBoth(
                blockSize != null || partition != null,
                engine != Engine.AUTO && engine != Engine.BLOCK,
                "blocks and " + engineName);
        if (ratio != null && !"prior".equalsIgnoreCase(policy)) {
            throw new IllegalArgumentException("--ratio needs --policy prior");
        }
    }

    /** Returns whether any option is set that only an algorithm running on an engine can use. */
    public boolean hasEngineOptions() {
        return engine != Engine.AUTO
                || squareWindows
                || rowOrder
                || Stream.of(
                                policy,
                                blockSize,
                                partition,
                                innerOrder,
                                innerSweeps,
                                fullnessThreshold,
                                frontierPrecision,
                                checkpoint)
                        .anyMatch(Objects::nonNull);
    }

    /** Returns whether any option is set that asks for the block engine or for asynchronous rounds. */
    public boolean hasBlockOptions() {
        return engine == Engine.BLOCK
                || isAsynchronous()
                || Stream.of(blockSize, partition, innerOrder, innerSweeps).anyMatch(Objects::nonNull);
    }

    /** Rejects the options that a wide program cannot follow. */
    public void checkForWideValues() {
        if (hasBlockOptions() || checkpoint != null) {
            throw new IllegalArgumentException(
                    "this algorithm runs on the engines pull, wedge and grid; leave out the options for policies, blocks and checkpoints");
        }
    }

    public boolean isAsynchronous() {
        return policy != null && !policy.equalsIgnoreCase("jacobi");
    }

    /** Returns the run options. Fails if the checkpoint folder or the partition file cannot be used. */
    public RunOptions options() throws IOException {
        if (checkpoint != null && !Files.isRegularFile(checkpoint)) {
            WholeFile.checkWritable(Files.createDirectories(checkpoint).resolve("checkpoint"));
        }
        return partition == null ? settings() : settings().blocking(Blocking.fromMetis(partition));
    }

    private RunOptions settings() {
        RunOptions options = RunOptions.defaults()
                .engine(engine)
                .precision(precision)
                .squareWindows(squareWindows)
                .rowOrder(rowOrder);
        options = policy == null ? options : options.policy(policy(policy));
        options = blockSize == null ? options : options.blocking(Blocking.connected(blockSize));
        options = innerOrder == null ? options : options.innerOrder(innerOrder);
        options = innerSweeps == null ? options : options.innerSweeps(innerSweeps);
        options = timeout == null ? options : options.timeout(UsageChecks.duration(timeout));
        options = checkpoint == null ? options : options.checkpoint(checkpoint);
        options = fullnessThreshold == null ? options : options.fullnessThreshold(fullnessThreshold);
        return frontierPrecision == null ? options : options.frontierPrecision(frontierPrecision);
    }

    private Policy policy(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "jacobi" -> Policy.jacobi();
            case "gauss-seidel" -> Policy.gaussSeidel();
            case "eager" -> Policy.eager();
            case "prior" -> ratio == null ? Policy.prior() : Policy.prior(ratio);
            default ->
                throw new IllegalArgumentException(
                        "--policy takes jacobi, gauss-seidel, eager or prior, not '" + name + "'");
        };
    }
}
