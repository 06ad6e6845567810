package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.List;

/** The rows of one direction with their columns, and which of their arcs are chosen. */
record ChosenArcs(Adjacency rows, List<Column> columns, RankedBitmap chosen) {
    /** Decides on an arc. All workers call it. */
    interface Test {
        boolean keeps(int row, long arc);
    }

    /** Keeps the chosen arcs that pass a test. */
    void retain(Test test) {
        chosen.forRanges((_, from, to) -> {
            int row = 0;
            long end = 0;
            for (long arc = chosen.next(from, to); arc < to; arc = chosen.next(arc + 1, to)) {
                if (arc >= end) {
                    row = end == 0 ? rows.rowOf(arc) : row;
                    while ((end = rows.end(row)) <= arc) {
                        row++;
                    }
                }
                if (!test.keeps(row, arc)) {
                    chosen.remove(arc);
                }
            }
        });
    }

    /**
     * Copies the chosen arcs, whose ends must all be among {@code vertices}, and numbers those vertices without gaps.
     */
    Adjacency copy(RankedBitmap vertices, Region region) {
        RealArray weights = rows.weights();
        Adjacency copy = new Adjacency(
                new LongArray(SpillableArray.zeros((vertices.count() + 1) * LongArray.BYTES, region)),
                new IntArray(chosen.select(rows.columns().segment(), Integer.BYTES, region)),
                weights == null
                        ? null
                        : new RealArray(chosen.select(weights.segment(), weights.width(), region), weights.width()));
        vertices.forRanges((_, from, to) -> {
            for (long vertex = vertices.next(from, to), row = vertices.rank(from);
                    vertex < to;
                    vertex = vertices.next(vertex + 1, to)) {
                copy.offsets().set(++row, chosen.rank(rows.end(vertex)));
            }
        });
        vertices.renumber(copy.columns());
        return copy;
    }
}
