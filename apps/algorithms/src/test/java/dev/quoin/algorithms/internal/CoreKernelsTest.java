package dev.quoin.algorithms.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.algorithms.internal.WeightedGraph.GroupSums;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.collections.ParentForest;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Union-find and contraction, on a graph small enough to check by eye. */
class CoreKernelsTest {
    @AutoClose
    final Graph graph = Graph.builder()
            .addEdge(0, 1, 2)
            .addEdge(1, 0, 2)
            .addEdge(1, 2, 5)
            .addEdge(2, 2, 1)
            .addEdge(2, 3, 7)
            .addVertex(4)
            .build();

    @Test
    void contractionAddsUpWeightsAndDropsTheEdgesWithinAGroup() {
        Traversal.run(graph, RunOptions.defaults(), traversal -> {
                    Workspace memory = traversal.workspace();
                    Doubles weights = memory.doubles(5);
                    weights.fill(0, 5, 1.5);
                    Ints groups = memory.ints(5);
                    IntStream.of(2, 3, 4).forEach(index -> groups.set(traversal.vertexAt(index), 1));
                    WeightedGraph fine = WeightedGraph.of(traversal.undirectedNeighbours(), weights, traversal);
                    IntFunction<GroupSums> sums = fine.groupSums(memory);

                    sums.apply(0).add(fine, traversal.vertexAt(2), groups);
                    assertThat(List.of(sums.apply(0).weight(0), sums.apply(0).weight(1)))
                            .containsExactly(5.0, 7.0);
                    assertThat(sums.apply(0).takeBest(weights, 0, 0)).isOne();
                    WeightedGraph coarse = fine.contract(groups, 2, sums, memory);

                    assertThat(List.of(coarse.nodeWeight(0), coarse.nodeWeight(1)))
                            .containsExactly(3.0, 4.5);
                    assertThat(coarse.endEdge(0) - coarse.firstEdge(0)).isOne();
                    assertThat(coarse.neighbour(coarse.firstEdge(0))).isOne();
                    assertThat(coarse.weight(coarse.firstEdge(1))).isEqualTo(5);
                    return traversal.scores("unused", traversal.resultInts());
                })
                .close();
    }

    @Test
    void unionFindNamesEachSetByItsSmallestElement() {
        try (Workspace memory = Workspace.of(graph)) {
            Ints parents = memory.ints(4);
            parents.write(0, new int[] {0, 1, 2, 3}, 4);
            ParentForest sets = new ParentForest(new IntArray(parents.segment()));
            sets.join(3, 2);
            sets.join(1, 3);

            assertThat(IntStream.range(0, 4).map(sets::root)).containsExactly(0, 1, 1, 1);
        }
        assertThat(CoreMethods.unionFind(graph, RunOptions.defaults(), "set")
                        .entries()
                        .map(LabelResult.Entry::label))
                .containsExactly("0", "0", "0", "0", "4");
    }
}
