package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that are large enough for several workers to read them at once. */
class ParallelReadingTest {
    private static final ReadOptions FOUR =
            ReadOptions.defaults().resources(Resources.defaults().threads(4));

    @TempDir
    Path folder;

    @Test
    void rowsThatSpanBlocksAreReadOnceAndAnErrorHasItsLine() throws IOException {
        StringBuilder text = new StringBuilder("\uFEFFsource,target,remark\r\n");
        int rows = 250_000;
        for (int row = 0; row < rows; row++) {
            // Some remarks are longer than a block, and look like rows within their quotes.
            String remark = row % 100_000 == 99_999
                    ? "\"" + "1,2,x\n".repeat(100_000) + "\""
                    : row % 1000 == 0 ? "y".repeat(2000) : "x";
            text.append(row)
                    .append(',')
                    .append(row + 1)
                    .append(',')
                    .append(remark)
                    .append("\r\n");
        }
        Path file = Files.writeString(folder.resolve("edges.csv"), text);
        assertThat(Files.size(file)).isGreaterThan(1 << 22);
        AtomicLong reported = new AtomicLong();
        ReadOptions options = FOUR.progress(new ReadOptions.Progress() {
            @Override
            public void bytesRead(long done, long total) {
                reported.set(done);
            }

            @Override
            public void arcsSorted(long done, long total) {}
        });
        try (Graph graph = Graph.read(file, options)) {
            assertThat(graph.edgeCount()).isEqualTo(rows);
            assertThat(graph.streamEdges((source, target, _) -> target == source + 1 ? 1 : 0))
                    .isEqualTo(rows);
        }
        assertThat(reported).hasValue(Files.size(file));

        Files.writeString(file, text + "7\r\n" + "1,2,x\r\n".repeat(100_000) + "8\r\n");
        assertThat(catchThrowableOfType(InputException.class, () -> Graph.read(file, FOUR))
                        .line())
                .isEqualTo(1 + rows + 200_000 + 1);
    }

    @Test
    void aRowJustOverTheLimitIsRefusedThoughItEndsInTheNextBlock() throws IOException {
        Path file = Files.writeString(
                folder.resolve("long.csv"),
                "source,target,remark\n" + "1,2,x\n".repeat(20_000) + "2,3," + "y".repeat((1 << 22) + 100)
                        + "\n3,4,x\n");
        assertThat(catchThrowableOfType(InputException.class, () -> Graph.read(file, FOUR)))
                .hasMessageContaining("longer than");
    }

    @ParameterizedTest
    @CsvSource({"'', 0, false", "'', 3000000000, false", "v, 0, false", "'', 0, true"})
    void aParquetFileGivesTheGraphThatWasWritten(String prefix, long offset, boolean weighted) throws IOException {
        Random random = new Random(2);
        Path table = folder.resolve("edges.parquet");
        try (GraphBuilder builder = Graph.builder().directed(true)) {
            for (int edge = 0; edge < 70_001; edge++) {
                // The ids that are no tokens of their own lie in some batches only.
                int source = random.nextInt(5000);
                builder.addEdge(
                        prefix + (source + (source > 4900 ? offset : 0)),
                        prefix + random.nextInt(5000),
                        weighted ? random.nextInt(9) : 1);
            }
            try (Graph written = builder.build()) {
                long _ = written.export(table, WriteOptions.defaults());
                try (Graph read = Graph.read(table, FOUR)) {
                    assertThat(edges(read)).hasSize(70_001).isEqualTo(edges(written));
                }
            }
        }
    }

    private static List<String> edges(Graph graph) {
        Queue<String> edges = new ConcurrentLinkedQueue<>();
        double _ = graph.streamEdges((source, target, weight) ->
                edges.add(graph.id(source) + " " + graph.id(target) + " " + weight) ? 1 : 0);
        return edges.stream().sorted().toList();
    }
}
