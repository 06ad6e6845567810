package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A process that applies numbered batches to a durable graph, and prints each number once that batch is synced. */
final class DurableWriter {
    static final int EDGES = 40;

    private DurableWriter() {}

    /** Batch {@code n} gives vertex {@code n} its edges, and moves the edge of vertex -1 to it. */
    static Batch batch(long number) {
        Batch batch = new Batch().removeEdges(-1, number - 1);
        IntStream.range(0, EDGES).forEach(i -> batch.addEdge(number, -2 - i, (double) number));
        return batch.addEdge(-1, number).marker(number);
    }

    /** Returns how many batches a graph holds, after checking that it holds them whole and nothing else. */
    static long batchesIn(LiveGraph live) {
        try (Graph graph = live.snapshot();
                Query query = graph.query()) {
            Answer last = query.neighbours(-1);
            assertThat(last.size()).isOne();
            long count = last.integerId(0);
            assertThat(graph.edgeCount()).isEqualTo(1 + count * EDGES);
            for (long number = 1; number <= count; number++) {
                assertThat(query.weight(number, -1 - EDGES)).isEqualTo((double) number);
            }
            assertThat(List.of(graph.position(), graph.marker())).containsOnly(count);
            return count;
        }
    }

    static LiveGraph create(Path folder, DurableOptions options) throws IOException {
        return LiveGraph.create(folder, Graph.builder().addEdge(-1, 0).build(), options);
    }

    /** Starts this process. {@code shellPrefix} goes before its command. */
    static Process start(String shellPrefix, Path folder, int checkpointEvery) throws IOException {
        return JavaProcess.start(
                shellPrefix, List.of(), DurableWriter.class, folder.toString(), Integer.toString(checkpointEvery));
    }

    /**
     * Takes the folder, and after how many batches each checkpoint starts. After a failure it checks that nothing has
     * changed.
     */
    static void main(String[] args) throws IOException {
        try (LiveGraph live = LiveGraph.open(Path.of(args[0]))) {
            for (long number = live.marker() + 1; ; number++) {
                try {
                    live.apply(batch(number));
                } catch (UncheckedIOException full) {
                    System.out.println(batchesIn(live) == number - 1 ? "refused" : "changed");
                    return;
                }
                System.out.println(number);
                if (number % Integer.parseInt(args[1]) == 0) {
                    Thread.startVirtualThread(live::compact);
                }
            }
        }
    }
}
