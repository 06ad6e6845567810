package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.Vertex;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import dev.quoin.core.WideVertex;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a user's wide program may rely on, on the path a, b, c beside the vertex d. */
class WideContractsTest {
    @AutoClose
    final Graph graph = Graph.builder()
            .addEdge("a", "b", 2)
            .addEdge("b", "c", 3)
            .addVertex("d")
            .build();

    /** The distances from a and from b. With {@code readsFeature} it asks for a feature that it has not declared. */
    record Distances(List<String> columns, boolean readsFeature) implements WideProgram {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public boolean weighted() {
            return true;
        }

        @Override
        public boolean start(WideVertex vertex) {
            vertex.result().fill(Double.POSITIVE_INFINITY);
            if (vertex.index() < 2) {
                vertex.row().set(vertex.index(), readsFeature ? vertex.feature(0) : 0);
            }
            return update(vertex);
        }

        @Override
        public boolean update(WideVertex vertex) {
            return vertex.result().fold(vertex.row());
        }
    }

    record Halves(List<String> columns, double tolerance) implements WideProgram.Linear {
        @Override
        public void seed(WideVertex vertex) {
            vertex.row().fill(vertex.index() == 0 ? 1 : 0);
        }

        @Override
        public double factor(Vertex vertex) {
            return 0.5;
        }
    }

    @Test
    void aSeedCountsTowardsItsOwnResultAndIsScaledBeforeItIsSent() {
        assertThat(graph.run(new Halves(List.of("x"), 1e-6)).entries())
                .map(entry -> entry.values().getFirst())
                .containsExactly(1.0, 0.5, 0.25, 0.0);
    }

    @Test
    void underAMinimumTheSmallestValuesAreTheBestInEveryColumn() {
        WideResult distances = graph.run(new Distances(List.of("x", "y"), false));
        for (WideResult result : List.of(distances, Result.copyOf(distances))) {
            assertThat(result.top(2)).map(RecordResult.Entry::id).containsExactly("a", "b");
            assertThat(result.top("y", 2))
                    .containsExactly(new DoubleResult.Entry("b", 0), new DoubleResult.Entry("c", 3));
        }
    }

    @Test
    void aVertexIsNotAmongItsNearestEvenIfTheOthersAreInfinite() {
        WideResult distances = graph.run(new Distances(List.of("x", "y"), false));

        assertThat(distances.nearest("b", 9)).map(DoubleResult.Entry::id).containsExactly("c", "a", "d");
        assertThat(distances.nearest("b", 0)).isEmpty();
    }

    @Test
    void aProgramsMistakesAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> graph.run(new Distances(List.of("x", "x"), false)))
                .withMessageContaining("same name");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> graph.run(new Distances(List.of("x", "y"), true)))
                .withMessageContaining("features()");
    }
}
