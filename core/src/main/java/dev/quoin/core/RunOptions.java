package dev.quoin.core;

import dev.quoin.core.runtime.StopCondition;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Options for running an algorithm. Immutable: each setter returns a changed copy. */
public final class RunOptions {
    private static final RunOptions DEFAULTS = new RunOptions(new Settings());

    private final Settings settings;

    /** A listener for the progress of a run. */
    public interface Progress {
        /**
         * Called from any thread, one call at a time, after each round and within long ones.
         *
         * @param done the number of finished rounds, plus the finished fraction of the current round
         * @param expected the total number of rounds, perhaps an estimate, or -1 if it is unknown
         */
        void roundsDone(double done, int expected);
    }

    private RunOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the defaults: the engine {@link Engine#AUTO}, double precision and no limits. */
    public static RunOptions defaults() {
        return DEFAULTS;
    }

    /** See {@link #engine(Engine)}. */
    public Engine engine() {
        return settings.engine;
    }

    /** Chooses the engine of a fold program. */
    public RunOptions engine(Engine engine) {
        return with(copy -> copy.engine = Objects.requireNonNull(engine));
    }

    /** See {@link #precision(Precision)}. */
    public Precision precision() {
        return settings.precision;
    }

    /** Chooses how a {@link DoubleProgram}'s values are stored. */
    public RunOptions precision(Precision precision) {
        return with(copy -> copy.precision = Objects.requireNonNull(precision));
    }

    /** Returns the fullness threshold, or empty if the engine chooses it. */
    public OptionalDouble fullnessThreshold() {
        return settings.fullnessThreshold;
    }

    /** Makes a round pull over all edges when more than {@code share} of them, from 0 to 1, have an active source. */
    public RunOptions fullnessThreshold(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the fullness threshold must lie from 0 to 1, not " + share);
        }
        return with(copy -> copy.fullnessThreshold = OptionalDouble.of(share));
    }

    /** See {@link #frontierPrecision(int)}. */
    public int frontierPrecision() {
        return settings.frontierPrecision;
    }

    /** Sets the number of edge vectors that one bit of the Wedge frontier stands for: a power of two. */
    public RunOptions frontierPrecision(int vectorsPerBit) {
        if (vectorsPerBit < 1 || Integer.bitCount(vectorsPerBit) != 1) {
            throw new IllegalArgumentException("the frontier precision must be a power of two, not " + vectorsPerBit);
        }
        return with(copy -> copy.frontierPrecision = vectorsPerBit);
    }

    /** See {@link #listener(Consumer)}. */
    public Consumer<Round> listener() {
        return settings.listener;
    }

    /**
     * Sets a listener that is called after each round, on the thread that called {@code run}. If it throws, the run
     * ends.
     */
    public RunOptions listener(Consumer<Round> listener) {
        return with(copy -> copy.listener = Objects.requireNonNull(listener));
    }

    /** Returns the policy, or empty if the algorithm chooses it. */
    public Optional<Policy> policy() {
        return settings.policy;
    }

    /**
     * Sets the scheduling policy. The block engine follows any policy, the grid engine Jacobi and Gauss-Seidel, and the
     * others only Jacobi. A propagating program ends with the same values under every policy. An accumulating program
     * converges to the same values, but except under Jacobi their last digits depend on the threads. A fold program
     * whose answer depends on its number of rounds always runs under Jacobi.
     */
    public RunOptions policy(Policy policy) {
        return with(copy -> copy.policy = Optional.of(policy));
    }

    /** Returns the blocking, or empty if the algorithm chooses it. */
    public Optional<Blocking> blocking() {
        return settings.blocking;
    }

    /**
     * Sets the block engine's blocks. The default is connected blocks of 128 vertices, or under Jacobi ranges of ids.
     */
    public RunOptions blocking(Blocking blocking) {
        return with(copy -> copy.blocking = Optional.of(blocking));
    }

    /** Returns the inner order, or empty if the algorithm chooses it. */
    public Optional<InnerOrder> innerOrder() {
        return settings.innerOrder;
    }

    /**
     * Sets the order of vertex updates within a block. The default is a queue under a dynamic policy, and otherwise
     * fixed.
     */
    public RunOptions innerOrder(InnerOrder order) {
        return with(copy -> copy.innerOrder = Optional.of(order));
    }

    /** Returns the limit on sweeps within a block, or empty if the algorithm chooses it. */
    public OptionalInt innerSweeps() {
        return settings.innerSweeps;
    }

    /**
     * Limits one update of a block to as many vertex updates as {@code sweeps} full sweeps would make. The update ends
     * earlier if the block converges. The default is 4.
     */
    public RunOptions innerSweeps(int sweeps) {
        if (sweeps < 1) {
            throw new IllegalArgumentException("a block needs at least one sweep, not " + sweeps);
        }
        return with(copy -> copy.innerSweeps = OptionalInt.of(sweeps));
    }

    /** See {@link #oneOff(boolean)}. */
    public boolean oneOff() {
        return settings.oneOff;
    }

    /**
     * With true, {@link Engine#AUTO} expects no further run on the graph, and builds no layout that this one would not
     * repay.
     */
    public RunOptions oneOff(boolean only) {
        return with(copy -> copy.oneOff = only);
    }

    /** See {@link #squareWindows(boolean)}. */
    public boolean squareWindows() {
        return settings.squareWindows;
    }

    /**
     * With true, the grid engine slides two equal windows over sources and targets. By default it uses stripes, which
     * read less.
     */
    public RunOptions squareWindows(boolean square) {
        return with(copy -> copy.squareWindows = square);
    }

    /** See {@link #rowOrder(boolean)}. */
    public boolean rowOrder() {
        return settings.rowOrder;
    }

    /**
     * With true, the grid engine streams a propagating program row by row when all values fit in memory, and not column
     * by column.
     */
    public RunOptions rowOrder(boolean byRows) {
        return with(copy -> copy.rowOrder = byRows);
    }

    /** Returns the checkpoint folder, or empty if no checkpoint is kept. */
    public Optional<Path> checkpoint() {
        return settings.checkpoint;
    }

    /**
     * Saves the values in {@code folder} between rounds, spending about a tenth of the run's time on that. After a
     * kill, the same program on the same graph resumes from there. The checkpoint is removed when the result is closed,
     * unless writing the result failed. Failures are {@link UncheckedIOException}s.
     */
    public RunOptions checkpoint(Path folder) {
        return with(copy -> copy.checkpoint = Optional.of(folder));
    }

    /** See {@link #progress(Progress)}. */
    public Progress progress() {
        return settings.progress;
    }

    /** Sets a listener for progress. By default there is none. If it throws, the run ends. */
    public RunOptions progress(Progress progress) {
        return with(copy -> copy.progress = Objects.requireNonNull(progress));
    }

    /** Returns the name that was given to {@link #weightColumn(String)}, if any. */
    public Optional<String> weightColumn() {
        return settings.weightColumn;
    }

    /**
     * Makes the run see the values in an edge column as the weights. They must be numbers, and none may be missing. The
     * first such run copies them, and the graph keeps the copy. The name {@code weight} stands for the weights
     * themselves.
     */
    public RunOptions weightColumn(String name) {
        return with(copy -> copy.weightColumn = Optional.of(name));
    }

    /** Returns the timeout, or empty if there is none. */
    public Optional<Duration> timeout() {
        return settings.timeout;
    }

    /** Sets the time after which a run throws {@link DeadlineException}. It includes the building of layouts. */
    public RunOptions timeout(Duration timeout) {
        long _ = StopCondition.nanos(timeout);
        return with(copy -> copy.timeout = Optional.of(timeout));
    }

    /** Returns the cancellation token, or empty if there is none. */
    public Optional<Cancellation> cancellation() {
        return settings.cancellation;
    }

    /** Makes the run stop once {@code cancellation} is cancelled. */
    public RunOptions cancellation(Cancellation cancellation) {
        return with(copy -> copy.cancellation = Optional.of(cancellation));
    }

    private RunOptions with(Consumer<Settings> change) {
        return new RunOptions(settings.changed(Settings.class, change));
    }

    private static final class Settings extends Copyable {
        Engine engine = Engine.AUTO;
        Precision precision = Precision.DOUBLE;
        OptionalDouble fullnessThreshold = OptionalDouble.empty();
        int frontierPrecision = 1;
        Consumer<Round> listener = _ -> {};
        Optional<Policy> policy = Optional.empty();
        Optional<Blocking> blocking = Optional.empty();
        Optional<InnerOrder> innerOrder = Optional.empty();
        OptionalInt innerSweeps = OptionalInt.empty();
        boolean squareWindows;
        boolean rowOrder;
        boolean oneOff;
        Optional<Path> checkpoint = Optional.empty();
        Optional<String> weightColumn = Optional.empty();
        Optional<Duration> timeout = Optional.empty();
        Optional<Cancellation> cancellation = Optional.empty();
        Progress progress = (_, _) -> {};
    }
}
