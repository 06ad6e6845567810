package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The vertex order and the rows that a store of version 2 holds. */
class StoredRowsTest {
    private static final StoreOptions GRID_ONLY = StoreOptions.defaults().gridOnly(true);

    @TempDir
    Path folder;

    /**
     * The mesh is large enough for tiles. Rows that are in memory already are saved as they are, and others are sorted.
     */
    @ParameterizedTest
    @CsvSource({"KRONECKER, 12, true", "KRONECKER, 12, false", "UNIFORM, 11, true", "MESH, 16, false", "MESH, 16, true"
    })
    void aStoreIsTheSameOnAnyBudgetAndByEitherBuilder(Synthetic.Kind kind, int scale, boolean directed)
            throws IOException {
        Path text = folder.resolve("graph.txt");
        Synthetic.of(kind, scale).weighted(true).write(text);
        ReadOptions options = ReadOptions.defaults().directed(directed);
        try (Graph ample =
                        Graph.read(text, options.resources(Resources.defaults().threads(1)));
                Graph tight = Graph.read(
                        text, options.resources(Resources.defaults().threads(3).memory(400_000)))) {
            ample.save(folder.resolve("sorted"));
            ample.save(folder.resolve("small"), GRID_ONLY);
            ample.query().close();
            ample.save(folder.resolve("built"));
            tight.save(folder.resolve("tight"));
        }
        for (String source : List.of("small", "built")) {
            try (Graph stored = Graph.read(folder.resolve(source))) {
                stored.save(folder.resolve("from-" + source));
            }
        }
        for (String name : List.of("sorted", "tight", "from-small", "from-built")) {
            assertThat(Files.mismatch(folder.resolve(name), folder.resolve("built")))
                    .as(name)
                    .isEqualTo(-1);
        }
    }

    @Test
    void verticesWithoutEdgesHaveEmptyRows() throws IOException {
        try (Graph graph = Graph.builder().addVertex(4).addVertex(9).build()) {
            graph.save(folder.resolve("store"));
        }
        try (Graph graph = Graph.read(folder.resolve("store"))) {
            assertThat(graph.query().degree(9)).isZero();
        }
    }

    @Test
    void importingAStoreOfVersionOneUpgradesIt() throws IOException {
        Path store = Files.write(folder.resolve("store"), Graphs.resource("version-1.quoin"));
        try (Graph old = Graph.read(store)) {
            old.save(store);
            try (Graph upgraded = Graph.read(store)) {
                assertThat(upgraded.info().reading())
                        .containsEntry("store", "format version 3")
                        .containsEntry("format", "csv");
                assertThat(Graphs.arcs(upgraded)).isEqualTo(Graphs.arcs(old));
            }
        }
    }

    /** The file must never be written again: users have such stores. */
    @Test
    void aStoreOfVersionTwoOpensWhole() throws IOException {
        Path store = Files.write(folder.resolve("store"), Graphs.resource("version-2.quoin"));
        Graph.verify(store);
        try (Graph graph = Graph.read(store)) {
            assertThat(Graphs.arcs(graph)).isEqualTo("ada>bob:0.1 ada>bob:0.5 bob>zoë:2.0 dan>dan zoë>ada:4.0");
            assertThat(rows(graph.query().shortestPath("zoë", "bob"))).containsExactly("zoë=0.0", "ada=4.0", "bob=4.1");
            assertThat(rows(graph.query().direction(Direction.REVERSE).neighbours("bob")))
                    .containsExactly("ada=0.1", "ada=0.5");
        }
    }

    @Test
    void aSectionOfAnUnknownKindIsSkippedWithANote() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Graphs.resource("version-2.quoin")).order(ByteOrder.LITTLE_ENDIAN);
        // The ninth entry of the table is the vertex order, without which the rows are not used.
        bytes.putLong(104 + 8 * 24, 1000);
        CRC32C sum = new CRC32C();
        sum.update(bytes.array(), 0, bytes.limit() - Integer.BYTES);
        bytes.putInt(bytes.limit() - Integer.BYTES, (int) sum.getValue());

        try (Graph graph = Graph.read(Files.write(folder.resolve("store"), bytes.array()))) {
            assertThat(graph.info().notes()).anyMatch(note -> note.contains("later Quoin"));
            assertThat(graph.query().degree("ada")).isEqualTo(2);
        }
    }

    @Test
    void queriesNeedNoBudgetForStoredRows() throws IOException {
        Path store = randomStore(40_000, false);
        List<String> expected;
        try (Graph graph = Graph.read(store)) {
            graph.save(folder.resolve("small"), GRID_ONLY);
        }
        try (Graph built = Graph.read(folder.resolve("small"))) {
            expected = answers(built, "");
        }
        ReadOptions tight =
                ReadOptions.defaults().resources(Resources.defaults().memory(Files.size(store) / 4));
        try (Graph graph = Graph.read(store, tight);
                Graph gridOnly = Graph.read(folder.resolve("small"), tight)) {
            assertThat(answers(graph, "")).isEqualTo(expected);
            assertThatThrownBy(gridOnly::query).isInstanceOf(NotEnoughMemoryException.class);
        }
    }

    @Test
    void storedRowsFollowTheReadingOptions() throws IOException {
        Path store = randomStore(300, false);
        try (Graph graph = Graph.read(store)) {
            graph.save(folder.resolve("small"), GRID_ONLY);
        }
        ReadOptions defaults = ReadOptions.defaults();
        for (ReadOptions options :
                List.of(defaults.weights(false), defaults.directed(false), defaults.mergeParallel(Merge.SUM))) {
            try (Graph withRows = Graph.read(store, options);
                    Graph without = Graph.read(folder.resolve("small"), options)) {
                assertThat(answers(withRows, "")).isEqualTo(answers(without, ""));
            }
        }
    }

    /** Each checksummed piece is damaged in turn. The queries read only some pieces, so both outcomes must occur. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void damageGivesTheRightAnswerOrARefusal(boolean text) throws IOException {
        Path store = randomStore(5000, text);
        byte[] good = Files.readAllBytes(store);
        String prefix = text ? "vertex-" : "";
        List<Function<Graph, List<?>>> uses = List.of(
                graph -> answers(graph, prefix),
                graph -> graph.run(new Graphs.Hops(prefix + 1)).entries().toList());
        for (Function<Graph, List<?>> use : uses) {
            List<?> expected;
            try (Graph graph = Graph.read(Files.write(store, good))) {
                expected = use.apply(graph);
            }
            int refused = 0;
            int pieces = good.length >> 14;
            for (int piece = 1; piece < pieces; piece++) {
                byte[] damaged = good.clone();
                for (int at = piece << 14; at < (piece + 1) << 14; at += 4) {
                    damaged[at] ^= 1;
                }
                try (Graph graph = Graph.read(Files.write(store, damaged))) {
                    assertThat(use.apply(graph)).as("piece %d", piece).isEqualTo(expected);
                } catch (UncheckedIOException e) {
                    assertThat(e).hasCauseInstanceOf(StoreException.class);
                    refused++;
                }
                assertThatThrownBy(() -> Graph.verify(store)).isInstanceOf(StoreException.class);
            }
            assertThat(refused).isBetween(1, pieces - 2);
        }
    }

    @Test
    void aLiveGraphStartsFromStoredRows() throws IOException {
        try (Graph built =
                Graph.builder().addEdge("a", "b", -1).addEdge("b", "c", 2).build()) {
            built.save(folder.resolve("store"));
        }
        try (LiveGraph live = LiveGraph.of(Graph.read(folder.resolve("store")))) {
            assertThatThrownBy(() -> live.query().shortestPath("b", "c")).hasMessageContaining("negative");
            live.apply(new Batch().removeEdges("a", "b").addEdge("c", "d", 3));
            assertThat(rows(live.query().shortestPath("b", "d"))).containsExactly("b=0.0", "c=2.0", "d=5.0");
            live.snapshot().save(folder.resolve("next"));
        }
        try (Graph next = Graph.read(folder.resolve("next"))) {
            assertThat(Graphs.arcs(next)).isEqualTo("b>c:2.0 c>d:3.0");
        }
    }

    private Path randomStore(int vertices, boolean text) throws IOException {
        Random random = new Random(1);
        String prefix = text ? "vertex-" : "";
        GraphBuilder builder = Graph.builder();
        for (int edge = 0; edge < 6 * vertices; edge++) {
            builder.addEdge(prefix + edge % vertices, prefix + random.nextInt(vertices), 1 + random.nextInt(50));
        }
        try (Graph graph = builder.build()) {
            graph.save(folder.resolve("store"));
        }
        return folder.resolve("store");
    }

    private static List<String> answers(Graph graph, String prefix) {
        List<String> all = new ArrayList<>();
        try (Query query = graph.query()) {
            for (Direction direction : Direction.values()) {
                query.direction(direction);
                all.addAll(rows(query.neighbours(prefix + 7)));
                all.addAll(rows(query.neighbourhood(prefix + 8, 2, 100)));
                all.addAll(rows(query.fewestHops(prefix + 9, prefix + 200)));
                all.addAll(rows(query.shortestPath(prefix + 10, prefix + 201)));
                all.addAll(rows(query.personalRanks(prefix + 11, 5, 0.85, 1e-3)));
                all.add(Long.toString(query.degree(prefix + 12)));
            }
        }
        return all;
    }

    private static List<String> rows(Answer answer) {
        return IntStream.range(0, answer.size())
                .mapToObj(row -> answer.id(row) + "=" + answer.value(row))
                .toList();
    }
}
