package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ownership, errors, programs that the built-in algorithms do not cover, and written results. */
class GraphTest {
    @TempDir
    Path folder;

    @Test
    void useAfterCloseIsAClearError() {
        Graph graph = Graph.builder().addEdge(1, 2).build();
        IntResult closed = graph.run(new Graphs.Hops("1"));
        IntResult open = graph.run(new Graphs.Hops("1"));
        closed.close();
        assertThatThrownBy(() -> closed.get(1))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed");
        assertThat(open.get(2)).isEqualTo(1);
        graph.close();
        assertThatThrownBy(() -> open.get(1)).hasMessageContaining("closed");
        assertThatThrownBy(() -> graph.run(new Graphs.Hops("1"))).hasMessage("the graph is closed");
        assertThat(graph.metrics().memoryUsed()).isZero();
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void closingDuringARunEndsItAndFreesAll(Engine engine) throws InterruptedException {
        Graph graph = Synthetic.of(Synthetic.Kind.UNIFORM, 13)
                .build(Resources.defaults().threads(3));
        Thread closer = new Thread(graph::close);
        RunOptions options = RunOptions.defaults().engine(engine).listener(round -> {
            if (round.number() == 2) {
                closer.start();
            }
        });
        assertThatThrownBy(() -> graph.run(new Graphs.Walk(0.85, Integer.MAX_VALUE), options))
                .hasMessage("the graph is closed");
        // The JVM may interrupt a thread whose access it cuts short.
        boolean _ = Thread.interrupted();
        closer.join();
        assertThat(graph.metrics().memoryUsed()).isZero();
    }

    @Test
    void anUnknownSourceIsNamed() {
        try (Graph graph = Graph.builder().addEdge(1, 2).build()) {
            assertThatThrownBy(() -> graph.run(new Graphs.Hops("77")))
                    .isInstanceOf(UnknownVertexException.class)
                    .hasMessageContaining("77");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PULL", "WEDGE", "GRID"})
    void theMemoryThatARefusalAsksForIsEnough(Engine engine) throws IOException {
        Path store = folder.resolve("store");
        try (Graph graph = Synthetic.of(Synthetic.Kind.KRONECKER, 13).build(Resources.defaults())) {
            graph.save(store);
        }
        for (Algorithm<?> program :
                List.<Algorithm<?>>of(new Graphs.Hops(List.of(), 5), new Graphs.Smallest(), new Graphs.Walk(0.85, 2))) {
            LongFunction<Throwable> failureWithin = memory -> catchThrowable(() -> {
                try (Graph graph = Graph.read(
                        store,
                        ReadOptions.defaults()
                                .resources(Resources.defaults().threads(2).memory(memory)))) {
                    graph.run(program, RunOptions.defaults().engine(engine)).close();
                }
            });
            NotEnoughMemoryException refusal = (NotEnoughMemoryException) failureWithin.apply(1000);
            assertThat(refusal).hasMessageContaining("needs at least");
            assertThat(failureWithin.apply(refusal.needed())).isNull();
        }
    }

    @Test
    void theMemoryThatInfoNamesKeepsARunOffTheGrid() throws IOException {
        Path store = folder.resolve("store");
        long needed;
        try (Graph graph =
                Synthetic.of(Synthetic.Kind.KRONECKER, 13).weighted(true).build(Resources.defaults())) {
            graph.save(store);
            needed = graph.info().memoryNeeded();
        }
        for (long memory : new long[] {needed, needed / 4}) {
            try (Graph graph = Graph.read(
                    store, ReadOptions.defaults().resources(Resources.defaults().memory(memory)))) {
                assertThat(graph.run(new Graphs.Walk(0.85, 1)).statistics().engine())
                        .isEqualTo(memory == needed ? Engine.PULL : Engine.GRID);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void bitsAreOredAgainstTheEdges(Engine engine) throws IOException {
        record Reaches(Fold fold, Direction direction) implements IntProgram.Propagating {
            @Override
            public int initial(Vertex vertex) {
                return 1 << vertex.index();
            }
        }
        try (Graph graph = Graphs.parse("a", "0 1 / 1 2 / 3 2", ReadOptions.defaults())) {
            RunOptions options = RunOptions.defaults().engine(engine);
            assertThat(graph.run(new Reaches(Fold.OR, Direction.REVERSE), options)
                            .values())
                    .containsExactly(0b0111, 0b0110, 0b0100, 0b1100);
            assertThat(graph.run(new Reaches(Fold.MAX, Direction.BOTH), options).values())
                    .containsOnly(8);
            assertThatThrownBy(() -> graph.run(new Reaches(Fold.SUM, Direction.BOTH), options))
                    .hasMessageContaining("cannot sum");
        }
    }

    @Test
    void resultsAreWrittenInEachSyntaxWithFormulasGuarded() throws IOException {
        try (Graph graph =
                Graph.builder().addEdge("=1+1", "a,\"b\"").addVertex("-5").build()) {
            IntResult hops = graph.run(new Graphs.Hops("=1+1"));
            assertThat(written(hops, "a.csv", WriteOptions.defaults()))
                    .isEqualTo("vertex,value\n-5,inf\n'=1+1,0\n\"a,\"\"b\"\"\",1\n");
            assertThat(written(
                            hops,
                            "a.tsv",
                            WriteOptions.defaults().exactIds(true).top(1)))
                    .isEqualTo("vertex\tvalue\n=1+1\t0\n");
            assertThat(written(hops, "a.jsonl", WriteOptions.defaults())).isEqualTo("""
                    {"vertex":"-5","value":null}
                    {"vertex":"=1+1","value":0}
                    {"vertex":"a,\\"b\\"","value":1}
                    """);
        }
    }

    @Test
    void manyDoublesRoundTripThroughAPackedFile() throws IOException {
        try (Graph graph = Synthetic.of(Synthetic.Kind.UNIFORM, 17)
                .edgeFactor(1)
                .build(Resources.defaults().memory(1 << 20))) {
            DoubleResult walk = graph.run(new Graphs.Walk(0.85, 2));
            walk.write(folder.resolve("a.csv.gz"));
            VertexValues read = VertexValues.read(graph, folder.resolve("a.csv.gz"));
            assertThat(IntStream.range(0, graph.vertexCount())
                            .mapToDouble(read::at)
                            .toArray())
                    .isEqualTo(walk.values().toArray());
        }
    }

    private String written(Result result, String name, WriteOptions options) throws IOException {
        long _ = result.write(folder.resolve(name), options);
        return Files.readString(folder.resolve(name));
    }
}
