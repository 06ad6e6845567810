package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A policy may change vertex data between rounds. */
class BarrierTest {
    /** Each vertex takes the largest value among its own and its sources'. */
    private record Largest() implements VertexProgram {
        @Override
        public List<String> columns() {
            return List.of("largest");
        }

        @Override
        public void initialise(Scope vertex) {
            vertex.set(0, 1);
            if (vertex.index() > 0) {
                vertex.voteToHalt();
            }
        }

        @Override
        public void update(Scope vertex) {
            double largest = IntStream.range(0, vertex.inDegree())
                    .mapToDouble(edge -> vertex.read(edge, 0))
                    .max()
                    .orElse(0);
            if (largest > vertex.get(0)) {
                vertex.set(0, largest);
            } else {
                vertex.voteToHalt();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 3", "false, 1", "false, 3"})
    void aValueThatIsSetAtTheBarrierSpreads(boolean dynamic, int blockSize) throws IOException {
        Policy injecting = new Policy() {
            @Override
            public void onPrepare(Barrier barrier) {
                if (barrier.round() == 1) {
                    barrier.set(2, 0, barrier.get(2, 0) + 6);
                }
                if (dynamic) {
                    barrier.scheduleMostUrgent(1);
                } else {
                    barrier.scheduleAll();
                }
            }

            @Override
            public boolean isDynamic() {
                return dynamic;
            }
        };
        try (Graph path = Graphs.parse("a", "0 1 / 1 2 / 2 3 / 3 4 / 4 5 / 5 6", ReadOptions.defaults())) {
            RecordResult values = path.run(
                    new Largest(), RunOptions.defaults().policy(injecting).blocking(Blocking.ranges(blockSize)));

            assertThat(IntStream.range(0, 7).mapToDouble(vertex -> values.at(vertex, 0)))
                    .containsExactly(1.0, 1.0, 7.0, 7.0, 7.0, 7.0, 7.0);
        }
    }
}
