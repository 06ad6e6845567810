package dev.quoin.core.traversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Lists, workspaces and offers, on a graph small enough to check by eye. */
class OperatorsTest {
    @AutoClose
    final Graph graph = Graph.builder(Resources.defaults().memory(1 << 20))
            .addEdge(0, 1, 2)
            .addEdge(1, 0, 2)
            .addEdge(1, 2, 5)
            .addEdge(2, 2, 1)
            .addEdge(2, 3, 7)
            .addVertex(4)
            .build();

    @Test
    void undirectedListsKeepOppositeEdgesAndListALoopOnce() {
        inTraversal(traversal -> {
            Neighbours edges = traversal.undirectedNeighbours();

            assertThat(IntStream.range(0, 5).map(traversal::vertexAt).map(edges::degree))
                    .containsExactly(2, 3, 3, 1, 0);
            assertThat(LongStream.range(edges.firstEdge(traversal.vertexAt(1)), edges.endEdge(traversal.vertexAt(1)))
                            .mapToInt(edge -> traversal.index(edges.neighbour(edge))))
                    .containsExactlyInAnyOrder(0, 0, 2);
        });
    }

    @Test
    void aWorkspaceCountsAgainstTheBudgetUntilItIsClosed() {
        long before = graph.metrics().memoryUsed();
        try (Workspace memory = Workspace.of(graph)) {
            assertThat(memory.child().longs(1000).length()).isEqualTo(1000);
            assertThat(graph.metrics().memoryUsed()).isEqualTo(before + 8000);
            assertThatThrownBy(() -> memory.doubles(1 << 20)).isInstanceOf(NotEnoughMemoryException.class);
        }
        assertThat(graph.metrics().memoryUsed()).isEqualTo(before);
    }

    private void inTraversal(Consumer<Traversal> body) {
        Traversal.run(graph, RunOptions.defaults(), traversal -> {
                    body.accept(traversal);
                    return traversal.scores("unused", traversal.resultInts());
                })
                .close();
    }

    @Test
    void anOfferThatAnotherThreadOverwroteIsStoredAndQueuedAgain() {
        inTraversal(traversal -> {
            Doubles distances = traversal.doubles(5);
            distances.fill(0, 5, 10);
            BucketWindow window = new BucketWindow(100);
            window.isShared = true;
            WorkerBuckets buckets = new WorkerBuckets(BucketWindow.COUNT + 1, 0, traversal.run.scratch());
            OfferBatch batch = new OfferBatch(traversal.run, distances.array(), window, buckets);
            for (int vertex = 0; vertex < 3; vertex++) {
                batch.targets[vertex] = vertex;
                batch.offers[vertex] = 5;
            }
            batch.apply(3);
            long[] entries = new long[WorkerBuckets.CHUNK];
            assertThat(buckets.take(0, entries)).isEqualTo(3);

            distances.set(1, 7);
            distances.set(2, 4);
            batch.restoreLostOffers();

            assertThat(IntStream.range(0, 4).mapToDouble(distances::get)).containsExactly(5.0, 5.0, 4.0, 10.0);
            assertThat(Arrays.copyOf(entries, buckets.take(0, entries))).containsExactly(BucketWindow.entry(1, 5));
        });
    }
}
