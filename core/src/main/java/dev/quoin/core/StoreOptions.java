package dev.quoin.core;

/** Options for writing a store. Immutable: each setter returns a changed copy. */
public final class StoreOptions {
    private static final StoreOptions DEFAULTS = new StoreOptions(false);

    private final boolean gridOnly;

    private StoreOptions(boolean gridOnly) {
        this.gridOnly = gridOnly;
    }

    /**
     * Returns the defaults: the store holds the graph's adjacency lists too, so that searches and queries start at
     * once.
     */
    public static StoreOptions defaults() {
        return DEFAULTS;
    }

    /** See {@link #gridOnly(boolean)}. */
    public boolean gridOnly() {
        return gridOnly;
    }

    /**
     * With true, leaves the adjacency lists out. The store is then a half to a third as large and quicker to write, and
     * each process that needs the lists builds them in memory.
     */
    public StoreOptions gridOnly(boolean only) {
        return new StoreOptions(only);
    }
}
