package dev.quoin.bench;

import dev.quoin.core.Synthetic;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "load", description = "From kron's text to its layouts beside GAPBS, and opening its store.")
final class Loading implements Callable<Integer> {
    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    private final Map<String, List<Finished>> runs = new LinkedHashMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workload kron = setting.workload(Synthetic.Kind.KRONECKER, setting.scale);
        Path text = kron.file("el");
        Path tenth = kron.file("tenth.el");
        try (BufferedReader in = Files.newBufferedReader(text);
                Writer out = Files.newBufferedWriter(tenth)) {
            for (long line = 0; line < kron.arcs() / 20 * 2; line++) {
                out.write(in.readLine() + "\n");
            }
        }
        QuoinProcess quoin = QuoinProcess.USUAL;
        quoin.run("import", text, "--undirected", "-o", kron.file("whole.quoin"));
        quoin.run("import", tenth, "--undirected", "-o", kron.file("tenth.quoin"));
        for (int trial = 0; trial < setting.trials; trial++) {
            if (gapbs != null) {
                record("GAPBS: read and build", new Gapbs(gapbs).fromText(text, 0));
                record("GAPBS: from text to settled PageRank", new Gapbs(gapbs).fromText(text, 1000));
            }
            record(
                    "read, and build all that PageRank needs",
                    quoin.run("pagerank", text, "--undirected", "--iterations", 0, "--engine", "pull"));
            record(
                    "the same for a tenth of the edges",
                    quoin.run("pagerank", tenth, "--undirected", "--iterations", 0, "--engine", "pull"));
            record(
                    "from text to written PageRank",
                    quoin.run(
                            "pagerank",
                            text,
                            "--undirected",
                            "--tolerance",
                            Job.TOLERANCE,
                            "--precision",
                            "single",
                            "-o",
                            kron.file("csv")));
            record("`info` on the text", quoin.run("info", text, "--undirected"));
            record("`info` on its store", quoin.run("info", kron.file("whole.quoin")));
            record("`info` on the store of a tenth", quoin.run("info", kron.file("tenth.quoin")));
        }
        Table.start(
                kron.arcs() + " listed arcs in " + (Files.size(text) >> 20) + " MB of text; whole processes.",
                List.of("step", "seconds", "peak MB"));
        runs.forEach((step, all) -> Table.row(
                step,
                Timing.median(all.stream().mapToDouble(Finished::seconds)),
                all.stream().mapToLong(Finished::peakMegabytes).max().orElseThrow()));
        return 0;
    }

    private void record(String step, Finished process) {
        runs.computeIfAbsent(step, _ -> new ArrayList<>()).add(process);
    }
}
