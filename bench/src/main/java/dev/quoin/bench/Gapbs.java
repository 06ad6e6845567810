package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The GAP Benchmark Suite's reference code, already built in {@code folder}. It gets huge pages and its best delta. */
record Gapbs(Path folder) {
    Timing time(Job job, Workload workload, int trials) throws IOException, InterruptedException {
        boolean weighted = job == Job.SSSP;
        Path graph = workload.file(weighted ? "wsg" : "sg");
        if (!Files.exists(graph)) {
            run("converter", List.of(weighted ? "-swf" : "-sf", workload.file(weighted ? "wel" : "el"), "-b", graph));
        }
        List<Object> arguments = new ArrayList<>(List.of("-a", "-n", trials, "-f", graph));
        arguments.addAll(
                switch (job) {
                    case PAGERANK_SINGLE, PAGERANK_DOUBLE -> List.of("-i", Job.ROUNDS, "-t", 0);
                    case BFS -> List.of("-r", workload.source());
                    case COMPONENTS -> List.of();
                    case SSSP ->
                        List.of("-r", workload.source(), "-d", workload.name().equals("mesh") ? 256 : 1);
                });
        Finished process = run(
                job.name().startsWith("PAGERANK")
                        ? "pr_spmv"
                        : job == Job.COMPONENTS ? "cc" : job.name().toLowerCase(Locale.ROOT),
                arguments);
        return new Timing(
                Timing.median(Arrays.stream(process.numbers("Trial Time:\\s*(\\S+)"))), answer(job, workload, process));
    }

    /** Reads and builds from text. */
    Finished load(Path text) throws IOException, InterruptedException {
        return run("pr_spmv", List.of("-sf", text, "-n", 1, "-i", 0));
    }

    private static Map<String, Double> answer(Job job, Workload workload, Finished process) {
        return switch (job) {
            // It spreads the rank over all ids, with edges or without.
            case PAGERANK_SINGLE, PAGERANK_DOUBLE ->
                Timing.figures(
                        job,
                        Arrays.stream(process.numbers("(?m)^\\d+:(\\S+)"))
                                .map(rank -> rank * (double) workload.ids() / workload.vertices()));
            case BFS, SSSP -> Map.of("reached", process.number("Tree \\w+ (\\d+) nodes"));
            case COMPONENTS ->
                Map.of(
                        "largest",
                        process.number("(?m)^\\d+:(\\d+)"),
                        "components",
                        process.number("There are (\\d+)") - (double) (workload.ids() - workload.vertices()));
        };
    }

    private Finished run(String program, List<?> arguments) throws IOException, InterruptedException {
        return Finished.run(
                Map.of("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1"),
                Stream.concat(Stream.of(folder.resolve(program)), arguments.stream())
                        .toList());
    }
}
