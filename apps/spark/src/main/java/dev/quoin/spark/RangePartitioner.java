package dev.quoin.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.Tuple2;

/** Splits the ids into ranges with about equal numbers of edges, and numbers the cells: one for each pair of ranges. */
record RangePartitioner(IdList boundaries) implements Serializable {
    /** The Spark setting that overrides the number of id ranges. */
    static final String SETTING = "spark.quoin.bands";

    /** Building a cell with this many edges takes about 1 GB off the heap. */
    private static final long EDGES_PER_CELL = 1 << 24;

    /**
     * The number of ids sampled in all, whatever the graph's size, unless the minimum for each partition adds up to
     * more.
     */
    private static final int SAMPLE_SIZE = 1 << 16;

    private static final int MIN_PARTITION_SAMPLE = 8;

    /** Samples the input in one pass, and aims for {@code wanted} ranges, or chooses their number if that is 0. */
    static RangePartitioner of(EdgeTable table, int wanted) {
        boolean text = table.text();
        int perPartition = Math.max(
                MIN_PARTITION_SAMPLE, SAMPLE_SIZE / Math.max(1, table.rows().getNumPartitions()));
        List<Tuple2<Object, Double>> sample = new ArrayList<>(table.rows()
                .mapPartitions(rows -> sample(rows, text, perPartition))
                .collect());
        sample.sort(Comparator.comparing(
                Tuple2::_1,
                (a, b) -> text ? Arrays.compareUnsigned((byte[]) a, (byte[]) b) : Long.compare((Long) a, (Long) b)));
        double edges = sample.stream().mapToDouble(Tuple2::_2).sum();
        // With K ranges, a cell off the diagonal has 2 / K² of the edges.
        int ranges = wanted > 0
                ? wanted
                : (int) Math.ceil(Math.sqrt(2
                        * Math.max(
                                edges / EDGES_PER_CELL, table.rows().context().defaultParallelism())));
        List<Object> boundaries = new ArrayList<>();
        double edgesSoFar = 0;
        for (Tuple2<Object, Double> id : sample) {
            if (edgesSoFar >= edges * (boundaries.size() + 1) / ranges) {
                boundaries.add(id._1());
            }
            edgesSoFar += id._2();
        }
        return new RangePartitioner(IdList.of(boundaries, text));
    }

    int ranges() {
        return boundaries.size() + 1;
    }

    int cells() {
        return ranges() * (ranges() + 1) / 2;
    }

    /**
     * Returns the number of the cell for two ranges. Cells off the diagonal have twice the edges, so they come first.
     */
    int cell(int range, int other) {
        int high = Math.max(range, other);
        return range == other ? cells() - ranges() + range : high * (high - 1) / 2 + Math.min(range, other);
    }

    /** Returns one random endpoint from each of some evenly spaced rows, with the number of rows that it stands for. */
    private static Iterator<Tuple2<Object, Double>> sample(Iterator<InternalRow> rows, boolean text, int maxSize) {
        List<Object> ids = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        long count = 0;
        for (long stride = 1; rows.hasNext(); count++) {
            InternalRow row = rows.next();
            if ((count & (stride - 1)) == 0) {
                int end = row.isNullAt(EdgeTable.TARGET) ? EdgeTable.SOURCE : random.nextInt(2);
                ids.add(text ? row.getUTF8String(end).getBytes().clone() : (Object) row.getLong(end));
                if (ids.size() > maxSize) {
                    List<Object> all = List.copyOf(ids);
                    ids.clear();
                    IntStream.iterate(0, i -> i < all.size(), i -> i + 2).forEach(i -> ids.add(all.get(i)));
                    stride *= 2;
                }
            }
        }
        double rowsPerSample = (double) count / ids.size();
        return ids.stream().map(id -> new Tuple2<>(id, rowsPerSample)).iterator();
    }
}
