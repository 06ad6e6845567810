package dev.quoin.core.graph;

import dev.quoin.core.query.QueryRegistry;
import dev.quoin.core.runtime.CloseGuard;
import dev.quoin.core.runtime.MemoryScope;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What a graph or a snapshot must release when it is closed. It is apart from the {@link OpenGraph}, so that it can
 * also be released after that was forgotten. Thread-safe.
 */
final class GraphHoldings {
    private final MemoryScope scope;
    private final CloseGuard closeGuard;
    private final QueryRegistry queries;
    private final Runnable release;
    private final List<GraphHoldings> dependents = new CopyOnWriteArrayList<>();
    private final AtomicBoolean closing = new AtomicBoolean();

    /**
     * {@code release} gives up a snapshot's reference to its version, or closes the whole runtime of any other graph.
     */
    GraphHoldings(MemoryScope scope, CloseGuard closeGuard, QueryRegistry queries, Runnable release) {
        this.scope = scope;
        this.closeGuard = closeGuard;
        this.queries = queries;
        this.release = release;
    }

    /** Has another graph closed before this one. */
    void addDependent(GraphHoldings other) {
        dependents.add(other);
        if (closing.get()) {
            other.close();
        }
    }

    boolean isOpen() {
        return !closeGuard.isClosed();
    }

    void close() {
        if (closeDependents()) {
            release.run();
        }
    }

    /** Stops the graph's runs, and closes its results and queries. Returns false if the graph was already closed. */
    boolean closeDependents() {
        if (closing.getAndSet(true)) {
            return false;
        }
        closeGuard.close();
        dependents.forEach(GraphHoldings::close);
        queries.close();
        scope.region().close();
        return true;
    }
}
