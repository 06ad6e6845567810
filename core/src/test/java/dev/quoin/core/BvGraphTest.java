package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** BVGraph files are written by WebGraph itself. */
class BvGraphTest {
    private static final int VERTICES = 400;

    @TempDir
    Path folder;

    private final Set<List<Integer>> arcs = new HashSet<>();

    @BeforeEach
    void chooseArcs() {
        // Runs and lists that resemble the one before make WebGraph use intervals and references. The last vertices
        // have no edges.
        Random random = new Random(3);
        for (int vertex = 0; vertex < VERTICES - 5; vertex++) {
            for (int i = 0; i < vertex % 9; i++) {
                arcs.add(List.of(vertex, vertex / 10 * 10 + i / 2));
                arcs.add(List.of(vertex, random.nextInt(VERTICES - 5)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"7, 4, 0", "0, 0, 0", "3, 2, " + (BVGraph.OUTDEGREES_DELTA | BVGraph.RESIDUALS_GAMMA)})
    void everyArcAndVertexIsRead(int window, int interval, int flags) throws IOException {
        try (Graph graph = Graph.read(store("g", window, interval, flags))) {
            Set<List<Integer>> read = ConcurrentHashMap.newKeySet();
            double _ = graph.streamEdges((source, target, _) -> read.add(List.of(source, target)) ? 1 : 0);
            assertThat(read).isEqualTo(arcs);
            assertThat(graph.edgeCount()).isEqualTo(arcs.size());
            assertThat(graph.vertexCount()).isEqualTo(VERTICES);
            assertThat(graph.isDirected()).isTrue();
        }
    }

    @Test
    void aFolderMayHoldOneGraphBesideItsOffsets() throws IOException {
        Path _ = store("g", 7, 4, 0);
        try (Graph graph = Graph.read(folder)) {
            assertThat(graph.edgeCount()).isEqualTo(arcs.size());
        }
        Path _ = store("g-t", 7, 4, 0);
        assertThatThrownBy(() -> Graph.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another BVGraph");
    }

    @ParameterizedTest
    @CsvSource({
        "nodes=300, out of range",
        "arcs=7, more than the 7 arcs",
        "arcs=999999, 999999 are declared",
        "windowsize=x, .properties file is damaged",
        "endianness=little, little-endian",
        "graphclass=it.unimi.dsi.webgraph.EFGraph, only BVGraph"
    })
    void propertiesThatDoNotFitAreRefused(String line, String message) throws IOException {
        Path file = store("g", 7, 4, 0);
        Files.writeString(folder.resolve("g.properties"), line + "\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Graph.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileThatIsCutOffOrAloneIsRefused() throws IOException {
        Path file = store("g", 7, 4, 0);
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        assertThatThrownBy(() -> Graph.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut off");
        assertThatThrownBy(() -> Graph.read(folder.resolve("g.properties")))
                .hasMessageContaining("give the .graph file");
        Files.delete(folder.resolve("g.properties"));
        assertThatThrownBy(() -> Graph.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("beside its .properties file");
    }

    private Path store(String name, int window, int interval, int flags) throws IOException {
        int[][] pairs = arcs.stream()
                .map(arc -> new int[] {arc.get(0), arc.get(1)})
                .sorted(Arrays::compare)
                .toArray(int[][]::new);
        BVGraph.store(
                new ArrayListMutableGraph(VERTICES, pairs).immutableView(),
                folder.resolve(name).toString(),
                window,
                3,
                interval,
                3,
                flags,
                1,
                null);
        return folder.resolve(name + ".graph");
    }
}
