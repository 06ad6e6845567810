package dev.quoin.formats.readers;

import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.read.StringIds;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edges of one Parquet file on all workers. They take turns to get decoded rows, and then each adds its own.
 */
final class ParquetEdges {
    static final int ROWS_PER_TASK = 1 << 14;

    /** The cursors over the same rows. */
    record Cursors(
            ParquetCursor sources,
            ParquetCursor targets,
            @Nullable ParquetCursor weights,
            ParquetValues values) {
        Cursors take(int rows) {
            return new Cursors(
                    sources.take(rows),
                    targets.take(rows),
                    weights == null ? null : weights.take(rows),
                    values.take(rows));
        }
    }

    /** Some rows, the first of which has the number {@code before + 1}. */
    private record Task(Cursors cursors, long before, int rows) {}

    private final ReadState state;
    private final String file;
    private final boolean bipartite;
    private final Cursors all;
    private long rowsTaken;
    private long faultyRow;
    private @Nullable String fault;

    ParquetEdges(ReadState state, String file, boolean bipartite, Cursors all) {
        this.state = state;
        this.file = file;
        this.bipartite = bipartite;
        this.all = all;
    }

    /**
     * Reads so many rows, or throws for the first that is faulty. {@code progress} hears of the share that is taken,
     * one call at a time.
     */
    void read(long rows, DoubleConsumer progress) throws BadInputException {
        state.workers.repeat(Math.clamp(rows / ROWS_PER_TASK, 1, state.workers.threads()), lane -> {
            Task task = take(rows, progress);
            if (task != null) {
                add(task, state.sink(lane));
            }
            return task != null;
        });
        if (fault != null) {
            throw new BadInputException(file, "row " + faultyRow + ": " + fault);
        }
    }

    private synchronized @Nullable Task take(long rows, DoubleConsumer progress) {
        long before = rowsTaken;
        if (before == rows || fault != null) {
            return null;
        }
        int count = (int) Math.min(ROWS_PER_TASK, rows - before);
        // If the decoding fails, no other worker may try the broken file again.
        rowsTaken = rows;
        Task task = new Task(all.take(count), before, count);
        progress.accept((double) (before + count) / (double) rows);
        rowsTaken = before + count;
        return task;
    }

    private void add(Task task, EdgeSink sink) {
        Cursors cursors = task.cursors;
        ParquetColumn sources = cursors.sources.stored();
        ParquetColumn targets = cursors.targets.stored();
        if (sources != null
                && targets != null
                && cursors.weights == null
                && !bipartite
                && state.columns.edges() == null
                && state.list() == null
                && sources.holdsPlainIds(task.rows)
                && targets.holdsPlainIds(task.rows)) {
            addPlainEdges(sources, targets, task.rows, sink);
            return;
        }
        StringIds strings = new StringIds();
        int done = 0;
        try {
            for (; done < task.rows; done++) {
                addEdge(cursors, sink, strings);
                if (cursors.values.any()) {
                    cursors.values.copyNext(sink.edgeValues(), false);
                }
            }
            finish(strings);
        } catch (BadRowException e) {
            fail(task.before + done + 1, String.valueOf(e.getMessage()));
        }
    }

    private static void addPlainEdges(ParquetColumn sources, ParquetColumn targets, int rows, EdgeSink sink) {
        for (int left = rows, count; left > 0; left -= count) {
            Arcs arcs = sink.plainEdges();
            count = Math.min(left, Arcs.CAPACITY - arcs.count);
            sources.readPlainIds(arcs.rows, arcs.count, count);
            targets.readPlainIds(arcs.columns, arcs.count, count);
            Arrays.fill(arcs.weights, arcs.count, arcs.count + count, 1);
            arcs.count += count;
        }
    }

    private void addEdge(Cursors cursors, EdgeSink sink, StringIds strings) {
        ParquetCursor sources = cursors.sources;
        ParquetCursor targets = cursors.targets;
        ParquetCursor weights = cursors.weights;
        sources.advance();
        targets.advance();
        double weight = weights == null ? 1 : weights.nextWeight();
        ParquetCursor lacking =
                sources.isMissing() ? sources : targets.isMissing() ? targets : Double.isNaN(weight) ? weights : null;
        if (lacking == null) {
            sink.addEdge(
                    sources.token(sink, Side.ofSources(bipartite), strings),
                    targets.token(sink, Side.ofTargets(bipartite), strings),
                    weight);
        } else {
            sink.addIncompleteEdge(
                    weight,
                    "column " + BadInputException.quote(lacking.name()) + " is null or empty"
                            + ColumnNames.adviceOnMissing(lacking.equals(weights) ? Column.WEIGHT : lacking.name()));
        }
    }

    private synchronized void finish(StringIds strings) {
        state.stringIds.addAll(strings);
    }

    private synchronized void fail(long row, String problem) {
        if (fault == null || row < faultyRow) {
            faultyRow = row;
            fault = problem;
        }
    }
}
