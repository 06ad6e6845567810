package dev.quoin.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** GridGraph, already built in {@code folder}, with P = 16 and room to keep its files cached. */
record GridGraph(Path folder) {
    private static final int GIGABYTES = 8;

    /** PageRank is in single precision. */
    Timing time(Job job, Workload workload, int trials) throws IOException, InterruptedException {
        Path grid = workload.file("grid");
        if (!Files.exists(grid.resolve("meta"))) {
            run("preprocess", "-i", workload.file("bin"), "-o", grid, "-v", workload.ids(), "-p", 16, "-t", 0);
        }
        List<Finished> runs = new ArrayList<>();
        while (runs.size() < trials) {
            runs.add(
                    switch (job) {
                        case PAGERANK_SINGLE -> run("pagerank", grid, Job.ROUNDS, GIGABYTES);
                        case BFS -> run("bfs", grid, workload.source(), GIGABYTES);
                        case COMPONENTS -> run("wcc", grid, GIGABYTES);
                        default -> throw new IllegalArgumentException("GridGraph has no " + job.title);
                    });
        }
        Map<String, Double> answer = switch (job) {
            case BFS -> Map.of("reached", runs.getLast().number("discovered (\\d+)"));
            case COMPONENTS ->
                Map.of(
                        "components",
                        runs.getLast().number("(\\d+) components") - (double) (workload.ids() - workload.vertices()));
            default -> {
                FloatBuffer ranks = ByteBuffer.wrap(Files.readAllBytes(grid.resolve("pagerank")))
                        .order(ByteOrder.nativeOrder())
                        .asFloatBuffer();
                yield Timing.figures(
                        job,
                        IntStream.range(0, ranks.limit())
                                .mapToDouble(id -> (double) ranks.get(id) / workload.vertices()));
            }
        };
        return new Timing(
                Timing.median(runs.stream().mapToDouble(run -> run.number("(?:took|in) (\\S+) seconds"))), answer);
    }

    private Finished run(String program, Object... arguments) throws IOException, InterruptedException {
        return Finished.run(
                Map.of(),
                Stream.concat(Stream.of(folder.resolve("bin").resolve(program)), Arrays.stream(arguments))
                        .toList());
    }
}
