package dev.quoin.core.table;

import dev.quoin.core.Round;
import dev.quoin.core.query.QueryWorker;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.version.VersionIds;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.util.List;

/**
 * Answers a list of questions on all threads, a block at a time, and passes on their rows in order. A row has a source,
 * a target and a value. Blocks start small and grow while they are quick, so the first rows come soon however slow a
 * question is.
 */
final class AnswerBlocks {
    private static final int MAX_BLOCK_ROWS = 1 << 18;
    private static final long ROW_BYTES = 2 * IntArray.BYTES + DoubleArray.BYTES;
    private static final double BUDGET_SHARE = 0.25;
    private static final long QUICK_NANOS = 200_000_000;
    private static final int TASKS_PER_THREAD = 32;

    /** The questions, which are numbered from 0. Any thread may call the methods. */
    interface Questions {
        long count();

        /** Returns the most rows that an answer has. */
        int width();

        int source(long question);

        /** Writes the rows of an answer from {@code first} on, and returns their number. */
        int answer(QueryWorker worker, long question, IntArray targets, DoubleArray values, long first);
    }

    private final TableRun table;
    private final Questions questions;
    private final int width;
    private final int capacity;
    private final IntArray counts;
    private final IntArray targets;
    private final DoubleArray values;

    AnswerBlocks(TableRun table, Questions questions) {
        this.table = table;
        this.questions = questions;
        width = Math.max(1, questions.width());
        Region scratch = table.run.scratch();
        long rows = scratch.budget().capToRemaining(MAX_BLOCK_ROWS * ROW_BYTES, BUDGET_SHARE) / ROW_BYTES;
        capacity =
                (int) Math.min(questions.count(), Math.max(table.run.workers().threads(), rows / width));
        counts = scratch.ints(capacity);
        targets = scratch.ints((long) capacity * width);
        values = scratch.doubles((long) capacity * width);
    }

    void answerAll(PerWorker<QueryWorker> workers) throws IOException {
        WorkerPool pool = table.run.workers();
        long wanted = pool.threads();
        for (long done = 0; done < questions.count(); ) {
            long first = done;
            int size = (int) Math.min(Math.min(wanted, capacity), questions.count() - first);
            long start = System.nanoTime();
            pool.runRanges(size, Math.ceilDiv(size, TASKS_PER_THREAD * pool.threads()), (worker, from, to) -> {
                QueryWorker own = workers.get(worker);
                for (long place = from; place < to; place++) {
                    counts.set(place, questions.answer(own, first + place, targets, values, place * width));
                }
            });
            // A block of few slow questions would leave threads idle at its end.
            wanted = System.nanoTime() - start < QUICK_NANOS || size < TASKS_PER_THREAD * pool.threads()
                    ? 2L * size
                    : size;
            table.append(new Block(first, size));
            table.run.scratch().mappings().touch((long) size * width * DoubleArray.BYTES);
            done += size;
            Phase.report("answering", done, questions.count());
        }
        table.run.endRound(questions.count(), 0, new RoundWork(Round.Mode.SEARCH, 0));
    }

    /** The answers to some questions. Each has {@link #width} row numbers, of which it may use only the first. */
    private final class Block implements OutputTable {
        private final long firstQuestion;
        private final int size;
        private final VersionIds ids = table.version.ids();

        Block(long firstQuestion, int size) {
            this.firstQuestion = firstQuestion;
            this.size = size;
        }

        @Override
        public List<OutputTable.Field> fields() {
            return table.fields();
        }

        @Override
        public long size() {
            return (long) size * width;
        }

        @Override
        public long write(long from, long to, CellSink out) {
            long row = from;
            while (row < to && !out.isFull()) {
                long place = row / width;
                long end = Math.min(to, place * width + counts.get(place));
                int source = questions.source(firstQuestion + place);
                for (; row < end && !out.isFull(); row++) {
                    writeRow(source, row, out);
                }
                row = row < end ? row : Math.min(to, (place + 1) * width);
            }
            return row;
        }

        private void writeRow(int source, long row, CellSink out) {
            writeId(source, out);
            writeId(targets.get(row), out);
            out.real(values.get(row));
            if (table.wantsColumns()) {
                table.writeColumns(ids.id(targets.get(row)), out);
            }
            out.endRow();
        }

        private void writeId(int vertex, CellSink out) {
            if (ids.text()) {
                out.text(ids.id(vertex));
            } else {
                out.integer(ids.integerId(vertex));
            }
        }
    }
}
