package dev.quoin.core.live;

import dev.quoin.core.Metrics;
import dev.quoin.core.graph.Holds;
import dev.quoin.core.graph.Layouts;
import dev.quoin.core.graph.Site;
import dev.quoin.memory.workers.Watch;
import dev.quoin.partitioner.edges.Weighting;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One immutable state of a graph. It holds its base and its patches until the last hold on it goes. Thread-safe. */
public final class Edition {
    /**
     * What the changes have made of the base's counts.
     *
     * @param negativeArcs beyond those of the base
     * @param changes the arcs and vertices that were changed since the base
     * @param weighting holds every weight exactly
     */
    public record Totals(long edges, long negativeArcs, long changes, boolean weighted, Weighting weighting) {}

    public final Holds holds = new Holds(this::free);

    private final Site site;
    private final Layouts base;
    private final Names names;
    private final @Nullable Patches patches;
    private final int version;
    private final Totals totals;

    /** Hears that an edition with changes was built whole. */
    private final Consumer<Edition> built;

    private final Lock building = new ReentrantLock();
    private volatile @Nullable Layouts whole;

    private Edition(
            Site site, Names names, @Nullable Patches patches, int version, Totals totals, Consumer<Edition> built) {
        this.site = site;
        this.base = names.base();
        this.names = names;
        this.patches = patches;
        this.version = version;
        this.totals = totals;
        this.built = built;
        whole = patches == null ? base : null;
    }

    /** An edition without changes, which takes over one hold on {@code base}. */
    public static Edition of(Layouts base, Site site, Consumer<Edition> built) {
        return new Edition(
                site,
                Names.of(base),
                null,
                0,
                new Totals(
                        base.facts().edges(),
                        0,
                        0,
                        base.facts().weighted(),
                        base.contents().edges().grid().weighting()),
                built);
    }

    /** The edition after this one, which takes over one hold on {@code changed}. */
    Edition next(Names renamed, Patches changed, Totals counted) {
        base.holds.take();
        return new Edition(site, renamed, changed, version + 1, counted, built);
    }

    public Layouts base() {
        return base;
    }

    public Names names() {
        return names;
    }

    /** Null if there are no changes. */
    @Nullable
    Patches patches() {
        return patches;
    }

    /** The number of batches since the base. */
    int version() {
        return version;
    }

    public Totals totals() {
        return totals;
    }

    public boolean hasNegativeWeight() {
        return base.adjacencies().negativeArcs() + totals.negativeArcs() > 0;
    }

    public boolean isWhole() {
        return whole != null;
    }

    /** The edition as a built graph. If it has changes, the first call builds that. */
    public Layouts whole() {
        Layouts ready = whole;
        if (ready != null) {
            return ready;
        }
        // The hold lasts even if the user's snapshot is closed meanwhile.
        if (!holds.tryTake()) {
            throw new IllegalStateException("the graph is closed");
        }
        try {
            Watch.lock(building);
            try {
                return buildOnce();
            } finally {
                building.unlock();
            }
        } finally {
            holds.release();
        }
    }

    private Layouts buildOnce() {
        Layouts ready = whole;
        if (ready == null) {
            ready = site.meters.time(
                    Metrics.Operation.COMPACTION, totals.changes() + " changes", () -> Compaction.build(this, site));
            whole = ready;
            built.accept(this);
        }
        return ready;
    }

    private void free() {
        Layouts ready = whole;
        if (patches != null) {
            patches.holds.release();
            if (ready != null) {
                ready.holds.release();
            }
        }
        base.holds.release();
    }
}
