package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "grid", description = "The grid engine on kron within small budgets, beside GridGraph.")
final class OutOfCore implements Callable<Integer> {
    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gridgraph", paramLabel = "DIR", description = "A folder in which GridGraph is built.")
    @Nullable
    Path gridGraph;

    @Option(
            names = "--memory",
            split = ",",
            description = "Default: ${DEFAULT-VALUE}. GridGraph runs beside the first.")
    List<String> budgets = List.of("128m", "8m");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workload kron = setting.workload(Dataset.KRONECKER, setting.scale);
        Table.start(
                "Seconds with cached files. In brackets is GridGraph's time over Quoin's, each for the only run of a process.",
                List.of("budget", "job", "warm", "only run", "peak MB", "GridGraph"));
        Path store = kron.file("whole.quoin");
        for (String budget : budgets) {
            Finished imported = QuoinProcess.SMALL_HEAP.run(
                    "import", kron.text(), kron.direction(), "--grid-only", "--memory", budget, "-o", store);
            Table.row(budget, "import", "", imported.seconds(), imported.peakMegabytes(), "");
            for (Job job : List.of(Job.PAGERANK_SINGLE, Job.BFS, Job.COMPONENTS)) {
                QuoinProcess.Measured quoin = QuoinProcess.SMALL_HEAP.time(
                        job, kron, store, setting.trials, "--engine", "grid", "--memory", budget);
                Answers.check(job, kron, quoin.values(), 0);
                double cold = coldSeconds(job.arguments(kron, store), budget);
                Table.row(
                        budget,
                        job.title,
                        quoin.seconds(),
                        cold,
                        quoin.process().peakMegabytes(),
                        gridGraph == null || !budget.equals(budgets.getFirst())
                                ? ""
                                : Timing.ratio(new GridGraph(gridGraph).seconds(job, kron, setting.trials), cold));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%nA store without rows takes %.2f bytes an arc.%n",
                (double) Files.size(store) / (double) kron.arcs());
        return 0;
    }

    /** Returns the median of the times that processes report for their only run. */
    private double coldSeconds(List<Object> job, String budget) throws IOException, InterruptedException {
        Object[] arguments = Stream.concat(
                        job.stream(), Stream.of("--engine", "grid", "--memory", budget, "--stats", "-"))
                .toArray();
        double[] seconds = new double[setting.trials];
        for (int trial = 0; trial < seconds.length; trial++) {
            seconds[trial] =
                    QuoinProcess.SMALL_HEAP.run(arguments).number("\"run_seconds\"\\s*:\\s*\\[\\s*([^\\s\\]]+)");
        }
        return Timing.median(Arrays.stream(seconds));
    }
}
