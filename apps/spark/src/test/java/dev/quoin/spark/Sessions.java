package dev.quoin.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Spark sessions on loopback, without a UI. */
final class Sessions {
    private Sessions() {}

    static SparkSession.Builder on(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.master.rest.enabled", false)
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.locality.wait", "0");
    }

    /** A graph's arcs, with long ids or as strings. */
    static Dataset<Row> arcs(SparkSession session, Graph graph) {
        List<Row> rows = Collections.synchronizedList(new ArrayList<>());
        graph.streamEdges((source, target, weight) -> {
            rows.add(RowFactory.create(id(graph, source), id(graph, target), weight));
            return 0;
        });
        return table(session, rows, "src %1$s, dst %1$s, weight double", graph);
    }

    static Dataset<Row> vertices(SparkSession session, Graph graph) {
        return table(
                session,
                IntStream.range(0, graph.vertexCount())
                        .mapToObj(index -> RowFactory.create(id(graph, index)))
                        .toList(),
                "id %s",
                graph);
    }

    /** Holds the rows against one machine's answer. */
    static void assertSame(Dataset<Row> rows, Graph graph, Algorithm<?> algorithm) {
        Map<String, Object> found = new HashMap<>();
        rows.collectAsList()
                .forEach(row -> assertThat(found.put(
                                row.get(0).toString(), Objects.requireNonNullElse(row.get(1), Integer.MAX_VALUE)))
                        .isNull());
        try (Result expected = graph.run(algorithm, RunOptions.defaults().engine(Engine.PULL))) {
            assertThat(found).hasSize(expected.size());
            found.forEach((id, value) -> {
                switch (expected) {
                    case DoubleResult reals ->
                        assertThat((Double) value).as(id).isCloseTo(reals.get(id), within(1e-12));
                    case IntResult ints -> assertThat(value).as(id).isEqualTo(ints.get(id));
                    default -> assertThat(value).as(id).hasToString(((LabelResult) expected).get(id));
                }
            });
        }
    }

    private static Dataset<Row> table(SparkSession session, List<Row> rows, String schema, Graph graph) {
        return session.createDataFrame(
                JavaSparkContext.fromSparkContext(session.sparkContext()).parallelize(List.copyOf(rows), 2),
                StructType.fromDDL(
                        String.format(Locale.ROOT, schema, graph.info().hasTextIds() ? "string" : "long")));
    }

    private static Object id(Graph graph, int index) {
        return graph.info().hasTextIds() ? graph.id(index) : (Object) Long.parseLong(graph.id(index));
    }
}
