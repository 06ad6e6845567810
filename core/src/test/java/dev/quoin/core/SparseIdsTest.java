package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integer ids that lie far apart, with room for their hash table and without. */
class SparseIdsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1L << 30, 1_500_000})
    void everyEdgeKeepsItsEnds(long memory) throws IOException {
        Random random = new Random(1);
        int[] ids = IntStream.concat(
                        IntStream.of(0, 99_999_999, 100_000_000, 1_000_000_000, Integer.MAX_VALUE),
                        IntStream.generate(() -> random.nextInt(Integer.MAX_VALUE) >> random.nextInt(8))
                                .limit(30_000))
                .toArray();
        List<String> edges = IntStream.range(0, 2 * ids.length)
                .mapToObj(edge -> ids[edge / 2] + " " + ids[random.nextInt(ids.length)])
                .toList();
        Path file = Files.write(folder.resolve("edges.txt"), edges);

        try (Graph graph = Graph.read(
                file,
                ReadOptions.defaults()
                        .directed(true)
                        .resources(Resources.defaults().threads(3).memory(memory)))) {
            Queue<String> found = new ConcurrentLinkedQueue<>();
            double _ = graph.streamEdges(
                    (source, target, _) -> found.add(graph.id(source) + " " + graph.id(target)) ? 1 : 0);

            assertThat(IntStream.range(0, graph.vertexCount())
                            .map(index -> Integer.parseInt(graph.id(index)))
                            .toArray())
                    .isEqualTo(Arrays.stream(ids).sorted().distinct().toArray());
            assertThat(found.stream().sorted().toList())
                    .isEqualTo(edges.stream().sorted().toList());
        }
    }
}
