package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LiveGraphTest {
    private static final Resources TWO = Resources.defaults().threads(2);

    static IntStream seeds() {
        return IntStream.range(0, 32);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomEditsAgreeWithAPlainModel(int seed) {
        Random random = new Random(seed);
        PlainModel model = new PlainModel(
                seed % 2 == 0, seed / 4 % 4 == 3 ? List.of(Merge.values()).get(seed % 3) : null, seed % 4 < 2);
        int range = 2 + random.nextInt(1 << random.nextInt(1, 10));
        model.vertices.add(model.id(0));
        Batch _ = model.change(random, random.nextInt(4 * range), range / 2);
        model.vertices.add(model.id(0));
        try (LiveGraph live = LiveGraph.of(model.build(TWO))) {
            for (int step = 0; step < 8; step++) {
                PlainModel before = model.copy();
                try (Graph old = live.snapshot()) {
                    for (int batches = random.nextInt(1, 12); batches > 0; batches--) {
                        live.apply(model.change(random, random.nextInt(40), range));
                    }
                    if (random.nextInt(4) == 0) {
                        live.compact();
                    }
                    before.checkQueries(old, random, range);
                    if (random.nextInt(4) == 0) {
                        before.checkCompacted(old);
                    }
                }
            }
            try (Graph last = live.snapshot()) {
                model.checkQueries(last, random, range);
                model.checkCompacted(last);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aSnapshotIsDescribedWithoutACompaction(int seed) {
        Random random = new Random(seed);
        PlainModel model = new PlainModel(seed % 2 == 0, null, false);
        model.vertices.add(model.id(0));
        try (LiveGraph live = LiveGraph.of(model.build(TWO))) {
            for (int step = 0; step < 120; step++) {
                live.apply(model.change(random, 1 + random.nextInt(3), 4 + 10 * (seed / 2)));
                live.metrics().reset();
                try (Graph snapshot = live.snapshot()) {
                    model.checkInfo(snapshot);
                }
                assertThat(live.metrics().count(Metrics.Operation.COMPACTION)).isZero();
                if (step % 3 == 0) {
                    live.compact();
                }
            }
        }
    }

    @Test
    void editsThatArriveDuringCompactionsAreKept() throws Exception {
        Random random = new Random(1);
        PlainModel model = new PlainModel(true, null, true);
        try (LiveGraph live = LiveGraph.of(model.build(TWO))) {
            CompletableFuture<Void> writer = CompletableFuture.runAsync(
                    () -> IntStream.range(0, 1500).forEach(_ -> live.apply(model.change(random, 4, 300))),
                    Thread::startVirtualThread);
            while (!writer.isDone()) {
                live.compact();
            }
            writer.get();
            try (Graph last = live.snapshot()) {
                model.checkQueries(last, random, 300);
            }
        }
    }

    @Test
    void aBatchThatFailsHalfWayLeavesNoTrace() {
        Random random = new Random(2);
        PlainModel model = new PlainModel(false, null, false);
        model.vertices.add(model.id(0));
        try (LiveGraph live = LiveGraph.of(model.build(TWO))) {
            for (int step = 0; step < 30; step++) {
                Batch failing = model.copy().change(random, 30, 60).addVertex("no integer");
                assertThatIllegalArgumentException().isThrownBy(() -> live.apply(failing));
                live.apply(model.change(random, 10, 60));
            }
            try (Graph last = live.snapshot()) {
                model.checkQueries(last, random, 60);
                model.checkCompacted(last);
            }
        }
    }

    @Test
    void aGraphThatWasEmptiedKeepsItsKindOfIds() {
        try (LiveGraph live = LiveGraph.of(Graph.builder().addEdge(1, 2).build())) {
            live.apply(new Batch().removeVertex(1).removeVertex(2));
            live.compact();
            assertThatIllegalArgumentException().isThrownBy(() -> live.apply(new Batch().addVertex("text")));
        }
    }

    @Test
    void anEditCostsTheSameMemoryBesideManyParallelEdges() {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 100_000).forEach(_ -> builder.addEdge(0, 1));
        try (LiveGraph live = LiveGraph.of(builder.build());
                Query query = live.query()) {
            long before = live.metrics().memoryUsed();
            for (int step = 0; step < 100; step++) {
                live.apply(new Batch().addEdge(0, 1).removeEdge(0, 1).removeEdge(0, 1));
            }
            assertThat(query.degree(0)).isEqualTo(99_900);
            assertThat(live.metrics().memoryUsed() - before).isLessThan(100_000);
        }
    }

    @Test
    void aBurstIsSlowedAndNotRefusedInATightBudget() {
        Synthetic skewed = Synthetic.of(Synthetic.Kind.KRONECKER, 13);
        long size;
        try (LiveGraph measured = LiveGraph.of(skewed.build(TWO))) {
            size = measured.metrics().memoryUsed();
        }
        Random random = new Random(3);
        try (LiveGraph live = LiveGraph.of(skewed.build(TWO.memory(size * 5 / 2)));
                Graph first = live.snapshot()) {
            for (int step = 0; step < 400; step++) {
                Batch batch = new Batch();
                IntStream.range(0, 500).forEach(_ -> batch.addEdge(random.nextInt(9000), random.nextInt(9000)));
                live.apply(batch);
            }
            try (Graph last = live.snapshot()) {
                assertThat(last.edgeCount()).isEqualTo(first.edgeCount() + 200_000);
            }
        }
    }

    @Test
    void theBudgetThatARefusedBatchNamesIsEnough() {
        Batch large = new Batch();
        IntStream.range(0, 20_000).forEach(i -> large.addEdge(i * 7L, i * 13L));
        LongConsumer attempt = budget -> {
            try (LiveGraph live =
                    LiveGraph.of(Synthetic.of(Synthetic.Kind.MESH, 12).build(TWO.memory(budget)))) {
                live.apply(large);
            }
        };
        long needed = catchThrowableOfType(NotEnoughMemoryException.class, () -> attempt.accept(1 << 20))
                .needed();
        assertThatCode(() -> attempt.accept(needed)).doesNotThrowAnyException();
        assertThat(needed).isLessThan(16 << 20);
    }

    @Test
    void aRefusedBatchLeavesNoMemoryBehindWithASnapshot() {
        try (LiveGraph live = LiveGraph.of(Synthetic.of(Synthetic.Kind.MESH, 12).build(TWO.memory(2 << 20)))) {
            live.apply(new Batch().addEdge(-1, 0));
            Batch large = new Batch();
            IntStream.range(0, 40_000).forEach(i -> large.addEdge(i * 7L, i * 13L));
            try (Graph _ = live.snapshot()) {
                assertThatThrownBy(() -> live.apply(large)).isInstanceOf(NotEnoughMemoryException.class);
                assertThat(live.metrics().memoryUsed()).isLessThan(1 << 20);
                assertThat(live.metrics().writerDelay()).isPositive();
            }
        }
    }

    @Test
    void anAnswerSurvivesLookUpsAndThrowsOnceItIsReplaced() {
        try (Graph graph = Graph.builder()
                        .addEdge(1, 2)
                        .addEdge(1, 3, 5)
                        .addEdge(2, 3)
                        .build();
                Query query = graph.query()) {
            Answer row = query.neighbours(1);
            long degrees = 0;
            for (int i = 0; i < row.size(); i++) {
                long other = row.integerId(i);
                degrees += query.contains(other) && query.hasEdge(1, other) && query.weight(1, other) == row.value(i)
                        ? 1 + query.degree(other)
                        : 0;
            }
            assertThat(degrees).isEqualTo(3);
            for (int calls = 1; calls < 300; calls++) {
                assertThat(query.neighbours(2).size()).isOne();
                assertThatIllegalStateException().isThrownBy(row::size).withMessageContaining("replaced");
            }
        }
    }

    @Test
    void whatIsForgottenIsClosedWithAWarning() throws InterruptedException {
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        Logger logger = Logger.getLogger("dev.quoin");
        logger.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            AtomicReference<Query> query = new AtomicReference<>();
            Metrics metrics = openAndForget(query);
            System.gc();
            Thread.sleep(700);
            assertThat(query.getAndSet(null).degree(0))
                    .as("a query keeps its snapshot and the live graph open")
                    .isPositive();
            while (metrics.memoryUsed() > 0) {
                System.gc();
                Thread.sleep(50);
            }
            assertThat(List.copyOf(warnings)).anyMatch(warning -> warning.contains("live graph was never closed"));
        } finally {
            logger.setFilter(null);
        }
    }

    private static Metrics openAndForget(AtomicReference<Query> query) {
        LiveGraph live = LiveGraph.of(Synthetic.of(Synthetic.Kind.UNIFORM, 12).build(TWO));
        query.set(live.snapshot().query());
        return live.metrics();
    }
}
