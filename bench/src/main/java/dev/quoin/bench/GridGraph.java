package dev.quoin.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** GridGraph, already built in {@code folder}, with P = 16 and room to keep its files cached. */
record GridGraph(Path folder) {
    private static final int GIGABYTES = 8;

    /**
     * Returns the median of the times that its processes report, each for its first and only run. PageRank is in single
     * precision.
     */
    double seconds(Job job, Workload workload, int trials) throws IOException, InterruptedException {
        Path grid = workload.file("grid");
        if (!Files.exists(grid.resolve("meta"))) {
            Path pairs = workload.file("bin", file -> GraphFiles.writePairs(workload.graph(), file));
            run("preprocess", "-i", pairs, "-o", grid, "-v", workload.vertices(), "-p", 16, "-t", 0);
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
        if (job == Job.PAGERANK_SINGLE) {
            FloatBuffer ranks = ByteBuffer.wrap(Files.readAllBytes(grid.resolve("pagerank")))
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer();
            Answers.check(
                    job,
                    workload,
                    IntStream.range(0, ranks.limit())
                            .mapToDouble(id -> (double) ranks.get(id) / workload.vertices())
                            .toArray(),
                    0);
        } else {
            Answers.checkFigure(
                    job, workload, runs.getLast().number(job == Job.BFS ? "discovered (\\d+)" : "(\\d+) components"));
        }
        return Timing.median(runs.stream().mapToDouble(run -> run.number("(?:took|in) (\\S+) seconds")));
    }

    private Finished run(String program, Object... arguments) throws IOException, InterruptedException {
        return Peer.run(folder.resolve("bin").resolve(program), arguments);
    }
}
