package dev.quoin.spark;

import dev.quoin.algorithms.FastRp;
import dev.quoin.algorithms.HyperBall;
import dev.quoin.algorithms.TopicRank;
import dev.quoin.algorithms.wide.ApproximateCloseness;
import dev.quoin.algorithms.wide.HyperBallProgram;
import dev.quoin.algorithms.wide.TopicProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.WideProgram;
import dev.quoin.memory.RealArray;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Runs wide programs and the algorithms that are made of them, and turns their results into tables. */
final class WideRuns {
    private final SparkSession session;
    private final Function<Direction, PartitionedGraph> graphs;
    private final Consumer<RoundDriver> finished;

    /** {@code finished} takes over each run's driver. */
    WideRuns(SparkSession session, Function<Direction, PartitionedGraph> graphs, Consumer<RoundDriver> finished) {
        this.session = session;
        this.graphs = graphs;
        this.finished = finished;
    }

    /** Returns the table of an algorithm, or empty if it is no wide one. */
    Optional<Dataset<Row>> run(Algorithm<?> algorithm) {
        return Optional.ofNullable(
                switch (algorithm) {
                    case WideProgram own -> new Finished(own, false).table();
                    case FastRp embedding -> new Finished(embedding.program(), true).table();
                    case ApproximateCloseness closeness ->
                        new Finished(closeness.program(), false).table().select("vertex", "closeness");
                    case HyperBall balls -> new Finished(balls.program(), false).pairs();
                    case TopicRank topics -> {
                        PartitionedGraph graph = graphs.apply(Direction.FORWARD);
                        yield new Finished(
                                        new TopicProgram(
                                                TopicProgram.settingsOf(topics),
                                                WideProgram.Cell.DOUBLE,
                                                graph.size(),
                                                graph::indicesOf),
                                        true)
                                .tableOfShares();
                    }
                    default -> null;
                });
    }

    /** A program that has run. */
    private final class Finished {
        private final PartitionedGraph graph;
        private final WideSteps steps;
        private final RoundDriver driver;
        private final Metadata metadata;

        Finished(WideProgram program, boolean refusesNegativeWeights) {
            graph = graphs.apply(program.direction());
            if (refusesNegativeWeights && program.weighted()) {
                graph.requireNoNegativeWeight();
            }
            steps = WideSteps.of(program, graph);
            driver = RoundDriver.run(graph, steps);
            finished.accept(driver);
            metadata = driver.describe(driver.converged() || !program.mustConverge());
        }

        Dataset<Row> table() {
            return table(null);
        }

        /** Returns the table of doubles with each column divided by its sum. */
        Dataset<Row> tableOfShares() {
            WideSteps own = steps;
            double[] sums = new double[steps.shape().columns()];
            for (double[] part : graph.zipWithStates(driver.states())
                    .map(range -> columnSums(own, range._1(), range._2()))
                    .collect()) {
                Arrays.setAll(sums, column -> sums[column] + part[column]);
            }
            return table(sums);
        }

        Dataset<Row> pairs() {
            double[] pairs = HyperBallProgram.pairs(
                    driver.totals().stream().mapToDouble(Double::doubleValue).toArray());
            return session.createDataFrame(
                    IntStream.range(0, pairs.length)
                            .mapToObj(place -> RowFactory.create(place + 1, pairs[place]))
                            .toList(),
                    new StructType()
                            .add("hops", DataTypes.IntegerType, false)
                            .add("pairs", DataTypes.DoubleType, false, metadata));
        }

        private Dataset<Row> table(double @Nullable [] divisors) {
            WideSteps own = steps;
            StructType schema = new StructType().add("vertex", graph.idType(), false);
            for (String column : steps.program().columns()) {
                schema = schema.add(
                        column,
                        own.shape().resultCellBytes() == Float.BYTES ? DataTypes.FloatType : DataTypes.DoubleType,
                        false,
                        metadata);
            }
            return session.createDataFrame(
                    graph.zipWithStates(driver.states()).flatMap(range -> rows(own, range._1(), range._2(), divisors)),
                    schema);
        }
    }

    private static double[] columnSums(WideSteps steps, IdRange range, RangeState state) {
        double[] sums = new double[steps.shape().columns()];
        RealArray results = steps.results(state);
        for (long cell = 0; cell < (long) range.ids.size() * sums.length; cell++) {
            sums[(int) (cell % sums.length)] += results.get(cell);
        }
        return sums;
    }

    private static Iterator<Row> rows(WideSteps steps, IdRange range, RangeState state, double @Nullable [] divisors) {
        int columns = steps.shape().columns();
        RealArray results = steps.results(state);
        return IntStream.range(0, range.ids.size())
                .mapToObj(vertex -> {
                    Object[] cells = new Object[1 + columns];
                    cells[0] = range.ids.get(vertex);
                    for (int column = 0; column < columns; column++) {
                        double value = results.get((long) vertex * columns + column)
                                / (divisors == null ? 1 : divisors[column]);
                        cells[1 + column] = results.width() == Float.BYTES ? (Object) (float) value : (Object) value;
                    }
                    return RowFactory.create(cells);
                })
                .iterator();
    }
}
