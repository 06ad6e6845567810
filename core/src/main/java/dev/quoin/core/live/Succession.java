package dev.quoin.core.live;

import dev.quoin.core.Graph;
import dev.quoin.core.Metrics;
import dev.quoin.core.Query;
import dev.quoin.core.graph.Adjacencies;
import dev.quoin.core.graph.Layouts;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.graph.Site;
import dev.quoin.core.graph.Stop;
import dev.quoin.core.query.Queries;
import dev.quoin.memory.workers.Watch;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The editions of a live graph, of which one is current. Readers never wait; writers take turns. */
public final class Succession implements AutoCloseable {
    /** Compaction starts by itself once one arc in so many has changed, and at least so many. */
    private static final int ARCS_PER_CHANGE = 128;

    private static final int FEWEST_CHANGES = 1 << 14;

    /** Keeps small what the changes made during a compaction take of the heap. */
    private static final int EDITS_PER_REPLAY = 1 << 14;

    private final Site site;
    private final Queries queries;
    private final Lock writing = new ReentrantLock();
    private final AtomicBoolean compacting = new AtomicBoolean();
    private volatile Edition current;

    /** After a failure, the number of changes at which compaction is tried again. */
    private volatile long retryAt;

    /** Takes over the site, and one hold on an edition without changes. */
    public Succession(Site site, Edition first) {
        this.site = site;
        current = unchanged(first.base());
        first.holds.release();
        queries = new Queries(site, site.gate, this::hold, edition -> edition.holds.release(site.keeper));
    }

    public Query query() {
        return queries.open(true);
    }

    public Graph snapshot() {
        return new Stop(site.gate).guard("the snapshot", () -> OpenGraph.snapshot(site, hold()));
    }

    public Metrics metrics() {
        return site.meters;
    }

    public void apply(Edits edits) {
        Edition next = site.meters.time(
                Metrics.Operation.BATCH,
                edits.list().size() + " changes",
                () -> new Stop(site.gate).guard("the batch", () -> {
                    Watch.lock(writing);
                    try {
                        return edits.list().isEmpty() ? current : swap(Editor.apply(current, edits, site));
                    } finally {
                        writing.unlock();
                    }
                }));
        long arcs = next.base().contents().edges().grid().arcCount();
        if (next.totals().changes() >= Math.max(retryAt, Math.max(FEWEST_CHANGES, arcs / ARCS_PER_CHANGE))) {
            adoptInBackground(next);
        }
    }

    public void compact() {
        // Another compaction may replace the base first, with fewer of the changes.
        for (boolean done = false; !done; ) {
            done = new Stop(site.gate).guard("the compaction", () -> adopt(hold()));
        }
    }

    @Override
    public void close() {
        site.close();
        queries.close();
    }

    private Edition hold() {
        Edition edition = current;
        while (!edition.holds.tryTake()) {
            edition = current;
        }
        return edition;
    }

    private Edition unchanged(Layouts base) {
        base.holds.take();
        return Edition.of(base, site, this::adoptInBackground);
    }

    private Edition swap(Edition next) {
        Edition old = current;
        current = next;
        old.holds.release();
        return next;
    }

    private void adoptInBackground(Edition edition) {
        if (edition.base() != current.base() || compacting.getAndSet(true)) {
            return;
        }
        if (!edition.holds.tryTake()) {
            compacting.set(false);
            return;
        }
        site.keeper.execute(() -> {
            try {
                boolean _ = new Stop(site.gate).guard("the compaction", () -> adopt(edition));
            } catch (RuntimeException e) {
                retryAt = 2 * edition.totals().changes();
                if (!site.gate.isClosed()) {
                    System.getLogger("dev.quoin")
                            .log(System.Logger.Level.WARNING, "Changes are kept as patches for now: " + e.getMessage());
                }
            } finally {
                compacting.set(false);
            }
        });
    }

    /** Makes an edition, built whole, the base of the current one, and gives up a hold on it. Fails if its own base is outdated. */
    private boolean adopt(Edition edition) {
        try {
            if (edition.patches() == null) {
                return true;
            }
            Layouts whole = edition.whole();
            Adjacencies _ = whole.adjacencies();
            Watch.lock(writing);
            try {
                if (edition.base() != current.base()) {
                    return whole == current.base();
                }
                Edition _ = swap(replay(edition, whole));
                retryAt = 0;
                return true;
            } finally {
                writing.unlock();
            }
        } finally {
            edition.holds.release();
        }
    }

    /** What has changed since an edition, on top of that edition built whole. */
    private Edition replay(Edition since, Layouts whole) {
        Edition rebased = unchanged(whole);
        try {
            for (Iterator<List<Edit>> pieces = changesSince(since)
                            .gather(Gatherers.windowFixed(EDITS_PER_REPLAY))
                            .iterator();
                    pieces.hasNext(); ) {
                Edition before = rebased;
                rebased = Editor.apply(
                        before,
                        new Edits(
                                pieces.next(),
                                current.names().text(),
                                current.totals().weighted()),
                        site);
                before.holds.release();
            }
            return rebased;
        } catch (RuntimeException | Error e) {
            rebased.holds.release();
            throw e;
        }
    }

    private Stream<Edit> changesSince(Edition since) {
        Names names = current.names();
        Patches log = Objects.requireNonNull(current.patches());
        boolean directed = names.base().facts().directed();
        Stream<Edit> edges = log.newest()
                .filter(entry -> Patches.keyOf(entry) % 2 == 0)
                .boxed()
                .mapMulti((entry, edits) -> {
                    int vertex = (int) (Patches.keyOf(entry) / 2);
                    for (int first = entry.intValue() + Patches.HEADER, at = first;
                            at < log.end(entry.intValue());
                            at++) {
                        int neighbour = log.columns.get(at);
                        if (log.versions.get(at) > since.version() && (directed || neighbour >= vertex)) {
                            if (at == first || log.columns.get(at - 1L) != neighbour) {
                                edits.accept(Edit.removal(names.id(vertex), names.id(neighbour)));
                            }
                            if (!Double.isNaN(log.weights.get(at))) {
                                edits.accept(Edit.addition(names.id(vertex), names.id(neighbour), log.weights.get(at)));
                            }
                        }
                    }
                });
        return Stream.concat(
                IntStream.range(since.names().count(), names.count()).mapToObj(vertex -> Edit.vertex(names.id(vertex))),
                edges);
    }
}
