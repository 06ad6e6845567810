package dev.quoin.core;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** How to run an algorithm. Immutable: each setter returns a changed copy. */
public final class RunOptions {
    private static final RunOptions DEFAULTS = new RunOptions(new Settings());

    private final Settings settings;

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

    private RunOptions with(Consumer<Settings> change) {
        return new RunOptions(settings.changed(Settings.class, change));
    }

    private static final class Settings extends Copyable {
        Engine engine = Engine.AUTO;
        Precision precision = Precision.DOUBLE;
        OptionalDouble fullnessThreshold = OptionalDouble.empty();
        int frontierPrecision = 1;
        Consumer<Round> listener = _ -> {};
    }
}
