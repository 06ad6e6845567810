package dev.quoin.bench;

import dev.quoin.core.Synthetic;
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
        Workload kron = setting.workload(Synthetic.Kind.KRONECKER, setting.scale);
        Table.start(
                "Seconds with cached files, and in brackets the time over Quoin's.",
                List.of("budget", "job", "Quoin", "first run", "peak MB", "GridGraph"));
        Path store = kron.file("whole.quoin");
        for (String budget : budgets) {
            Finished imported =
                    QuoinProcess.USUAL.run("import", kron.file("el"), "--undirected", "--memory", budget, "-o", store);
            Table.row(budget, "import", "", imported.seconds(), imported.peakMegabytes(), "");
            for (Job job : List.of(Job.PAGERANK_SINGLE, Job.BFS, Job.COMPONENTS)) {
                QuoinProcess.Measured quoin =
                        QuoinProcess.USUAL.time(job, kron, setting.trials, "--engine", "grid", "--memory", budget);
                Table.row(
                        budget,
                        job.title,
                        quoin.timing().seconds(),
                        quoin.firstSeconds(),
                        quoin.process().peakMegabytes(),
                        gridGraph == null || !budget.equals(budgets.getFirst())
                                ? ""
                                : new GridGraph(gridGraph)
                                        .time(job, kron, setting.trials)
                                        .beside(quoin.timing()));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%nThe store takes %.2f bytes an arc.%n",
                (double) Files.size(store) / (double) kron.arcs());
        return 0;
    }
}
