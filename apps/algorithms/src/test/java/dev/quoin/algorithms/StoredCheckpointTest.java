package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Release be95345 wrote this checkpoint after the first of nine rounds. Never write it again. */
class StoredCheckpointTest {
    private static final Path ROOT = Path.of(System.getProperty("quoin.root"));

    @Test
    void aCheckpointOfVersionOneIsResumed(@TempDir Path folder) throws IOException {
        Path stored = ROOT.resolve("apps/algorithms/src/test/resources/checkpoint-version-1");
        for (String name : stored.toFile().list()) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }
        PageRank ranks = PageRank.defaults().iterations(9);
        try (Graph graph = Graph.read(ROOT.resolve("examples/jdk-modules.csv"))) {
            DoubleResult resumed = graph.run(ranks, RunOptions.defaults().checkpoint(folder));

            assertThat(resumed.statistics().resumedRounds()).isOne();
            assertThat(resumed.values().toArray())
                    .containsExactly(graph.run(ranks).values().toArray(), within(1e-14));
        }
    }
}
