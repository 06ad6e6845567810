package dev.quoin.core;

import java.time.Duration;
import java.util.Objects;

/** Options for a {@link LiveGraph} that is kept in a folder. Immutable: each setter returns a changed copy. */
public final class DurableOptions {
    private static final DurableOptions DEFAULTS = new DurableOptions(Duration.ZERO, Resources.defaults());

    private final Duration syncInterval;
    private final Resources resources;

    private DurableOptions(Duration syncInterval, Resources resources) {
        this.syncInterval = syncInterval;
        this.resources = resources;
    }

    /** Returns the defaults: each batch is synced before it takes effect, and the default resources. */
    public static DurableOptions defaults() {
        return DEFAULTS;
    }

    /** See {@link #syncInterval(Duration)}. */
    public Duration syncInterval() {
        return syncInterval;
    }

    /**
     * Syncs the log in the background at this interval, or with zero before each batch takes effect. With
     * {@code ChronoUnit.FOREVER.getDuration()} it is left to {@link LiveGraph#sync()}. A killed process loses no batch
     * either way, but a power cut loses those since the last sync.
     */
    public DurableOptions syncInterval(Duration interval) {
        if (interval.isNegative()) {
            throw new IllegalArgumentException("the interval cannot be negative: " + interval);
        }
        return new DurableOptions(interval, resources);
    }

    /** See {@link #resources(Resources)}. */
    public Resources resources() {
        return resources;
    }

    /**
     * Sets the threads and the memory for {@link LiveGraph#open}. A graph that is given to {@link LiveGraph#create}
     * keeps its own.
     */
    public DurableOptions resources(Resources value) {
        return new DurableOptions(syncInterval, Objects.requireNonNull(value));
    }
}
