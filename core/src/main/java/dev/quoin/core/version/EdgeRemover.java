package dev.quoin.core.version;

import dev.quoin.core.Direction;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.ColumnLimit;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.conditions.ConditionBinder;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.conditions.TextReadings;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a removal by a condition into the removals of particular edges, in the middle of a batch. Only those are
 * logged, so a follower or a replay needs no index, and cannot read the condition in another way. Not thread-safe.
 */
final class EdgeRemover implements ExpiryIndex.Visitor {
    /** A bound on the heap that a pair takes here, and in the copies of the batch that are logged. */
    private static final int HEAP_BYTES_PER_PAIR = 128;

    private final GraphVersion previous;
    private final PatchLog log;
    private final int vertices;
    private final EdgeCondition condition;
    private final NeighbourCursor cursor = new NeighbourCursor(CancellationCheck::check);
    private final VertexPairs candidates = new VertexPairs();

    /** Takes the edges between two vertices that are to be removed. */
    interface Removal {
        /**
         * {@code listed} has the {@linkplain ValueEditor#identity identities} of the edges, or is empty if all are
         * removed.
         */
        void remove(int source, int target, Set<ByteBuffer> listed);
    }

    /**
     * Works on the version after {@code previous}, as far as it is in the log. That has {@code vertices} vertex
     * numbers.
     */
    EdgeRemover(GraphVersion previous, PatchLog log, int vertices, Condition condition) {
        this.previous = previous;
        this.log = log;
        this.vertices = vertices;
        TextReadings readings = previous.base().textReadings();
        this.condition = new EdgeCondition(
                condition,
                previous,
                new ConditionBinder(previous.runtime().kernels(false), readings, Notation.UNKNOWN, readings::logOnce));
        cursor.select(previous, log, previous.number() + 1, Direction.FORWARD);
    }

    void forEach(Removal removal) {
        ColumnLimit limit = chooseLimit();
        if (limit != null) {
            index(limit).search(limit, previous, log, this);
        } else {
            scan();
        }
        candidates.sortDistinct();
        for (int i = 0; i < candidates.size(); i++) {
            if (i % RowPrefetcher.PAIRS == 0) {
                prefetchFrom(i);
            }
            int source = VertexPairs.source(candidates.get(i));
            int target = VertexPairs.target(candidates.get(i));
            long passing = 0;
            long all = 0;
            for (cursor.open(source, target); cursor.next(); all += cursor.to - cursor.from) {
                for (long at = cursor.from; at < cursor.to; at += Long.SIZE) {
                    passing += Long.bitCount(condition.passing(cursor, at, (int) Math.min(Long.SIZE, cursor.to - at)));
                }
            }
            if (passing > 0) {
                removal.remove(source, target, passing == all ? Set.of() : identities(source, target));
            }
        }
    }

    @Override
    public boolean visitStored(int source, int target, long arc) {
        boolean passes = condition.predicate.mask(
                        previous.base().data().columns().out(),
                        cursor.baseRows().unchecked().weights(),
                        arc,
                        1)
                != 0;
        if (passes) {
            addCandidate(source, target);
        }
        return passes;
    }

    @Override
    public void visitAdded(int source, int target) {
        addCandidate(source, target);
    }

    private void prefetchFrom(int first) {
        for (int i = first; i < Math.min(candidates.size(), first + RowPrefetcher.PAIRS); i++) {
            log.prefetcher.add(VertexPairs.source(candidates.get(i)), VertexPairs.target(candidates.get(i)));
        }
        log.prefetcher.run();
    }

    /** Prefers an upper bound on a time, and then any upper bound, since a window moves that way. */
    private @Nullable ColumnLimit chooseLimit() {
        List<Column> columns = previous.base().data().columns().out();
        ColumnLimit best = null;
        int bestRank = -1;
        for (ColumnLimit limit : condition.predicate.limits()) {
            boolean isTime = limit.column() != ColumnLimit.WEIGHT
                    && columns.get(limit.column()).type() == ValueType.TIME;
            int rank = (limit.upper() ? 2 : 0) + (isTime ? 1 : 0);
            if (rank > bestRank) {
                best = limit;
                bestRank = rank;
            }
        }
        return best;
    }

    private ExpiryIndex index(ColumnLimit limit) {
        ExpiryIndex known = ExpiryIndex.find(previous, limit);
        if (known != null) {
            return known;
        }
        // A timeout does not stop this, since batches with a short one could then never succeed.
        ExpiryIndex index = CancellationCheck.during(
                previous.runtime().closeGuard::requireOpen, () -> new ExpiryIndex(previous.base(), limit));
        try {
            // If this batch fails, the added arcs that it has removed so far come back.
            for (int version = previous.number(); version <= previous.number() + 1; version++) {
                log.forEachPairWithAddedArcs(
                        vertices,
                        version,
                        (source, target, added) -> index.added(log, source, target, added, PatchLog.NONE));
            }
        } catch (RuntimeException | Error e) {
            index.discard(previous);
            throw e;
        }
        previous.expiryIndexes().add(index);
        return index;
    }

    private void scan() {
        CheckedRows side = previous.base().rows().out();
        Adjacency rows = side.unchecked();
        List<Column> columns = previous.base().data().columns().out();
        for (long first = 0; first < rows.arcs(); first += Long.SIZE) {
            CancellationCheck.checkAt(first);
            int count = (int) Math.min(Long.SIZE, rows.arcs() - first);
            side.accessArcs(first, first + count);
            for (long bits = condition.predicate.mask(columns, rows.weights(), first, count);
                    bits != 0;
                    bits &= bits - 1) {
                long arc = first + Long.numberOfTrailingZeros(bits);
                addCandidate(side.rowOf(arc), rows.columns().get(arc));
            }
        }
        log.forEachPairWithAddedArcs(
                vertices, previous.number() + 1, (source, target, _) -> addCandidate(source, target));
    }

    private void addCandidate(int source, int target) {
        if (candidates.size() % 1024 == 1023
                && candidates.size()
                        > Math.min(Runtime.getRuntime().maxMemory(), Integer.MAX_VALUE) / HEAP_BYTES_PER_PAIR) {
            throw new IllegalArgumentException(
                    "a batch is held on the heap, and this one would remove too many edges for that; remove them in several batches");
        }
        candidates.add(
                previous.base().counts().directed()
                        ? VertexPairs.of(source, target)
                        : VertexPairs.unordered(source, target));
    }

    private Set<ByteBuffer> identities(int source, int target) {
        List<Column> columns = previous.base().data().columns().out();
        Set<ByteBuffer> identities = new LinkedHashSet<>();
        cursor.filter(condition);
        for (cursor.open(source, target); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                identities.add(ValueEditor.identity(
                        cursor.weight(at),
                        cursor.isInBase() || columns.isEmpty()
                                ? ValueEditor.baseValues(columns, at)
                                : ValueEditor.values(columns, cursor.loadAddedValues(new ValueRow()))));
            }
        }
        cursor.filter(null);
        return identities;
    }
}
