package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.quoin.core.traversal.Traversal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that a service makes around its queries and jobs. */
@Timeout(60)
class ServiceCasesTest {
    @Test
    void aQueuedJobEndsWithItsDeadlineWhileAnotherRuns() {
        CompletableFuture<Void> release = new CompletableFuture<>();
        Algorithm<IntResult> waiting = (graph, options) -> Traversal.run(graph, options, traversal -> {
            release.join();
            return traversal.scores("none", traversal.resultInts());
        });
        try (Graph graph = Graph.builder().addEdge(1, 2).build()) {
            CompletableFuture<IntResult> running = graph.submit(waiting);
            CompletableFuture<IntResult> queued =
                    graph.submit(waiting, RunOptions.defaults().timeout(Duration.ofMillis(20)));
            try {
                assertThatThrownBy(() -> queued.get(30, TimeUnit.SECONDS)).isInstanceOf(DeadlineException.class);
                assertThatThrownBy(queued::get).isInstanceOf(DeadlineException.class);
                assertThatThrownBy(queued::join).isInstanceOf(DeadlineException.class);
            } finally {
                release.complete(null);
            }
            running.join().close();
        }
    }

    @Test
    void oneDeadlineEndsTheQueriesAndJobsOfARequest() {
        try (LiveGraph live = LiveGraph.of(Graph.builder().addEdge(1, 2).build());
                Graph snapshot = live.snapshot();
                Query query = live.query()) {
            assertThat(query.cancellation(Cancellation.after(Duration.ofDays(1)))
                            .degree(1))
                    .isOne();
            Cancellation deadline = Cancellation.after(Duration.ofMillis(20));
            query.cancellation(deadline);
            assertThatThrownBy(() -> {
                        while (query.degree(1) == 1) {
                            Thread.onSpinWait();
                        }
                    })
                    .isInstanceOf(DeadlineException.class);
            assertThatThrownBy(() -> snapshot.run(
                            new Graphs.Walk(0.85, 9), RunOptions.defaults().cancellation(deadline)))
                    .isInstanceOf(DeadlineException.class);
            assertThatThrownBy(() -> live.apply(new Batch().addEdge(2, 3), deadline.remaining()))
                    .isInstanceOf(DeadlineException.class);
            assertThat(live.position()).isZero();
            assertThat(live.metrics().missedDeadlines()).isEqualTo(3);
        }
    }

    @Test
    void theMetricsFollowALiveGraph(@TempDir Path folder) throws IOException {
        try (LiveGraph live = DurableWriter.create(folder, DurableOptions.defaults())) {
            Metrics metrics = live.metrics();
            live.apply(new Batch().addEdge(-1, 0).addEdge(0, -1));
            assertThat(metrics.compactionBacklog()).isEqualTo(2);
            assertThat(metrics.logBytes()).isEqualTo(Files.size(folder.resolve("00000001.log")));
            try (Graph _ = live.snapshot();
                    Graph _ = live.snapshot()) {
                assertThat(metrics.openSnapshots()).isEqualTo(2);
            }
            live.compact();
            assertThat(metrics.logBytes()).isEqualTo(Files.size(folder.resolve("00000002.log")));
            assertThat(List.of(
                            metrics.compactionBacklog(),
                            (long) metrics.openSnapshots(),
                            metrics.writerDelay().toNanos()))
                    .containsOnly(0L);
        }
    }

    @Test
    void loopsOverNeighboursAllocateNothing() {
        String odd = "a\u00e9\u20ac\ud83d\ude00";
        try (Graph numbers = Graph.builder()
                        .addEdge(1, 2)
                        .addEdge(1, 3)
                        .addEdge(2, 4)
                        .addEdge(3, 5)
                        .build();
                Graph texts = Graph.builder().addEdge("from", odd).build();
                Query byNumber = numbers.query();
                Query byText = texts.query()) {
            long[] first = new long[4];
            long[] second = new long[4];
            StringBuilder id = new StringBuilder(odd);
            Answer named = byText.neighbours("from");
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long sum = 0;
            long before = 0;
            for (int round = 0; round < 4000; round++) {
                before = round == 2000 ? threads.getCurrentThreadAllocatedBytes() : before;
                for (int i = 0, count = byNumber.neighbours(1, first, null); i < count; i++) {
                    sum += byNumber.neighbours(first[i], second, null) * second[0];
                }
                id.setLength(0);
                named.appendId(0, id);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16_000);
            assertThat(sum).isEqualTo(4000 * 9);
            assertThat(id).hasToString(odd);
        }
    }

    /** In each case the added values would, by themselves, give the condition another meaning or none. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
        x > '50';        100 7;                 abc def ghi;           1
        x > '50';        100 a b;               200 300 400;           2
        x >= 2020-02-01; 01/02/2020 13/01/2020; 01/13/2020 01/14/2020; 1
        """)
    void aCompactionDoesNotChangeWhatAFilterMeans(String condition, String stored, String added, int passing) {
        GraphBuilder builder = Graph.builder().edgeColumn("x", ColumnType.TEXT);
        Stream.of(stored.split(" ", -1))
                .forEach(value -> builder.addEdge("hub", value).with("x", value));
        Batch batch = new Batch();
        Stream.of(added.split(" ", -1))
                .forEach(value -> batch.addEdge("hub", value).with("x", value));
        try (LiveGraph live = LiveGraph.of(builder.build());
                Query query = live.query().filter(Filter.all().where(condition))) {
            live.apply(batch);
            assertThat(query.neighbours("hub").size()).isEqualTo(passing);
            live.compact();
            assertThat(query.neighbours("hub").size()).isEqualTo(passing);
        }
    }

    @Test
    void weightedQueriesRunIfTheFilterLeavesOutEveryNegativeEdge() {
        GraphBuilder builder = Graph.builder().edgeColumn("type", ColumnType.TEXT);
        builder.addEdge(1, 2, 3)
                .with("type", "pay")
                .addEdge(2, 3, 4)
                .with("type", "pay")
                .addEdge(4, 1, -9)
                .with("type", "refund");
        Filter payments = Filter.all().where("type = 'pay'");
        try (LiveGraph live = LiveGraph.of(builder.build());
                Query query = live.query().weighted(true)) {
            for (Filter filter : List.of(
                    payments, Filter.all().where("weight >= 0"), Filter.all().avoid(4))) {
                assertThat(query.filter(filter).shortestPath(1, 3).value(2)).isEqualTo(7);
                assertThat(query.personalRanks(1, 5, 0.85, 1e-6).size()).isEqualTo(3);
            }
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            query.filter(Filter.all().where("weight != 3")).shortestPath(2, 3));
            assertThat(query.filter(payments).shortestPath(1, 3).size()).isEqualTo(3);
            live.apply(new Batch().addEdge(5, 3, -1).with("type", "pay"));
            assertThatIllegalArgumentException().isThrownBy(() -> query.shortestPath(1, 3));
        }
    }

    @Test
    void afterAWarmUpTheFirstFilteredQueryAndBatchLoadNoneOfQuoinsClasses() throws IOException {
        Process process = JavaProcess.start(
                "", List.of("--add-modules=jdk.incubator.vector", "-Xlog:class+load"), WarmService.class);
        List<String> loaded = process.inputReader()
                .lines()
                .dropWhile(line -> !line.equals("warm"))
                .toList();
        assertThat(loaded).contains("answers 1 1 101");
        assertThat(loaded.stream().takeWhile(line -> !line.startsWith("answers")))
                .noneMatch(line -> line.matches(".*(dev\\.quoin|jdk\\.incubator)\\..*"));
    }

    /** A process that warms a live graph up, and then serves its first requests. */
    static final class WarmService {
        private WarmService() {}

        static void main() {
            GraphBuilder builder = Graph.builder()
                    .edgeColumn("type", ColumnType.TEXT)
                    .edgeColumn("time", ColumnType.TIME)
                    .vertexColumn("age", ColumnType.INTEGER);
            for (int edge = 0; edge < 2000; edge++) {
                builder.addEdge(edge % 20, edge % 97)
                        .with("type", edge % 2 == 0 ? "pay" : "fee")
                        .with("time", Instant.ofEpochSecond(86_400L * edge));
                builder.addVertex(edge % 97).with("age", edge % 97);
            }
            try (LiveGraph live = LiveGraph.of(builder.build())) {
                live.warmUp(Duration.ZERO);
                System.out.println("warm");
                try (Query query = live.query()) {
                    query.filter(Filter.all()
                            .where("type in ('pay', 'gift') and time >= 1970-06-01")
                            .vertexWhere("age < ?", 50));
                    int before = Integer.signum(query.neighbourhood(0, 2, 100).size());
                    live.apply(new Batch().addEdge(0, 1).with("type", "pay"));
                    int after = Integer.signum(query.fewestHops(0, 2).size());
                    long degree = query.filter(Filter.all()).degree(0);
                    System.out.println("answers " + before + " " + after + " " + degree);
                }
            }
        }
    }
}
