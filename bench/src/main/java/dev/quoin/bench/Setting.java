package dev.quoin.bench;

import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that the side-by-side benchmarks share. */
final class Setting {
    @Option(names = "--scale", description = "The graphs have 2^scale ids. Default: ${DEFAULT-VALUE}.")
    int scale = 22;

    @Option(names = "--trials", description = "Timed runs, whose median is shown. Default: ${DEFAULT-VALUE}.")
    int trials = 5;

    @Option(names = "--work", description = "Where the graphs are kept between runs. Default: bench/target/work.")
    Path work = Path.of(System.getProperty("quoin.root"), "bench", "target", "work");

    @Option(names = "--directed", description = "Drop one direction of half the edges.")
    boolean directed;

    @Option(
            names = "--graphs",
            split = ",",
            description = "Where a benchmark takes several: any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Synthetic.Kind> graphs = List.of(Synthetic.Kind.values());

    Workload workload(Synthetic.Kind kind, int atScale) throws IOException {
        return Workload.of(kind, atScale, directed, Files.createDirectories(work));
    }
}
