package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;

/**
 * Finds a path of least weight among those with few enough edges, by the rounds of Bellman and Ford. A <em>label</em> is a path to a
 * vertex that is lighter than all with fewer edges, and round {@code h} makes those with {@code h} edges.
 */
final class HopLimitedPath {
    private final NeighbourCursor cursor;

    /** For each vertex its least distance so far, and its newest label. */
    private final SparseVertexTable table;

    private final ArrayGrower grower;
    private final AnswerBuffer answer;

    /** For each label its vertex, and the label before it. */
    private IntArray links = ArrayGrower.NO_INTS;

    private DoubleArray distances = ArrayGrower.NO_DOUBLES;
    private int labels;

    HopLimitedPath(NeighbourCursor cursor, SparseVertexTable table, ArrayGrower grower, AnswerBuffer answer) {
        this.cursor = cursor;
        this.table = table;
        this.grower = grower;
        this.answer = answer;
    }

    void search(int source, int target, int maxHops) {
        table.start(Double.POSITIVE_INFINITY);
        labels = 0;
        reserve(1);
        improve(source, 0, -1, 0);
        for (int hop = 0, from = 0, to = 1; hop < maxHops && from < to; hop++, from = to, to = labels) {
            for (int label = from; label < to; label++) {
                for (cursor.open(links.get(2L * label), hop + 1 < maxHops ? VersionIds.ABSENT : target);
                        cursor.next(); ) {
                    relaxRun(label, target, to);
                }
            }
        }
        boolean reached = table.reals.get(table.offset(target)) < Double.POSITIVE_INFINITY;
        for (int label = reached ? table.ints.get(table.offset(target)) : -1;
                label >= 0;
                label = links.get(2L * label + 1)) {
            answer.add(links.get(2L * label), distances.get(label));
        }
        answer.reverse();
    }

    private void relaxRun(int label, int target, int firstOfRound) {
        reserve(cursor.to - cursor.from);
        for (long at = cursor.from; at < cursor.to; at++) {
            double reached = distances.get(label) + cursor.weight(at);
            int next = cursor.columns.get(at);
            if (reached < table.reals.get(table.offset(target)) && reached < table.reals.get(table.offset(next))) {
                improve(next, reached, label, firstOfRound);
            }
        }
    }

    private void improve(int vertex, double distance, int before, int firstOfRound) {
        long offset = table.touch(vertex);
        int label = before >= 0 && table.ints.get(offset) >= firstOfRound ? table.ints.get(offset) : labels++;
        table.reals.set(offset, distance);
        table.ints.set(offset, label);
        links.set(2L * label, vertex);
        links.set(2L * label + 1, before);
        distances.set(label, distance);
    }

    private void reserve(long more) {
        table.reserve(more);
        distances = grower.fit(distances, Math.addExact(labels, (int) more));
        links = grower.fit(links, 2 * (labels + more));
    }
}
