package dev.quoin.core;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** How to run an algorithm. Immutable: each setter returns a changed copy. */
public final class RunOptions {
    private static final RunOptions DEFAULTS = new RunOptions(new Settings());

    private final Settings settings;

    /** Hears how far a run is. */
    public interface Progress {
        /**
         * Called from any thread, one call at a time, after each round and within long ones.
         *
         * @param done the rounds that are done, and the share of the present one
         * @param expected the rounds in all, perhaps an estimate; -1 if that cannot be told
         */
        void roundsDone(double done, int expected);
    }

    private RunOptions(Settings settings) {
        this.settings = settings;
    }

    public static RunOptions defaults() {
        return DEFAULTS;
    }

    public Engine engine() {
        return settings.engine;
    }

    public RunOptions engine(Engine engine) {
        return with(copy -> copy.engine = Objects.requireNonNull(engine));
    }

    public Precision precision() {
        return settings.precision;
    }

    public RunOptions precision(Precision precision) {
        return with(copy -> copy.precision = Objects.requireNonNull(precision));
    }

    /** Empty if the engine chooses. */
    public OptionalDouble fullnessThreshold() {
        return settings.fullnessThreshold;
    }

    /** A round pulls over all edges when more than this share of them, from 0 to 1, have an active source. */
    public RunOptions fullnessThreshold(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the fullness threshold must lie from 0 to 1, not " + share);
        }
        return with(copy -> copy.fullnessThreshold = OptionalDouble.of(share));
    }

    public int frontierPrecision() {
        return settings.frontierPrecision;
    }

    /** The edge vectors that a bit of the Wedge frontier stands for: a power of two. */
    public RunOptions frontierPrecision(int vectorsPerBit) {
        if (vectorsPerBit < 1 || Integer.bitCount(vectorsPerBit) != 1) {
            throw new IllegalArgumentException("the frontier precision must be a power of two, not " + vectorsPerBit);
        }
        return with(copy -> copy.frontierPrecision = vectorsPerBit);
    }

    public Consumer<Round> listener() {
        return settings.listener;
    }

    /** Hears of each round when it ends, on the thread that called {@code run}. What it throws ends the run. */
    public RunOptions listener(Consumer<Round> listener) {
        return with(copy -> copy.listener = Objects.requireNonNull(listener));
    }

    /** Empty if the engine chooses. */
    public Optional<Boolean> asynchronous() {
        return settings.asynchronous;
    }

    /**
     * Whether the grid engine shows new values to the rest of the same round, which takes fewer rounds. A propagating program
     * ends with the same values either way; an accumulating one converges to the same, but its rounding then depends on the
     * threads. A program whose answer depends on its number of rounds always runs synchronously.
     */
    public RunOptions asynchronous(boolean sooner) {
        return with(copy -> copy.asynchronous = Optional.of(sooner));
    }

    public boolean squareWindows() {
        return settings.squareWindows;
    }

    /** With true, the grid engine slides two equal windows over sources and targets. By default it uses stripes, which read less. */
    public RunOptions squareWindows(boolean square) {
        return with(copy -> copy.squareWindows = square);
    }

    public Optional<Path> checkpoint() {
        return settings.checkpoint;
    }

    /**
     * Saves the values in this folder between rounds, for about a tenth of the time, and removes them when the result is closed, unless writing it failed. The same
     * program on the same graph goes on from there after a kill. Failures are {@link UncheckedIOException}s.
     */
    public RunOptions checkpoint(Path folder) {
        return with(copy -> copy.checkpoint = Optional.of(folder));
    }

    public Progress progress() {
        return settings.progress;
    }

    public RunOptions progress(Progress progress) {
        return with(copy -> copy.progress = Objects.requireNonNull(progress));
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
        Optional<Boolean> asynchronous = Optional.empty();
        boolean squareWindows;
        Optional<Path> checkpoint = Optional.empty();
        Progress progress = (_, _) -> {};
    }
}
