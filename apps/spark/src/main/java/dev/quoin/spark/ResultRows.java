package dev.quoin.spark;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.Fold;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Turns the final values of the id ranges into rows of an id and a value. */
final class ResultRows {
    private ResultRows() {}

    /**
     * Returns a row for each vertex. An int value that is still the identity of MIN or MAX is unreached, and becomes
     * null.
     */
    static JavaRDD<Row> values(PartitionedGraph graph, JavaRDD<RangeState> states, ShippedProgram program) {
        boolean marksUnreached =
                program.code().fold() == Fold.MIN || program.code().fold() == Fold.MAX;
        double divisor =
                program.code() instanceof DoubleProgram.Accumulating accumulating && accumulating.endsWithUnitLength()
                        ? length(states)
                        : 1;
        return graph.zipWithStates(states).flatMap(range -> {
            ByteBuffer values = buffer(range._2());
            return rows(range._1(), vertex -> {
                if (!program.isInt()) {
                    return values.getDouble(vertex * Double.BYTES) / divisor;
                }
                int value = values.getInt(vertex * Integer.BYTES);
                return marksUnreached
                                && value == (int) program.traits().operator().identity()
                        ? null
                        : (Object) value;
            });
        });
    }

    /**
     * Returns rows for values that are vertex indices, translated to ids. Each range asks the owning ranges for those
     * ids.
     */
    static JavaRDD<Row> labels(PartitionedGraph graph, JavaRDD<RangeState> states) {
        int[] firstIndices = graph.firstIndices();
        int count = firstIndices.length - 1;
        JavaRDD<Tuple2<Integer, int[]>> requests = SparkTasks.shuffle(
                graph.zipWithStates(states).flatMapToPair(range -> {
                    int[] indices = distinctIndices(range._2());
                    return IntStream.range(0, count)
                            .mapToObj(owner -> new Tuple2<>(
                                    owner,
                                    new Tuple2<>(
                                            range._1().number,
                                            Arrays.stream(
                                                            indices,
                                                            lowerBound(firstIndices[owner], indices),
                                                            lowerBound(firstIndices[owner + 1], indices))
                                                    .map(index -> index - firstIndices[owner])
                                                    .toArray())))
                            .iterator();
                }),
                count);
        boolean text = graph.text();
        JavaRDD<Tuple2<Integer, IdList>> replies = graph.ranges().zipPartitions(requests, (own, received) -> {
            IdRange owner = SparkTasks.only(own);
            return SparkTasks.all(received).stream()
                    .map(request -> new Tuple2<>(request._1(), owner.ids.select(request._2())))
                    .iterator();
        });
        return graph.zipWithStates(states)
                .zipPartitions(SparkTasks.shuffle(JavaPairRDD.fromJavaRDD(replies), count), (own, lists) -> {
                    Tuple2<IdRange, RangeState> range = SparkTasks.only(own);
                    // Ids sort in the same order as their indices.
                    IdList ids = IdList.union(SparkTasks.all(lists), text);
                    int[] indices = distinctIndices(range._2());
                    ByteBuffer values = buffer(range._2());
                    return rows(
                            range._1(), vertex -> ids.get(lowerBound(values.getInt(vertex * Integer.BYTES), indices)));
                });
    }

    /** Returns the Euclidean length of all double values, or 1 if they are all zero. */
    private static double length(JavaRDD<RangeState> states) {
        double length = states
                .map(state -> Arrays.stream(
                                MemorySegment.ofArray(state.values).toArray(ValueLayout.JAVA_DOUBLE_UNALIGNED))
                        .reduce(0, Math::hypot))
                .collect()
                .stream()
                .reduce(0.0, Math::hypot);
        if (!Double.isFinite(length)) {
            throw new IllegalArgumentException("the run did not converge, and its values overflowed");
        }
        return length == 0 ? 1 : length;
    }

    private static Iterator<Row> rows(IdRange range, IntFunction<@Nullable Object> value) {
        return IntStream.range(0, range.ids.size())
                .mapToObj(vertex -> RowFactory.create(range.ids.get(vertex), value.apply(vertex)))
                .iterator();
    }

    private static ByteBuffer buffer(RangeState state) {
        return ByteBuffer.wrap(state.values).order(ByteOrder.nativeOrder());
    }

    private static int[] distinctIndices(RangeState state) {
        int[] indices = MemorySegment.ofArray(state.values).toArray(ValueLayout.JAVA_INT_UNALIGNED);
        Arrays.sort(indices);
        return IntStream.range(0, indices.length)
                .filter(i -> i == 0 || indices[i] != indices[i - 1])
                .map(i -> indices[i])
                .toArray();
    }

    /** Returns the position of {@code index} in the sorted {@code indices}, or its insertion point if it is absent. */
    private static int lowerBound(int index, int[] indices) {
        int position = Arrays.binarySearch(indices, index);
        return position >= 0 ? position : ~position;
    }
}
