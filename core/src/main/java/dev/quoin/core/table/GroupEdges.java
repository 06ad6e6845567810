package dev.quoin.core.table;

import dev.quoin.core.run.Run;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.PairSort;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.coarsen.CoarseGraph;
import dev.quoin.partitioner.coarsen.Contraction;
import dev.quoin.partitioner.coarsen.SparseAccumulator;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.rows.Adjacency;
import java.io.IOException;

/**
 * Contracts a graph by a partition, and writes the edges between the groups in the order of their numbers. No weight
 * may be negative.
 */
final class GroupEdges {
    private static final int BLOCK_ROWS = 1 << 14;

    private final TableRun table;
    private final Partition partition;
    private final Run run;
    private final int[] ends = new int[2 * BLOCK_ROWS];
    private final double[] weights = new double[BLOCK_ROWS];
    private int size;

    GroupEdges(TableRun table, Partition partition) {
        this.table = table;
        this.partition = partition;
        run = table.run;
    }

    /** Writes the edges among the first {@code shown} groups. */
    void write(Adjacency outEdges, int shown) throws IOException {
        Mappings mappings = run.scratch().mappings();
        Adjacency rows = mappings.exceedBudget() ? outEdges.paged(mappings) : outEdges;
        CoarseGraph summed = contract(rows);
        // A contraction leaves out the pairs whose weights add up to 0.
        CoarseGraph joined = run.graph().info().minWeight() > 0 ? summed : contract(rows.unweighted());
        table.open(
                partition.labels.named("source"),
                partition.labels.named("target"),
                new OutputTable.Field(Column.WEIGHT, ValueType.REAL));
        boolean directed = run.graph().isDirected();
        DoubleArray sums = run.scratch().doubles(shown);
        // A heavy sum may be several arcs, so each target remembers one more than the last group that has listed it.
        IntArray listedBy = run.scratch().ints(shown);
        PairSort sorted = new PairSort(shown, run.scratch());
        for (int group = 0; group < shown; group++) {
            CancellationCheck.checkAt(group, 64);
            int count = 0;
            for (long arc = joined.rows().start(group), end = joined.ends().get(group); arc < end; arc++) {
                int target = joined.rows().columns().get(arc);
                if (target < shown && (directed || target > group) && listedBy.get(target) <= group) {
                    listedBy.set(target, group + 1);
                    sums.set(target, 0);
                    sorted.set(count++, target, target);
                }
            }
            for (long arc = summed.rows().start(group), end = summed.ends().get(group); arc < end; arc++) {
                int target = summed.rows().columns().get(arc);
                if (target < shown) {
                    sums.set(target, sums.get(target) + summed.rows().weight(arc));
                }
            }
            sorted.sort(0, count);
            for (int place = 0; place < count; place++) {
                add(group, sorted.item(place), sums.get(sorted.item(place)));
            }
        }
        flush();
    }

    private CoarseGraph contract(Adjacency rows) {
        try (Region scratch = run.scratch().child()) {
            PerWorker<SparseAccumulator> sums =
                    new PerWorker<>(run.workers(), () -> new SparseAccumulator(partition.count, scratch));
            Contraction.Outcome fine = new Contraction.Outcome(new CoarseGraph(rows, null), rows.arcs());
            return Contraction.of(fine, partition.groups, partition.count, run.workers(), sums, run.scratch())
                    .graph();
        }
    }

    private void add(int source, int target, double weight) throws IOException {
        ends[2 * size] = source;
        ends[2 * size + 1] = target;
        weights[size++] = weight;
        if (size == BLOCK_ROWS) {
            flush();
        }
    }

    private void flush() throws IOException {
        table.append(OutputTable.of(table.fields(), size, (row, out) -> {
            partition.writeName(ends[2 * (int) row], out);
            partition.writeName(ends[2 * (int) row + 1], out);
            out.real(weights[(int) row]);
        }));
        size = 0;
    }
}
