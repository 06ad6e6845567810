package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequentialEdgesTest {
    @ParameterizedTest
    @CsvSource({"true, 1000000", "false, 1000000", "true, 100000000", "false, 100000000"})
    void eachEdgeIsVisitedOnceInOrderOfSource(boolean directed, long memory) {
        Random random = new Random(3);
        GraphBuilder builder = Graph.builder(Resources.defaults().memory(memory))
                .directed(directed)
                .reciprocal(Reciprocal.KEEP);
        List<String> added = new ArrayList<>();
        for (int edge = 0; edge < 150_000; edge++) {
            int source = random.nextInt(3000);
            int target = random.nextInt(3000);
            double weight = random.nextInt(3);
            builder.addEdge(source, target, weight);
            added.add((directed || source <= target ? source + " " + target : target + " " + source) + " " + weight);
        }
        List<String> visited = new ArrayList<>();
        List<Integer> sources = new ArrayList<>();
        try (Graph graph = builder.build()) {
            graph.forEachEdge((source, target, weight) -> {
                sources.add(source);
                visited.add(graph.id(source) + " " + graph.id(target) + " " + weight);
            });
        }
        assertThat(sources).isSorted();
        assertThat(visited.stream().sorted().toList())
                .isEqualTo(added.stream().sorted().toList());
    }

    @Test
    void aResultIsReadByIndex() {
        try (Graph graph = Graph.builder()
                        .addEdge(30, 20)
                        .addEdge(20, 40)
                        .addVertex(10)
                        .build();
                IntResult smallest = graph.run(new Graphs.Smallest())) {
            assertThat(IntStream.range(0, 4).map(smallest::at).toArray())
                    .isEqualTo(smallest.values().toArray());
            assertThatThrownBy(() -> smallest.at(4)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
