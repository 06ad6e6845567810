package dev.quoin.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens stores and folders of live graphs that were written once, most from {@code examples/payments.csv}. Never write
 * these files again.
 */
class StoredFilesTest {
    private static final Path FILES =
            Path.of(System.getProperty("quoin.root"), "core/src/test/resources/dev/quoin/core");

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aStoreKeepsItsColumnsAndItsRouteIndex(int version) throws IOException {
        Path store = FILES.resolve("version-" + version + "-columns.quoin");
        Graph.verify(store);
        try (Graph graph = Graph.read(store);
                Query query = graph.query().edgeColumns("type", "time")) {
            assertThat(graph.info().hasRoutes()).isTrue();
            Answer route = query.shortestPath("a1", "a3");
            assertThat(IntStream.range(0, route.size())
                            .mapToObj(
                                    row -> route.id(row) + " " + route.value(row) + " " + route.edgeValue(row, "type")))
                    .containsExactly("a1 0.0 null", "a4 40.0 pay", "a5 55.0 pay", "a3 170.0 pay");
            assertThat(route.edgeValue(1, "time")).isEqualTo(Instant.parse("2024-01-12T17:30:00Z"));
            assertThat(graph.vertexValue("a3", "country")).isEqualTo("BE");
            assertThat(graph.vertexValue("a7", "country")).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, true", "3, false"})
    void aStoreGivesTheSumsOfItsTextAndSaysWhetherItIsOld(int version, boolean old) throws IOException {
        Path text = Path.of(System.getProperty("quoin.root"), "examples/payments.csv");
        try (Graph stored = Graph.read(FILES.resolve("version-" + version + "-columns.quoin"));
                Graph read = Graph.read(text)) {
            assertThat(stored.run(new Graphs.Walk(0.85, 9)).values().toArray())
                    .containsExactly(read.run(new Graphs.Walk(0.85, 9)).values().toArray(), within(1e-15));
            assertThat(stored.info().notes().stream().anyMatch(note -> note.contains("earlier format")))
                    .isEqualTo(old);
        }
    }

    /** The log has a change of every kind, and values. */
    @Test
    void aLogIsReplayed(@TempDir Path folder) throws IOException {
        copy("live-version-1", folder);
        ByteArrayOutputStream edges = new ByteArrayOutputStream();
        try (LiveGraph live = LiveGraph.open(folder);
                Graph graph = live.snapshot()) {
            graph.export(edges, WriteOptions.defaults());
            assertThat(graph.vertexValue("a8", "country")).isEqualTo("FR");
            assertThat(graph.contains("a4")).isFalse();
            long position = live.position();
            assertThat(position).isPositive();
            live.apply(new Batch().marker(7));
            try (LiveGraph follower = LiveGraph.follow(folder)) {
                assertThat(List.of(follower.position(), follower.marker())).containsExactly(position + 1, 7L);
            }
        }
        assertThat(edges.toString(UTF_8).lines())
                .containsExactlyInAnyOrder(
                        "source,target,weight,type,time",
                        "a1,a2,900,pay,2024-03-02T09:15:00Z",
                        "a2,a3,7,pay,2024-03-02T11:40:00Z",
                        "a3,a1,850,pay,2024-03-03T08:05:00Z",
                        "a6,a7,60,pay,2024-03-05T14:20:00Z",
                        "a7,a8,2.5,gift,2024-05-01T10:00:00Z",
                        "a8,a1,3,,");
    }

    /** Release be95345 wrote this folder, with one checkpoint and two later batches, and did not close it. */
    @Test
    void aFolderThatWasNotClosedOpensWholeAndGoesOn(@TempDir Path folder) throws IOException {
        copy("live-version-1-killed", folder);
        try (LiveGraph follower = LiveGraph.follow(folder);
                LiveGraph live = LiveGraph.open(folder);
                Graph opened = live.snapshot()) {
            assertThat(table(opened))
                    .containsExactly(
                            "source,target,weight,time",
                            "1,2,1.5,1970-01-01T00:00:10Z",
                            "1,2,4,1970-01-01T00:00:40Z",
                            "3,4,3,1970-01-01T00:00:30Z");
            live.apply(new Batch().removeEdgesWhere("time <= ?", Instant.ofEpochSecond(30)));
            assertThat(follower.awaitPosition(3, Duration.ofSeconds(30))).isTrue();
            assertThat(table(follower.snapshot()))
                    .containsExactly("source,target,weight,time", "1,2,4,1970-01-01T00:00:40Z");
        }
        assertThat(Files.readAllBytes(folder.resolve("00000002.log"))[8])
                .as("the log's version")
                .isEqualTo((byte) 2);
    }

    /**
     * Its store has a position and a marker, and its log, which was not closed, has each kind of change that version 2
     * added.
     */
    @Test
    void aFolderOfVersionTwoOpensWholeForAFollowerAndAWriter(@TempDir Path folder) throws IOException {
        copy("live-version-2", folder);
        try (LiveGraph follower = LiveGraph.follow(folder);
                LiveGraph writer = LiveGraph.open(folder)) {
            for (LiveGraph live : List.of(follower, writer)) {
                assertThat(List.of(live.position(), live.marker())).containsExactly(5L, 42L);
                Graph graph = live.snapshot();
                assertThat(table(graph))
                        .containsExactlyInAnyOrder(
                                "source,target,weight,time,type",
                                "a,b,4,1970-01-01T00:00:40Z,pay",
                                "c,d,3,1970-01-01T00:00:30Z,gift");
                assertThat(graph.vertexValue("e", "score")).isEqualTo(0.5);
            }
        }
    }

    private static List<String> table(Graph graph) throws IOException {
        ByteArrayOutputStream edges = new ByteArrayOutputStream();
        graph.export(edges, WriteOptions.defaults());
        return edges.toString(UTF_8).lines().toList();
    }

    private static void copy(String stored, Path folder) throws IOException {
        for (String name : FILES.resolve(stored).toFile().list()) {
            Files.copy(FILES.resolve(stored).resolve(name), folder.resolve(name));
        }
    }
}
