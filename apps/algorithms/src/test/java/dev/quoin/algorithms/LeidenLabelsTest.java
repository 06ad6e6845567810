package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.Batch;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeidenLabelsTest {
    /** Three cliques start at 10, 20 and 30. Then 1 joins the first, 20 moves to the third, and a fourth appears. */
    @Test
    void communitiesKeepTheirLabelsWhenTheirSmallestIdsChange() {
        try (LiveGraph live =
                LiveGraph.of(Graph.builder().directed(false).addVertex(10).build())) {
            live.apply(clique(clique(clique(new Batch(), 10, 11, 12, 13, 14), 20, 21, 22, 23, 24), 30, 31, 32, 33, 34));
            LabelResult earlier = live.snapshot().run(Leiden.defaults());
            live.apply(clique(clique(clique(new Batch().removeVertex(20), 1, 10, 11, 12), 20, 30, 31, 32), 40, 41, 42));
            Leiden again = Leiden.defaults().startingFrom(earlier);

            LabelResult plain = live.snapshot().run(again);
            LabelResult kept = live.snapshot().run(again.keepLabels(true));

            assertThat(LongStream.of(1, 11, 21, 20, 31, 41).mapToObj(plain::get))
                    .containsExactly("1", "1", "21", "20", "20", "40");
            assertThat(LongStream.of(1, 11, 21, 20, 31, 41).mapToObj(kept::get))
                    .containsExactly("10", "10", "20", "30", "30", "40");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void keepingLabelsChangesNoCommunity(int seed) {
        Random random = new Random(seed);
        try (LiveGraph live = LiveGraph.of(Graph.builder().addVertex(0).build())) {
            LabelResult earlier = live.snapshot().run(Leiden.defaults());
            for (int step = 0; step < 8; step++) {
                Batch batch = new Batch().removeVertex(random.nextInt(40));
                String label = earlier.at(random.nextInt(earlier.size()));
                IntStream.range(0, 12).forEach(_ -> batch.addEdge(random.nextInt(40), random.nextInt(40)));
                live.apply(batch.removeVertex(label).addVertex(label));
                Graph graph = live.snapshot();
                LabelResult plain = graph.run(Leiden.defaults().startingFrom(earlier));
                LabelResult kept =
                        graph.run(Leiden.defaults().startingFrom(earlier).keepLabels(true));

                assertThat(IntStream.range(0, kept.size())
                                .mapToObj(index -> plain.at(index) + " " + kept.at(index))
                                .distinct())
                        .hasSize(plain.groupCount())
                        .hasSize(kept.groupCount());
                earlier = kept;
            }
        }
    }

    private static Batch clique(Batch batch, int... ids) {
        for (int first = 0; first < ids.length; first++) {
            for (int second = 0; second < first; second++) {
                batch.putEdge(ids[first], ids[second], 1);
            }
        }
        return batch;
    }
}
