package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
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
                "Seconds with cached files. In brackets is GridGraph's time over Quoin's first run, since both are cold.",
                List.of("budget", "job", "warm", "first run", "peak MB", "GridGraph"));
        Path store = kron.file("whole.quoin");
        for (String budget : budgets) {
            Finished imported = QuoinProcess.SMALL_HEAP.run(
                    "import", kron.text(), kron.direction(), "--grid-only", "--memory", budget, "-o", store);
            Table.row(budget, "import", "", imported.seconds(), imported.peakMegabytes(), "");
            for (Job job : List.of(Job.PAGERANK_SINGLE, Job.BFS, Job.COMPONENTS)) {
                QuoinProcess.Measured quoin = QuoinProcess.SMALL_HEAP.time(
                        job, kron, store, setting.trials, "--engine", "grid", "--memory", budget);
                Answers.check(job, kron, quoin.values(), 0);
                Table.row(
                        budget,
                        job.title,
                        quoin.seconds(),
                        quoin.firstSeconds(),
                        quoin.process().peakMegabytes(),
                        gridGraph == null || !budget.equals(budgets.getFirst())
                                ? ""
                                : Timing.ratio(
                                        new GridGraph(gridGraph).seconds(job, kron, setting.trials),
                                        quoin.firstSeconds()));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%nA store without rows takes %.2f bytes an arc.%n",
                (double) Files.size(store) / (double) kron.arcs());
        return 0;
    }
}
