package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Removals by a condition, updates of parallel edges and new columns, against a plain list of edges. */
@Timeout(120)
class WindowTest {
    private static final List<String> TYPES = Arrays.asList("pay", "fee", null);

    @TempDir
    Path folder;

    private final List<Edge> edges = new ArrayList<>();
    private Random random;
    private boolean directed;
    private String prefix;
    private int range;
    private int now;

    private record Edge(int source, int target, double weight, Integer second, String type, Double score) {
        Instant time() {
            return second == null ? null : Instant.ofEpochSecond(second);
        }

        boolean isBefore(int limit) {
            return second != null && second < limit;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void theWriterAFollowerAndARestartAgreeWithAPlainList(int seed) throws IOException {
        random = new Random(seed);
        directed = seed % 2 == 0;
        prefix = seed % 4 < 2 ? "" : "v";
        range = seed < 4 ? 5 : 40;
        GraphBuilder builder = Graph.builder().directed(directed).edgeColumn("time", ColumnType.TIME);
        Graph first = (prefix.isEmpty() ? builder.addVertex(0) : builder.addVertex(prefix + 0)).build();
        try (LiveGraph live = LiveGraph.create(
                        folder, first, DurableOptions.defaults().syncInterval(Duration.ofMillis(5)));
                LiveGraph follower = LiveGraph.follow(folder)) {
            live.addEdgeColumn("type", ColumnType.TEXT);
            live.addEdgeColumn("score", ColumnType.REAL);
            for (int step = 0; step < 150; step++) {
                if (random.nextInt(8) == 0) {
                    List<Edge> before = List.copyOf(edges);
                    Batch failing = changes().addEdge(prefix + 0, prefix + 0).with("unknown", 1);
                    assertThatIllegalArgumentException().isThrownBy(() -> live.apply(failing));
                    edges.clear();
                    edges.addAll(before);
                }
                live.apply(changes());
                check(live);
                if (random.nextInt(15) == 0) {
                    live.compact();
                }
            }
            assertThat(follower.awaitPosition(live.position(), Duration.ofSeconds(30)))
                    .isTrue();
            check(follower);
        }
        try (LiveGraph reopened = LiveGraph.open(folder)) {
            check(reopened);
            assertThat(reopened.position()).isEqualTo(152);
        }
    }

    @Test
    void parallelEdgesWithoutColumnsAreRemovedByWeight() {
        try (LiveGraph live = LiveGraph.of(Graph.builder()
                        .addEdge(1, 2, 1)
                        .addEdge(1, 2, 5)
                        .addEdge(1, 2, 9)
                        .addEdge(2, 3, 4)
                        .build());
                Query query = live.query()) {
            live.apply(new Batch().addEdge(1, 2, 6).addEdge(1, 2, 2).removeEdgesWhere("weight > 3 and weight < 8"));
            double[] weights = new double[3];
            assertThat(query.neighbours(1, new long[0], weights)).isEqualTo(3);
            assertThat(weights).containsExactlyInAnyOrder(1, 2, 9);
            assertThat(query.degree(2)).isZero();
        }
    }

    @Test
    void aNewColumnLeavesOpenQueriesAndSnapshotsAsTheyWere() {
        try (LiveGraph live = LiveGraph.of(Graph.builder().addEdge(1, 2, 3).build());
                Query query = live.query().edgeColumns("weight");
                Graph before = live.snapshot()) {
            live.addEdgeColumn("n", ColumnType.INTEGER);
            live.addVertexColumn("name", ColumnType.TEXT);
            live.addEdgeColumn("n", ColumnType.INTEGER);
            live.apply(new Batch().addVertex(2).with("name", "two"));

            assertThat(query.neighbours(1).edgeValue(0, "weight")).isEqualTo(3.0);
            assertThat(Arrays.asList(query.vertexValue(1, "name"), query.vertexValue(2, "name")))
                    .containsExactly(null, "two");
            assertThat(before.edgeColumns()).isEmpty();
            assertThat(live.position()).isEqualTo(3);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> live.addEdgeColumn("n", ColumnType.TEXT))
                    .withMessageContaining("holds integers");
            assertThatIllegalArgumentException().isThrownBy(() -> live.addEdgeColumn("Weight", ColumnType.REAL));
        }
    }

    @Test
    void aWrongRemovalIsRefusedWithItsPosition() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Batch().removeEdgesWhere("time <"))
                .withMessageContaining("position 7");
        try (LiveGraph live = LiveGraph.of(Graph.builder().addEdge(1, 2).build())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> live.apply(new Batch().removeEdgesWhere("time < ?", 3)))
                    .withMessageContaining("no column 'time'");
        }
    }

    private Batch changes() {
        Batch batch = new Batch();
        now++;
        for (int count = random.nextInt(30); count > 0; count--) {
            int kind = random.nextInt(20);
            if (kind == 0) {
                removeWhere(batch);
            } else if (kind < 4 && !edges.isEmpty()) {
                update(batch, edges.get(random.nextInt(edges.size())), kind);
            } else {
                Edge edge = new Edge(
                        random.nextInt(range),
                        random.nextInt(range + now / 10),
                        random.nextInt(-1, 6) / 2.0,
                        random.nextInt(20) == 0 ? null : now - random.nextInt(10),
                        TYPES.get(random.nextInt(3)),
                        random.nextInt(-50, 50) / 8.0);
                edges.add(edge);
                batch.addEdge(prefix + edge.source, prefix + edge.target, edge.weight)
                        .with("time", edge.time())
                        .with("type", edge.type)
                        .with("score", edge.score);
            }
        }
        return batch;
    }

    private void removeWhere(Batch batch) {
        int old = now - random.nextInt(5, 30);
        Instant limit = Instant.ofEpochSecond(old);
        switch (random.nextInt(12)) {
            case 0 ->
                remove(
                        batch,
                        edge -> edge.isBefore(old + 4) && "fee".equals(edge.type),
                        "type = 'fee' and time < ?",
                        limit.plusSeconds(4));
            case 1 ->
                remove(
                        batch,
                        edge -> edge.isBefore("pay".equals(edge.type) ? old + 3 : old),
                        "time < ? or (type = 'pay' and time < ?)",
                        limit,
                        limit.plusSeconds(3));
            case 2 -> remove(batch, edge -> edge.score >= 5.5, "score >= 5.5");
            case 3 -> remove(batch, edge -> edge.score < -5.5, "score < -5.5");
            case 4 -> remove(batch, edge -> edge.weight < 0, "weight < 0");
            case 5 ->
                remove(batch, edge -> edge.second == null || edge.isBefore(old), "time is null or time < ?", limit);
            case 6 -> remove(batch, edge -> edge.type == null && edge.weight == 2, "type is null and weight = 2");
            default -> remove(batch, edge -> edge.isBefore(old + 1), "time <= ?", limit);
        }
    }

    private void remove(Batch batch, Predicate<Edge> test, String condition, Object... values) {
        batch.removeEdgesWhere(condition, values);
        edges.removeIf(test);
    }

    /** Changes those of the edges parallel to one that have its score. */
    private void update(Batch batch, Edge chosen, int kind) {
        Predicate<Edge> matches = edge -> edge.score.equals(chosen.score)
                && ((edge.source == chosen.source && edge.target == chosen.target)
                        || (!directed && edge.source == chosen.target && edge.target == chosen.source));
        String source = prefix + chosen.source;
        String target = prefix + chosen.target;
        int second = now - random.nextInt(40);
        if (kind == 1) {
            batch.setValues(source, target)
                    .with("time", Instant.ofEpochSecond(second))
                    .matching("score", chosen.score);
            edges.replaceAll(edge -> matches.test(edge)
                    ? new Edge(edge.source, edge.target, edge.weight, second, edge.type, edge.score)
                    : edge);
        } else if (kind == 2) {
            batch.setWeight(source, target, -2).matching("score", chosen.score).with("score", 0.5);
            edges.replaceAll(edge ->
                    matches.test(edge) ? new Edge(edge.source, edge.target, -2, edge.second, edge.type, 0.5) : edge);
        } else {
            batch.removeEdges(source, target).matching("score", chosen.score);
            edges.removeIf(matches);
        }
    }

    private void check(LiveGraph live) {
        List<String> expected = new ArrayList<>();
        for (Edge edge : edges) {
            String values = Arrays.asList(edge.weight, edge.time(), edge.type, edge.score)
                    .toString();
            expected.add(prefix + edge.source + ">" + prefix + edge.target + values);
            if (!directed && edge.source != edge.target) {
                expected.add(prefix + edge.target + ">" + prefix + edge.source + values);
            }
        }
        Collections.sort(expected);
        for (Direction direction : List.of(Direction.FORWARD, Direction.REVERSE)) {
            List<String> found = new ArrayList<>();
            try (Query query = live.query().direction(direction).edgeColumns("time", "type", "score")) {
                for (int number = 0; number <= range + now / 10; number++) {
                    String id = prefix + number;
                    Answer row = query.contains(id) ? query.neighbours(id) : null;
                    for (int i = 0; row != null && i < row.size(); i++) {
                        found.add((direction == Direction.FORWARD ? id + ">" + row.id(i) : row.id(i) + ">" + id)
                                + Arrays.asList(
                                        row.value(i),
                                        row.edgeValue(i, "time"),
                                        row.edgeValue(i, "type"),
                                        row.edgeValue(i, "score")));
                    }
                }
            }
            Collections.sort(found);
            assertThat(found).isEqualTo(expected);
        }
    }
}
