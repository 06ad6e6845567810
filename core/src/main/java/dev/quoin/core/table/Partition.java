package dev.quoin.core.table;

import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.PairSort;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.coarsen.GroupMembers;
import dev.quoin.partitioner.rows.InOutRows;
import java.util.function.IntToLongFunction;

/**
 * The groups of a graph's vertices, numbered from the largest down. Groups of equal size are in the order of their
 * names.
 */
final class Partition {
    /** Covers the sorts and the arrays here. */
    static final long BYTES_PER_VERTEX = PairSort.BYTES_PER_PAIR + 4 * IntArray.BYTES;

    /**
     * What tells the groups apart. Both functions take the index of a vertex.
     *
     * @param key sorts as the names of the groups do
     * @param name writes the name of a vertex's group, as a cell of {@code field}
     */
    record Labels(OutputTable.Field field, IntToLongFunction key, OutputTable.RowWriter name) {
        OutputTable.Field named(String column) {
            return new OutputTable.Field(column, field.type(), field.texts());
        }
    }

    final Labels labels;
    final int count;

    /** The group of each vertex number. */
    final IntArray groups;

    final IntArray sizes;

    /** The index of each group's first vertex. */
    private final IntArray firsts;

    Partition(Labels labels, InOutRows rows, int vertices, Region region) {
        this.labels = labels;
        groups = region.ints(vertices);
        try (Region scratch = region.child()) {
            PairSort sort = new PairSort(vertices, scratch);
            for (int index = 0; index < vertices; index++) {
                CancellationCheck.checkAt(index);
                sort.set(index, labels.key.applyAsLong(index), index);
            }
            sort.sort(0, vertices);
            // Each group's entry overwrites only entries that have been read, and then sorts by its size.
            int found = 0;
            for (int start = 0, end; start < vertices; start = end) {
                for (end = start; end < vertices && sort.key(end) == sort.key(start); end++) {
                    groups.set(rows.vertex(sort.item(end)), sort.item(start));
                }
                sort.set(found++, start - end, sort.item(start));
            }
            sort.sort(0, found);
            count = found;
            sizes = region.ints(count);
            firsts = region.ints(count);
            IntArray groupOfFirst = scratch.ints(vertices);
            for (int group = 0; group < count; group++) {
                sizes.set(group, (int) -sort.key(group));
                firsts.set(group, sort.item(group));
                groupOfFirst.set(sort.item(group), group);
            }
            GroupMembers.relabel(groups, groupOfFirst);
        }
    }

    void writeName(int group, CellSink out) {
        labels.name.write(firsts.get(group), out);
    }
}
