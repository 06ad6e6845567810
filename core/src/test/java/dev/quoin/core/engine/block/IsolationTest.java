package dev.quoin.core.engine.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.core.Blocking;
import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.run.Run;
import dev.quoin.partitioner.blocks.BlockLayout;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workers race over blocks that all read each other, and each update checks what it sees. */
class IsolationTest {
    private static final int BLOCK = 512;
    private static final int VERTICES = 4 * BLOCK;

    private static final class Anomaly extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Every field of every record counts its block's updates. */
    private record Counters(int maxRounds, int messageWidth) implements VertexProgram {
        @Override
        public List<String> columns() {
            return List.of("a", "b", "c");
        }

        @Override
        public void initialise(Scope vertex) {}

        @Override
        public void update(Scope vertex) {
            // The two edges from a block are adjacent.
            for (int edge = 0; edge < vertex.inDegree(); edge += 2) {
                double seen = vertex.read(edge, 0);
                if (vertex.index() % 64 == 0) {
                    LockSupport.parkNanos(1);
                }
                for (int field = 0; field < 3; field++) {
                    if (vertex.read(edge, field) != seen || vertex.read(edge + 1, field) != seen) {
                        throw new Anomaly();
                    }
                }
            }
            for (int field = 0; field < 3; field++) {
                vertex.set(field, vertex.get(field) + 1);
                for (int edge = 0; messageWidth > 0 && edge < vertex.outDegree(); edge++) {
                    vertex.send(edge, field, vertex.get(field));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void noUpdateSeesATornOrChangingBlock(int messageWidth) {
        assertThat(race(new Counters(500, messageWidth), true)).containsOnly(500);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void withoutVersionsOneDoes(int messageWidth) {
        assertThatThrownBy(() -> race(new Counters(100_000, messageWidth), false))
                .isInstanceOf(Anomaly.class);
    }

    private static double[] race(Counters program, boolean isolated) {
        GraphBuilder builder = Graph.builder(Resources.defaults().threads(4));
        for (int target = 0; target < VERTICES; target++) {
            for (int block = 0; block < VERTICES / BLOCK; block++) {
                if (block != target / BLOCK) {
                    builder.addEdge(block * BLOCK + target % BLOCK, target)
                            .addEdge((block + 1) * BLOCK - 1 - target % BLOCK, target);
                }
            }
        }
        RunOptions options = RunOptions.defaults()
                .blocking(Blocking.ranges(BLOCK))
                .innerOrder(InnerOrder.FIXED)
                .innerSweeps(1);
        try (OpenGraph graph = OpenGraph.of(builder.build())) {
            RecordResult counts = Run.on(graph, options, run -> {
                BlockLayout layout =
                        BlockEngine.layout(run, graph.directedLayouts(Direction.FORWARD), Policy.gaussSeidel(), 0);
                BlockEngine engine =
                        new BlockEngine(run, program, Policy.gaussSeidel(), layout, new ConvergenceCheck(), isolated);
                return engine.result(engine.iterate());
            });
            return IntStream.range(0, VERTICES)
                    .mapToDouble(vertex -> counts.at(vertex, 2))
                    .toArray();
        }
    }
}
