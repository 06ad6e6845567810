package dev.quoin.core.table;

import dev.quoin.core.query.QueryWorker;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;

/** The three shapes of a list of questions. Vertices are given by their numbers. */
final class QuestionKinds {
    private QuestionKinds() {}

    interface PairValue {
        double of(QueryWorker worker, int source, int target);
    }

    /** Finds some vertices for a source, and returns their number. */
    interface Ranking {
        int find(QueryWorker worker, int source, int count);
    }

    /** Writes a source's value for each target, from {@code first} on. */
    interface RowOfValues {
        void write(QueryWorker worker, int sourcePlace, DoubleArray into, long first);
    }

    /** A value for each pair. {@code ends} has the source and then the target of each. */
    record OfPairs(IntArray ends, PairValue value) implements AnswerBlocks.Questions {
        @Override
        public long count() {
            return ends.length() / 2;
        }

        @Override
        public int width() {
            return 1;
        }

        @Override
        public int source(long question) {
            return ends.get(2 * question);
        }

        @Override
        public int answer(QueryWorker worker, long question, IntArray targets, DoubleArray values, long first) {
            targets.set(first, ends.get(2 * question + 1));
            values.set(first, value.of(worker, source(question), targets.get(first)));
            return 1;
        }
    }

    /** The best {@code width} vertices for each source. */
    record OfSources(IntArray sources, int width, Ranking ranking) implements AnswerBlocks.Questions {
        @Override
        public long count() {
            return sources.length();
        }

        @Override
        public int source(long question) {
            return sources.get(question);
        }

        @Override
        public int answer(QueryWorker worker, long question, IntArray targets, DoubleArray values, long first) {
            int rows = ranking.find(worker, source(question), width);
            for (int row = 0; row < rows; row++) {
                targets.set(first + row, worker.vertexAt(row));
                values.set(first + row, worker.value(row));
            }
            return rows;
        }
    }

    /** A value for each source with each target. */
    record OfAllPairs(IntArray sources, IntArray allTargets, RowOfValues row) implements AnswerBlocks.Questions {
        @Override
        public long count() {
            return sources.length();
        }

        @Override
        public int width() {
            return (int) allTargets.length();
        }

        @Override
        public int source(long question) {
            return sources.get(question);
        }

        @Override
        public int answer(QueryWorker worker, long question, IntArray targets, DoubleArray values, long first) {
            targets.copy(first, allTargets, 0, width());
            row.write(worker, (int) question, values, first);
            return width();
        }
    }
}
