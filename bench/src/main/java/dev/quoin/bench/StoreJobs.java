package dev.quoin.bench;

import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "store",
        description = "Whole processes that start from a store: jobs beside GAPBS on its own format, and queries.")
final class StoreJobs implements Callable<Integer> {
    private static final int OPENINGS = 200;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (Dataset dataset : setting.graphs(Dataset.WEB, Dataset.NE, Dataset.KRONECKER)) {
            Workload workload = setting.workload(dataset, setting.scale);
            Table.start(
                    workload.name() + ", a store of " + (Files.size(workload.store()) >> 20)
                            + " MB. In brackets is the time over that in the second column.",
                    List.of("job", "seconds", "peak MB", "beside it"));
            for (Job job : List.of(Job.BFS, Job.COMPONENTS, Job.SSSP, Job.PAGERANK_SETTLED)) {
                job(job, workload);
            }
            queries(workload);
            Table.row("`Graph.read` to the first answer, in a warm JVM", openings(workload), "", "");
        }
        return 0;
    }

    /** Neither side writes its answer while it is timed. One more run of Quoin does, for the check. */
    private void job(Job job, Workload workload) throws IOException, InterruptedException {
        List<Object> arguments = job.arguments(workload, workload.store());
        arguments.addAll(job == Job.PAGERANK_SETTLED ? List.of("--tolerance", Job.TOLERANCE) : List.of());
        Map<String, ProcessTimes.Launch> launches =
                new LinkedHashMap<>(Map.of("Quoin", () -> QuoinProcess.DEFAULT.run(arguments.toArray())));
        if (gapbs != null) {
            List<Object> command = new Gapbs(gapbs).command(job, workload);
            launches.put("GAPBS", () -> Gapbs.run(command, "-n", 1));
        }
        ProcessTimes times = new ProcessTimes(launches, setting.trials);
        arguments.addAll(List.of("-o", workload.file("csv")));
        Finished _ = QuoinProcess.DEFAULT.run(arguments.toArray());
        Answers.check(job, workload, Answers.read(workload.file("csv"), workload.vertices()), Job.TOLERANCE);
        Table.row(
                job == Job.PAGERANK_SETTLED ? "PageRank to 1e-4" : job.title,
                times.seconds("Quoin"),
                times.peakMegabytes("Quoin"),
                gapbs == null ? "" : "GAPBS " + times.beside("GAPBS", "Quoin"));
    }

    private void queries(Workload workload) throws IOException, InterruptedException {
        Path store = workload.store();
        String source = workload.source();
        double[] hops = Answers.expected(Job.BFS, workload);
        int target = IntStream.range(hops.length / 2, hops.length)
                .filter(vertex -> Double.isFinite(hops[vertex]))
                .findFirst()
                .orElse(0);
        Map<String, ProcessTimes.Launch> launches = new LinkedHashMap<>();
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        launches.put("`java --version`", () -> Finished.run(Map.of(), List.of(java, "--version")));
        launches.put("`--version`", () -> QuoinProcess.DEFAULT.run("--version"));
        launches.put("`info`", () -> QuoinProcess.DEFAULT.run("info", store));
        launches.put("`neighbours`", () -> QuoinProcess.DEFAULT.run("neighbours", store, "--source", source));
        launches.put("`path`", () -> QuoinProcess.DEFAULT.run("path", store, "--source", source, "--target", target));
        launches.put(
                "`path --memory 32m`",
                () -> QuoinProcess.DEFAULT.run(
                        "path", store, "--source", source, "--target", target, "--memory", "32m"));
        ProcessTimes times = new ProcessTimes(launches, setting.trials);
        launches.keySet().forEach(name -> Table.row(name, times.seconds(name), times.peakMegabytes(name), ""));
    }

    private static double openings(Workload workload) throws IOException {
        Path store = workload.store();
        String source = workload.source();
        double[] seconds = new double[OPENINGS];
        for (int trial = 0; trial < OPENINGS; trial++) {
            long start = System.nanoTime();
            try (Graph graph = Graph.read(store);
                    Query query = graph.query()) {
                int size = query.neighbours(source).size();
                seconds[trial] = (double) (System.nanoTime() - start) / 1e9;
                if (size != workload.graph().degree(Integer.parseInt(source))) {
                    throw new IllegalStateException("the source has " + size + " neighbours");
                }
            }
        }
        return Timing.median(Arrays.stream(seconds).skip(OPENINGS / 2));
    }
}
