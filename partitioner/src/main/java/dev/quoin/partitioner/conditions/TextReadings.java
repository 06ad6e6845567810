package dev.quoin.partitioner.conditions;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text columns of one graph as numbers, times or booleans, and keeps each reading for later conditions.
 * Thread-safe.
 */
public final class TextReadings {
    private record Key(
            TextIds dictionary,
            TextMeaning meaning,
            @Nullable Boolean convention) {}

    private record Request(
            String column,
            boolean ofEdges,
            TextMeaning meaning,
            @Nullable Boolean convention) {}

    /** What settled conditions have asked for. */
    private final Set<Request> requests = ConcurrentHashMap.newKeySet();

    private final boolean fileHasDecimalCommas;
    private final Map<Key, TextReading> readings = new ConcurrentHashMap<>();
    private final Map<Key, Lock> locks = new ConcurrentHashMap<>();
    private final Set<String> reported = ConcurrentHashMap.newKeySet();
    private final Region region;
    private final @Nullable Supplier<Adjacency> undirectedRows;

    /**
     * @param details how the graph was read
     * @param region holds the readings, and must live as long as the columns are compared
     * @param undirectedRows gives the rows if an edge column has a value for both arcs of an edge, and is null
     *     otherwise
     */
    public TextReadings(Map<String, String> details, Region region, @Nullable Supplier<Adjacency> undirectedRows) {
        fileHasDecimalCommas = "comma".equals(details.get(ReadReport.DECIMAL_MARK));
        this.region = region;
        this.undirectedRows = undirectedRows;
    }

    /** Logs a note about these columns, unless that was done before. */
    public void logOnce(String note) {
        if (reported.add(note)) {
            System.getLogger("dev.quoin").log(System.Logger.Level.WARNING, note);
        }
    }

    /** Reads what queries have needed of an earlier form of the same graph, so that they need not wait for it. */
    public void prepareLike(TextReadings earlier, GraphColumns columns) {
        for (Request request : earlier.requests) {
            List<Column> side = request.ofEdges ? columns.out() : columns.vertices();
            Column column = side.get(Column.find(Column.names(side), request.column));
            TextReading _ = settled(column, request.ofEdges, request.meaning, request.convention);
        }
    }

    /** As {@link #of}, for a convention that the values may have shown before. */
    TextReading settled(Column column, boolean ofEdges, TextMeaning meaning, @Nullable Boolean convention) {
        requests.add(new Request(column.name(), ofEdges, meaning, convention));
        TextReading shown = readings.get(new Key(Objects.requireNonNull(column.dictionary()), meaning, null));
        return shown != null && Objects.equals(shown.convention(), convention)
                ? shown
                : of(column, ofEdges, meaning, convention);
    }

    /**
     * Returns a column's reading under a {@linkplain SpelledValue convention}, or under the one that its values show if
     * that is null.
     */
    TextReading of(Column column, boolean ofEdges, TextMeaning meaning, @Nullable Boolean convention) {
        Key key = new Key(Objects.requireNonNull(column.dictionary()), meaning, convention);
        TextReading known = readings.get(key);
        if (known != null) {
            return known;
        }
        Lock lock = locks.computeIfAbsent(key, _ -> new ReentrantLock());
        CancellationCheck.lock(lock);
        try {
            known = readings.get(key);
            known = known != null ? known : read(column, ofEdges, key);
            readings.put(key, known);
            return known;
        } finally {
            lock.unlock();
        }
    }

    private TextReading read(Column column, boolean ofEdges, Key key) {
        Region memory = region.child();
        try {
            return new TextReading(
                    column,
                    key.meaning,
                    key.convention,
                    fileHasDecimalCommas && key.meaning == TextMeaning.NUMBERS,
                    visitor -> visitRows(column, ofEdges, visitor),
                    memory);
        } catch (RuntimeException | Error e) {
            memory.close();
            throw e;
        }
    }

    private void visitRows(Column column, boolean ofEdges, LongConsumer visitor) {
        if (!ofEdges || undirectedRows == null) {
            LongStream.range(0, column.codes().size() / column.encoding().width())
                    .forEach(visitor);
            return;
        }
        Adjacency rows = undirectedRows.get();
        int row = 0;
        for (long arc = 0; arc < rows.arcs(); arc++) {
            while (rows.end(row) <= arc) {
                row++;
            }
            SpillableArray.step(arc, region);
            if (rows.columns().get(arc) >= row) {
                visitor.accept(arc);
            }
        }
    }
}
