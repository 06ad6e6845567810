package dev.quoin.spark;

import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.StringIds;
import dev.quoin.formats.readers.GraphReader;
import dev.quoin.memory.Budget;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.spark.HadoopSource.FileSplit;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads some splits of an input with the readers of one machine.
 *
 * @param splits starts with the sample of the input's first table, against which the readers judge the others
 * @param onlyFile whether the whole input is one file
 */
record ReadTask(List<FileSplit> splits, boolean onlyFile) implements Serializable {
    /** What does not fit this many bytes goes to temporary files. */
    private static final long BUDGET = 1 << 29;

    /**
     * What a task has found.
     *
     * @param hasEdgeTable whether it has met a table with an edge in each row
     * @param textIds whether any id is text
     */
    record Findings(
            boolean hasEdgeTable,
            boolean directed,
            boolean weighted,
            boolean textIds,
            StringIds strings,
            Map<String, String> details,
            List<String> notes)
            implements Serializable {}

    static Region newRegion() {
        return new Region(Budget.of(BUDGET));
    }

    /** Reads the splits, and keeps none of their edges. */
    Findings survey(ReadRequest request, Configuration hadoop) throws IOException {
        try (Region region = newRegion();
                WorkerPool workers = new WorkerPool(1)) {
            ReadState state = read(request, hadoop, workers, region);
            ReadReport report = state.finish(splits.getFirst().name());
            EdgeRules rules = report.rules();
            if (rules.merge() != MergeRule.KEEP || (!rules.directed() && rules.reciprocal() == ReciprocalRule.KEEP)) {
                throw new BadInputException(
                        splits.getLast().name(),
                        "its format has its own rule for parallel edges, which Spark does not follow; run it on one machine");
            }
            return new Findings(
                    state.hasEdgeTable(),
                    rules.directed(),
                    report.weighted(),
                    report.textIds() || !state.edgeBuffer.holdsOnlyWholeNumbers(),
                    state.stringIds,
                    report.details(),
                    report.notes());
        }
    }

    /** Returns the rows of an {@link EdgeTable}, which lie in {@code region}. */
    Iterator<InternalRow> rows(ReadRequest request, boolean textIds, Configuration hadoop, Region region)
            throws IOException {
        try (WorkerPool workers = new WorkerPool(1)) {
            ReadState state = read(request, hadoop, workers, region);
            ReadReport _ = state.finish(splits.getFirst().name());
            Rows rows = new Rows(state.edgeBuffer.index(textIds, workers, region), region);
            state.edgeBuffer.close();
            return rows;
        }
    }

    private ReadState read(ReadRequest request, Configuration hadoop, WorkerPool workers, Region region)
            throws IOException {
        ReadState state = new ReadState(request, workers, new EdgeBuffer(region), ColumnInput.NONE, region);
        GraphReader.readPart(
                splits.stream()
                        .<Source>map(split -> new HadoopSource(split, hadoop))
                        .toList(),
                onlyFile,
                state);
        return state;
    }

    /** The edges, and then the vertices that have none. One row object is reused. */
    private static final class Rows implements Iterator<InternalRow> {
        private final Ids ids;
        private final IntArray ends;
        private final @Nullable DoubleArray weights;
        private final BitSet hasEdge = new BitSet();
        private final InternalRow row = new GenericInternalRow(EdgeTable.WEIGHT + 1);
        private final Region region;
        private long edges;
        private long nextEdge;
        private int nextVertex;

        Rows(EdgeBuffer.Indexed indexed, Region region) {
            this.region = region;
            ids = indexed.ids();
            ArcFeed feed = indexed.edges();
            ends = new IntArray(SpillableArray.zeros(2 * feed.size() * IntArray.BYTES, region));
            weights = feed.weighting() == WeightStorage.NONE
                    ? null
                    : new DoubleArray(SpillableArray.zeros(feed.size() * DoubleArray.BYTES, region));
            feed.drain((_, arcs) -> add(arcs));
            nextVertex = hasEdge.nextClearBit(0);
        }

        @Override
        public boolean hasNext() {
            return nextEdge < edges || nextVertex < ids.count();
        }

        @Override
        public InternalRow next() {
            if (nextEdge < edges) {
                SpillableArray.step(nextEdge, region);
                row.update(EdgeTable.SOURCE, id(ends.get(2 * nextEdge)));
                row.update(EdgeTable.TARGET, id(ends.get(2 * nextEdge + 1)));
                row.update(EdgeTable.WEIGHT, weights == null ? 1.0 : weights.get(nextEdge));
                nextEdge++;
            } else {
                row.update(EdgeTable.SOURCE, id(nextVertex));
                row.setNullAt(EdgeTable.TARGET);
                nextVertex = hasEdge.nextClearBit(nextVertex + 1);
            }
            return row;
        }

        private void add(Arcs arcs) {
            for (int i = 0; i < arcs.count; i++, edges++) {
                ends.set(2 * edges, arcs.rows[i]);
                ends.set(2 * edges + 1, arcs.columns[i]);
                hasEdge.set(arcs.rows[i]);
                hasEdge.set(arcs.columns[i]);
                if (weights != null) {
                    weights.set(edges, arcs.weights[i]);
                }
            }
        }

        private Object id(int index) {
            return ids instanceof IntegerIds integers
                    ? (Object) integers.get(index)
                    : UTF8String.fromString(ids.text(index));
        }
    }
}
