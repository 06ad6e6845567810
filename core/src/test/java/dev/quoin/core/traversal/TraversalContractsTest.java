package dev.quoin.core.traversal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.core.Cancellation;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the classes for traversals promise at their edges. */
class TraversalContractsTest {
    private static Graph line() {
        return Graph.builder()
                .addEdge(0, 1, 2.5)
                .addEdge(1, 2, 3.5)
                .addEdge(2, 3, 4.5)
                .addEdge(3, 4, 5.5)
                .build();
    }

    private static void traverse(RunOptions options, Consumer<Traversal> body) {
        try (Graph graph = line()) {
            Traversal.run(graph, options, traversal -> {
                        body.accept(traversal);
                        return traversal.scores("none", traversal.resultInts());
                    })
                    .close();
        }
    }

    @Test
    void filteredListsKeepTheirWeights() {
        traverse(RunOptions.defaults(), traversal -> {
            int kept = traversal.vertex("2");
            Neighbours lists = traversal.outNeighbours().filter((vertex, _) -> vertex == kept);
            assertThat(lists.edgeCount()).isOne();
            assertThat(lists.weight(lists.firstEdge(kept))).isEqualTo(4.5);
        });
    }

    @Test
    void aHeapOrdersKeysOfEitherSign() {
        double[] keys = DoubleStream.concat(
                        new Random(1).doubles(200, -9, 9),
                        DoubleStream.of(0, -Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                .toArray();
        traverse(RunOptions.defaults(), traversal -> {
            VertexHeap heap = traversal.heap();
            IntStream.range(0, keys.length).forEach(item -> heap.add(item, keys[item] == 0 ? -0.0 : keys[item]));
            for (double key : DoubleStream.of(keys).sorted().toArray()) {
                assertThat(heap.leastKey()).isEqualTo(key);
                assertThat(keys[heap.removeLeast()]).isEqualTo(key);
            }
            assertThatIllegalArgumentException().isThrownBy(() -> heap.add(0, Double.NaN));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 5, Integer.MIN_VALUE})
    void aLabelThatIsNoIndexIsRefused(int label) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> traverse(RunOptions.defaults(), traversal -> {
                    Ints labels = traversal.resultInts();
                    labels.set(3, label);
                    traversal.labels("group", labels).close();
                }))
                .withMessageContaining("index of a vertex, from 0 to 4, and one is " + label);
    }

    @Test
    void aResultWhoseArrayHasOtherColumnsIsRefused() {
        for (Consumer<Traversal> body : List.<Consumer<Traversal>>of(
                traversal -> traversal.scores("x", traversal.resultDoubles(2)),
                traversal -> traversal.distances("x", traversal.resultDoubles(2)),
                traversal -> traversal.tree("x", traversal.resultDoubles(2), traversal.resultInts(), false),
                traversal -> traversal.counts(List.of("x", "y", "z"), traversal.resultDoubles(2)),
                traversal -> traversal.distances(List.of("x"), traversal.resultDoubles(2)))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> traverse(RunOptions.defaults(), body))
                    .withMessageEndingWith("got one from resultDoubles(2)");
        }
    }

    @Test
    void wholeNumbersAreWrittenAsIntegersWhileADoubleHoldsThemAll() throws IOException {
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        try (Graph graph = line()) {
            Traversal.run(graph, RunOptions.defaults(), traversal -> {
                        Doubles micros = traversal.resultDoubles(1);
                        micros.fill(0, 5, 1_709_251_200_000_001.0);
                        return traversal.counts(List.of("time"), micros);
                    })
                    .write(csv, WriteOptions.defaults());
        }
        assertThat(csv.toString(UTF_8)).contains("4,1709251200000001\n");
    }

    @Test
    void aSubsetThatAStepHasReplacedThrows() {
        traverse(RunOptions.defaults(), traversal -> {
            EdgeMap edges = traversal.outNeighbours().edgeMap();
            VertexSubset first = edges.apply(traversal.subset(traversal.vertex("0")), (_, _, _) -> true);
            VertexSubset second = edges.apply(first, (_, _, _) -> true);
            assertThat(first.get(0)).isEqualTo(traversal.vertex("1"));
            assertThat(edges.apply(second, (_, _, _) -> true).get(0)).isEqualTo(traversal.vertex("3"));
            for (Runnable use : List.<Runnable>of(
                    first::size,
                    first::clear,
                    () -> first.contains(0),
                    () -> first.get(0),
                    () -> first.forEach(_ -> {}),
                    () -> edges.apply(first, (_, _, _) -> true))) {
                assertThatIllegalStateException().isThrownBy(use::run).withMessageContaining("replaced");
            }
        });
    }

    @Test
    void aSlowLoopAfterAQuickOneIsCheckedAtOnce() {
        Cancellation cancellation = new Cancellation();
        int[] last = {0};
        assertThatThrownBy(() -> traverse(RunOptions.defaults().cancellation(cancellation), traversal -> {
                    IntStream.range(0, 1_000_000).forEach(traversal::checkCancelled);
                    for (last[0] = 1; last[0] < 2000; last[0]++) {
                        traversal.checkCancelled(last[0]);
                        LockSupport.parkNanos(2_000_000);
                        if (last[0] == 18) {
                            cancellation.cancel();
                        }
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(last[0]).isEqualTo(19);
    }
}
