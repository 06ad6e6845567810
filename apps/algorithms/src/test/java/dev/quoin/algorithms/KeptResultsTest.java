package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.ColumnType;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Metrics;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Query;
import dev.quoin.core.Reciprocal;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.Synthetic;
import dev.quoin.core.UnknownVertexException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class KeptResultsTest {
    private static final Duration LONG = Duration.ofSeconds(60);
    private static final Resources ONE = Resources.defaults().threads(1);

    static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void afterEachBatchEveryResultEqualsAFreshRun(int seed) {
        Edits edits = new Edits(seed);
        String source = edits.id(0);
        double bound = seed % 3 == 0 ? 1e-9 : seed % 3 == 1 ? 1e-3 : 0.1;
        List<PageRank> ranks = List.of(
                PageRank.defaults(),
                PageRank.defaults().weighted(true).damping(0.5),
                PageRank.defaults().weightedSeeds(Map.of(source, 1.0, edits.id(1), 3.0)),
                PageRank.defaults().seeds(List.of(source, source, edits.id(1))).weighted(true));
        List<Algorithm<?>> exact =
                List.of(WeakComponents.defaults(), BreadthFirstSearch.from(source), ShortestPaths.from(source));
        Metrics metrics;
        try (LiveGraph live = LiveGraph.of(edits.first())) {
            metrics = live.metrics();
            live.apply(edits.next(edits.range));
            List<Result> keptExact = exact.stream().<Result>map(live::maintain).toList();
            List<DoubleResult> keptRanks = ranks.stream()
                    .map(each -> live.maintain(each.tolerance(bound)))
                    .toList();
            for (int step = 0; step < 40; step++) {
                live.apply(edits.next(1 + edits.random.nextInt(1 << edits.random.nextInt(7))));
                if (edits.random.nextInt(10) == 0) {
                    live.compact();
                }
                assertThat(live.awaitPosition(live.position(), LONG)).isTrue();
                // A run on the snapshot itself would compact the live graph after every batch.
                try (Graph fresh = edits.copy(live)) {
                    IntStream.range(0, exact.size()).forEach(i -> checkExact(keptExact.get(i), fresh, exact.get(i)));
                    IntStream.range(0, ranks.size())
                            .forEach(i -> checkRanks(keptRanks.get(i), fresh, ranks.get(i), bound));
                }
            }
            assertThat(keptExact).allMatch(kept -> kept.statistics().figures().get("computations") == 1);
            assertThat(keptRanks).allMatch(kept -> kept.position() == 41);
        }
        assertThat(metrics.memoryUsed()).isZero();
    }

    /** Cutting a long path, or joining two, is more work than the writer does itself. */
    @Test
    @Tag("slow")
    void aLargeChangeIsFollowedInTheBackground() {
        int length = 1_200_000;
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, length).forEach(vertex -> builder.addEdge(vertex, vertex + 1));
        try (LiveGraph live = LiveGraph.of(builder.build());
                LabelResult components = live.maintain(WeakComponents.defaults());
                IntResult hops = live.maintain(BreadthFirstSearch.from(0))) {
            live.apply(new Batch().addEdge(length, -1));
            assertThat(List.of(components.position(), hops.position())).containsOnly(1L);
            assertThat(components.get(5)).isEqualTo("-1");

            live.apply(new Batch().removeEdges(length / 2, length / 2 + 1));
            for (int leaf = 2; leaf < 50; leaf++) {
                live.apply(new Batch().addEdge(leaf, -leaf).removeVertex(1 - leaf));
                if (leaf == 20) {
                    live.compact();
                }
            }
            assertThat(live.awaitPosition(live.position(), LONG)).isTrue();
            assertThat(List.of(components.get(5), components.get(length)))
                    .containsExactly("-49", Integer.toString(length / 2 + 1));
            assertThat(List.of(hops.get(-49), hops.get(length / 2), hops.get(length)))
                    .containsExactly(50, length / 2, BreadthFirstSearch.UNREACHED);
            assertThat(List.of(components, hops))
                    .allMatch(kept -> kept.statistics().figures().get("background_updates") > 0);
        }
    }

    @Test
    void ranksThatTheWriterLeavesUnfinishedAreFinishedInTheBackground() {
        try (LiveGraph live =
                        LiveGraph.of(Synthetic.of(Synthetic.Kind.KRONECKER, 14).build(ONE));
                DoubleResult ranks = live.maintain(PageRank.defaults().tolerance(1e-10))) {
            IntStream.range(1, 6).forEach(vertex -> live.apply(new Batch().addEdge(-vertex, vertex)));
            assertThat(live.awaitPosition(5, LONG)).isTrue();
            try (Graph snapshot = live.snapshot()) {
                checkRanks(ranks, snapshot, PageRank.defaults(), 1e-10);
            }
            assertThat(ranks.statistics().figures().get("background_updates")).isPositive();
            assertThat(ranks.statistics().figures().get("computations")).isOne();
        }
    }

    /**
     * At position {@code p} every vertex but the source is {@code p + 1} away. Half a repair would show infinity, or
     * two distances.
     */
    @Test
    void readersBesideTheWriterSeeOnlyWholeBatches() throws Exception {
        GraphBuilder builder = Graph.builder(ONE).addEdge(0, 1, 1);
        IntStream.range(1, 200).forEach(vertex -> builder.addEdge(vertex, vertex + 1, 0));
        try (LiveGraph live = LiveGraph.of(builder.build());
                DoubleResult distances = live.maintain(ShortestPaths.from(0))) {
            CompletableFuture<Void> writer = CompletableFuture.runAsync(
                    () -> {
                        for (int position = 1; position <= 4000; position++) {
                            live.apply(new Batch()
                                    .setWeight(0, 1, position + 1)
                                    .addEdge(200, -position, 0)
                                    .removeVertex(position % 2 == 0 ? 1 - position : 999));
                            if (position % 500 == 0) {
                                live.compact();
                            }
                        }
                    },
                    task -> new Thread(task).start());
            for (int read = 0; !writer.isDone(); read++) {
                long before = distances.position();
                double distance = distances.get(1 + read % 200);
                assertThat(distance).isBetween(before + 1.0, distances.position() + 1.0);
                if (read % 500 == 0) {
                    try (DoubleResult copy = Result.copyOf(distances)) {
                        assertThat(copy.values().distinct()).containsExactlyInAnyOrder(0.0, copy.position() + 1.0);
                    }
                }
            }
            writer.get();
            assertThat(distances.get(-4000)).isEqualTo(4001);
        }
    }

    /** Each batch adds an id that sorts first, so each index needs a new pass over all ids. */
    @Test
    @Timeout(60)
    void aReadByIndexEndsAlthoughTheWriterKeepsAddingVertices() throws Exception {
        AtomicBoolean done = new AtomicBoolean();
        try (LiveGraph live = LiveGraph.of(Synthetic.of(Synthetic.Kind.MESH, 18).build(Resources.defaults()));
                LabelResult components = live.maintain(WeakComponents.defaults())) {
            CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
                for (long id = -1; !done.get(); id--) {
                    live.apply(new Batch().addVertex(id));
                }
            });
            assertThat(live.awaitPosition(100, Duration.ofSeconds(30))).isTrue();
            for (int read = 0; read < 5; read++) {
                long before = components.position();
                assertThat(-Long.parseLong(components.at(0))).isBetween(before, components.position());
            }
            done.set(true);
            writer.get();
        }
    }

    @Test
    @Timeout(60)
    void anInterruptStopsTheFirstComputation() {
        try (LiveGraph live =
                LiveGraph.of(Synthetic.of(Synthetic.Kind.UNIFORM, 14).build(Resources.defaults()))) {
            Thread caller = Thread.currentThread();
            CompletableFuture<Void> interrupter = CompletableFuture.runAsync(() -> {
                while (Stream.of(caller.getStackTrace())
                        .noneMatch(frame -> frame.getClassName().endsWith("RankMaintainer"))) {
                    Thread.onSpinWait();
                }
                caller.interrupt();
            });
            assertThatThrownBy(() ->
                            live.maintain(PageRank.defaults().damping(0.999).tolerance(1e-9)))
                    .isInstanceOf(CancellationException.class);
            interrupter.join();
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void readingThrowsWhileAFreshRunWould() {
        try (LiveGraph live = LiveGraph.of(Graph.builder().addEdge(1, 2, 3).build());
                DoubleResult distances = live.maintain(ShortestPaths.from(1))) {
            assertThatThrownBy(() -> distances.get(7)).isInstanceOf(UnknownVertexException.class);
            assertThat(List.of(distances.contains(7), distances.contains(2))).containsExactly(false, true);
            live.apply(new Batch().addEdge(2, 3, -1));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> distances.get(2))
                    .withMessageContaining("negative");
            live.apply(new Batch().setWeight(2, 3, 1));
            assertThat(distances.get(3)).isEqualTo(4);
            live.apply(new Batch().removeVertex(1));
            assertThatThrownBy(() -> distances.top(1)).isInstanceOf(UnknownVertexException.class);
            assertThatThrownBy(() -> live.maintain(BreadthFirstSearch.from(1)))
                    .isInstanceOf(UnknownVertexException.class);
            live.apply(new Batch().addEdge(1, 3, 9));
            assertThat(distances.top(2)).hasToString("[1 0.0, 3 9.0]");
            live.apply(new Batch().addEdge(3, 8, 1e308).addEdge(8, 9, 1e308));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> distances.get(9))
                    .withMessageContaining("too large");

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> live.maintain(CoreNumbers.defaults()))
                    .withMessageContaining("snapshot");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> live.maintain(PageRank.defaults().iterations(3)));
            LabelResult closed = live.maintain(WeakComponents.defaults());
            closed.close();
            live.apply(new Batch().addEdge(4, 5));
            assertThatIllegalStateException().isThrownBy(() -> closed.get(1));
        }
    }

    @Test
    void aResultThatOutgrowsTheBudgetGivesWayToTheWriter() {
        try (LiveGraph live = LiveGraph.of(
                        Graph.builder(ONE.memory(3 << 20)).addEdge(0, 1).build());
                DoubleResult ranks = live.maintain(PageRank.defaults().tolerance(0.1))) {
            for (int first = 0; first < 80_000; first += 500) {
                Batch batch = new Batch();
                IntStream.range(first, first + 500).forEach(batch::addVertex);
                live.apply(batch);
            }
            assertThat(live.awaitPosition(160, LONG)).isTrue();
            assertThatThrownBy(() -> ranks.get(0)).isInstanceOf(NotEnoughMemoryException.class);
        }
    }

    @Test
    void ranksKeepATightBoundAfterMostVerticesAreGone() {
        GraphBuilder builder = Graph.builder(ONE).addEdge(-1, -2);
        IntStream.range(1, 100_000).forEach(leaf -> builder.addEdge(leaf, 0));
        try (LiveGraph live = LiveGraph.of(builder.build());
                DoubleResult ranks = live.maintain(PageRank.defaults().tolerance(1e-12))) {
            Batch batch = new Batch();
            IntStream.range(0, 100_000).forEach(batch::removeVertex);
            live.apply(batch);
            assertThat(live.awaitPosition(1, LONG)).isTrue();
            assertThat(ranks.values().toArray()).containsExactly(new double[] {1.85 / 2.85, 1 / 2.85}, within(5e-13));
        }
    }

    @Test
    void streamsLeaveNoCopyBehind() {
        try (LiveGraph live = LiveGraph.of(Graph.builder(ONE).addEdge(0, 1).build());
                IntResult hops = live.maintain(BreadthFirstSearch.from(0))) {
            long before = live.metrics().memoryUsed();
            for (int call = 0; call < 50; call++) {
                assertThat(hops.values().parallel().toArray()).containsExactly(0, 1);
                assertThat(hops.entries().findFirst()).hasValue(new IntResult.Entry("0", 0));
            }
            assertThat(live.metrics().memoryUsed()).isEqualTo(before);
        }
    }

    @Test
    void aFollowerKeepsResultsThroughAWindowAndANewColumn(@TempDir Path folder) throws IOException {
        try (LiveGraph writer =
                        LiveGraph.create(folder, Graph.builder().addVertex(0).build());
                LiveGraph follower = LiveGraph.follow(folder);
                LabelResult components = follower.maintain(WeakComponents.defaults())) {
            writer.addEdgeColumn("step", ColumnType.INTEGER);
            for (int step = 1; step <= 40; step++) {
                writer.apply(new Batch()
                        .addEdge(step - 1, step)
                        .with("step", step)
                        .removeEdgesWhere("step <= ?", step - 10));
                if (step % 13 == 0) {
                    writer.compact();
                }
                assertThat(follower.awaitPosition(writer.position(), LONG)).isTrue();
                assertThat(components.get(step)).isEqualTo(Integer.toString(Math.max(0, step - 10)));
            }
            assertThat(components.groupCount()).isEqualTo(31);
        }
    }

    private static void checkExact(Result kept, Graph graph, Algorithm<?> algorithm) {
        try (Result fresh = graph.run(algorithm)) {
            assertThat(kept.size()).isEqualTo(graph.vertexCount());
            assertThat(entries(kept)).isEqualTo(entries(fresh));
            for (int index = 0; index < graph.vertexCount(); index += 7) {
                assertThat(value(kept, graph.id(index), index)).isEqualTo(value(fresh, graph.id(index), index));
            }
        }
    }

    private static void checkRanks(DoubleResult kept, Graph graph, PageRank algorithm, double bound) {
        try (DoubleResult fresh = graph.run(algorithm.tolerance(1e-13))) {
            assertThat(fresh.entries()
                            .mapToDouble(entry -> Math.abs(entry.value() - kept.get(entry.id())))
                            .sum())
                    .isLessThan(bound);
            assertThat(kept.values().sum()).isCloseTo(1, within(bound));
        }
    }

    private static List<?> entries(Result result) {
        return switch (result) {
            case LabelResult labels -> labels.entries().toList();
            case IntResult ints -> ints.entries().toList();
            default -> ((DoubleResult) result).entries().toList();
        };
    }

    private static List<?> value(Result result, String id, int index) {
        return switch (result) {
            case LabelResult labels -> List.of(labels.get(id), labels.at(index));
            case IntResult ints -> List.of(ints.get(id), ints.at(index));
            default -> List.of(((DoubleResult) result).get(id), ((DoubleResult) result).at(index));
        };
    }

    /**
     * Random batches on a sparse graph, which often split and join its components. Vertices 0 and 1 exist after each.
     */
    private static final class Edits {
        private static final double[] WEIGHTS = {0, 0, 0.1, 0.2, 0.3, 1, 1, 2, 1e-9, 1e9};

        final Random random;
        final int range;

        private final boolean directed;
        private final boolean text;
        private final List<int[]> added = new ArrayList<>();

        Edits(int seed) {
            random = new Random(seed);
            range = List.of(6, 40, 600).get(seed / 8);
            directed = seed % 2 == 0;
            text = seed % 4 < 2;
        }

        String id(int number) {
            return (text ? "v" : "") + (number * 7919L % 10_007 - 5000);
        }

        Graph first() {
            return addVertex(Graph.builder(ONE).directed(directed), id(0)).build();
        }

        Batch next(int count) {
            Batch batch = new Batch();
            for (int i = 0; i < count; i++) {
                int kind = random.nextInt(20);
                double weight = WEIGHTS[random.nextInt(WEIGHTS.length)];
                int[] pair = {random.nextInt(1 + random.nextInt(range)), random.nextInt(range)};
                if (kind < 10 || added.isEmpty()) {
                    added.add(pair);
                    batch.addEdge(id(pair[0]), id(pair[1]), weight);
                    continue;
                }
                int place = random.nextInt(added.size());
                String source = id(added.get(place)[0]);
                String target = id(added.get(place)[1]);
                Batch _ = switch (kind) {
                    case 10 -> batch.removeVertex(id(pair[1]));
                    case 11 -> batch.addVertex(id(pair[1]));
                    case 12, 13 -> batch.putEdge(source, target, weight);
                    case 14 -> batch.addEdge(source, target, weight);
                    case 15 -> batch.removeEdges(source, target);
                    default -> batch.removeEdge(source, id(added.remove(place)[1]));
                };
            }
            return batch.addVertex(id(0)).addVertex(id(1));
        }

        /** Builds the current graph from scratch, by way of queries. */
        Graph copy(LiveGraph live) {
            GraphBuilder builder = Graph.builder(ONE).directed(directed).reciprocal(Reciprocal.KEEP);
            try (Query query = live.query()) {
                for (String id : IntStream.range(0, range)
                        .mapToObj(this::id)
                        .filter(query::contains)
                        .toList()) {
                    addVertex(builder, id);
                    Answer row = query.neighbours(id);
                    for (int i = 0; i < row.size(); i++) {
                        if (directed || id.compareTo(row.id(i)) <= 0) {
                            GraphBuilder _ = text
                                    ? builder.addEdge(id, row.id(i), row.value(i))
                                    : builder.addEdge(Long.parseLong(id), row.integerId(i), row.value(i));
                        }
                    }
                }
            }
            return builder.build();
        }

        private GraphBuilder addVertex(GraphBuilder builder, String id) {
            return text ? builder.addVertex(id) : builder.addVertex(Long.parseLong(id));
        }
    }
}
