package dev.quoin.core.query;

import dev.quoin.core.Query;
import dev.quoin.core.graph.Gate;
import dev.quoin.core.graph.Site;
import dev.quoin.core.live.Edition;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The open queries of one graph or live graph. Thread-safe. */
public final class Queries implements AutoCloseable {
    final Site site;
    final Gate gate;

    /** These two start and end each call. */
    final Supplier<Edition> hold;

    final Consumer<Edition> release;

    private final Set<OpenQuery> open = ConcurrentHashMap.newKeySet();

    public Queries(Site site, Gate gate, Supplier<Edition> hold, Consumer<Edition> release) {
        this.site = site;
        this.gate = gate;
        this.hold = hold;
        this.release = release;
    }

    /** {@code recorded} tells whether its calls count in the metrics. */
    public Query open(boolean recorded) {
        gate.enter();
        try {
            OpenQuery query = new OpenQuery(this, site.desks.take(), recorded);
            open.add(query);
            return query;
        } finally {
            gate.leave();
        }
    }

    @Override
    public void close() {
        open.forEach(OpenQuery::close);
    }

    void closed(OpenQuery query, Desk desk) {
        open.remove(query);
        site.desks.giveBack(desk);
    }
}
