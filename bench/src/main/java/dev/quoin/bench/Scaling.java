package dev.quoin.bench;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.memory.workers.LoopModel;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scaling",
        description = "A model of the speed-up on many cores, from the times of each loop's tasks on one thread.")
final class Scaling implements Callable<Integer> {
    /** A job is repeated for at least this long. */
    private static final double SECONDS = 3;

    private static final int STEPS_SHOWN = 10;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--cores", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<Integer> cores = List.of(16, 64);

    @Option(names = "--jobs", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    List<Job> jobs = List.of(Job.PAGERANK_SETTLED, Job.BFS, Job.COMPONENTS, Job.SSSP, Job.TRIANGLES);

    @Option(names = "--no-import", description = "Leave out the import.")
    boolean skipsImport;

    @Option(names = "--steps", description = "Also list the loops that take longest, with the serial time before each.")
    boolean showsSteps;

    /** Opens what a job needs with some resources, and returns the fastest of its trials. */
    private interface Trials {
        Map<String, LoopModel.Cost> fastest(Resources resources, LoopModel model) throws IOException;
    }

    /** Runs a job once, and returns what is to be done afterwards, off the clock. */
    private interface Trial {
        Closeable run() throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        KronFiles kron = KronFiles.of(setting);
        // The files are written before any model is installed.
        Path _ = jobs.contains(Job.SSSP) ? kron.weightedStore() : kron.text();
        Path _ = kron.store();
        List<String> columns = new ArrayList<>(List.of("job", "seconds on one thread"));
        cores.forEach(count -> columns.addAll(List.of("speed-up on " + count, "serial share")));
        Table.start(
                "A model for kron at scale " + setting.scale + ". The serial share is that of the modelled time.",
                columns);
        if (!skipsImport) {
            // The time of this thread leaves out waiting for the disk.
            row(
                    "import",
                    ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime,
                    (resources, model) -> importing(kron, resources, model));
        }
        for (Job job : jobs) {
            row(job.title, System::nanoTime, (resources, model) -> running(job, kron, resources, model));
        }
        return 0;
    }

    private void row(String title, LongSupplier clock, Trials trials) throws IOException {
        double alone = seconds(model(1, clock, trials));
        List<Object> row = new ArrayList<>(List.of(title, alone));
        for (int count : cores) {
            Map<String, LoopModel.Cost> costs = model(count, clock, trials);
            // A machine's speed varies, and a slow moment on one thread must not count as a speed-up.
            double total = (double) costs.values().stream()
                            .mapToLong(cost -> cost.serial() + cost.work())
                            .sum()
                    / 1e9;
            row.add(Math.min(alone, total) / seconds(costs));
            row.add(Math.round((double) costs.values().stream()
                                    .mapToLong(LoopModel.Cost::serial)
                                    .sum()
                            / 1e7
                            / seconds(costs))
                    + "%");
            if (showsSteps) {
                listSteps(title + " on " + count, costs);
            }
        }
        Table.row(row);
    }

    private Map<String, LoopModel.Cost> model(int threads, LongSupplier clock, Trials trials) throws IOException {
        LoopModel model = new LoopModel(clock, showsSteps);
        return model.install(() -> trials.fastest(Resources.defaults().threads(threads), model));
    }

    private Map<String, LoopModel.Cost> importing(KronFiles kron, Resources resources, LoopModel model)
            throws IOException {
        Path text = kron.text();
        Path store = kron.file("imported.quoin");
        return fastest(model, () -> {
            kron.save(text, resources, store);
            return () -> Files.delete(store);
        });
    }

    private Map<String, LoopModel.Cost> running(Job job, KronFiles kron, Resources resources, LoopModel model)
            throws IOException {
        Algorithm<?> algorithm = job.algorithm(kron.source());
        try (Graph graph = Graph.read(
                job == Job.SSSP ? kron.weightedStore() : kron.store(),
                ReadOptions.defaults().resources(resources))) {
            return fastest(model, () -> graph.run(algorithm, job.options())::close);
        }
    }

    /** The early trials build the layouts and warm the JVM up. */
    private Map<String, LoopModel.Cost> fastest(LoopModel model, Trial trial) throws IOException {
        List<Map<String, LoopModel.Cost>> runs = new ArrayList<>();
        for (long start = System.nanoTime();
                runs.size() < Math.min(2, setting.trials) || System.nanoTime() - start < SECONDS * 1e9; ) {
            Map<String, LoopModel.Cost> _ = model.takeCosts();
            try (Closeable _ = trial.run()) {
                runs.add(model.takeCosts());
            }
        }
        return Collections.min(runs, Comparator.comparingDouble(Scaling::seconds));
    }

    private static double seconds(Map<String, LoopModel.Cost> costs) {
        return (double) costs.values().stream()
                        .mapToLong(cost -> cost.serial() + cost.span())
                        .sum()
                / 1e9;
    }

    private static void listSteps(String title, Map<String, LoopModel.Cost> costs) {
        System.err.println(title + ", in ms:");
        costs.entrySet().stream()
                .sorted(Comparator.comparingLong(
                        step -> -step.getValue().serial() - step.getValue().span()))
                .limit(STEPS_SHOWN)
                .forEach(step -> System.err.printf(
                        Locale.ROOT,
                        "  %-44s serial before %9.3f, slowest worker %9.3f, all tasks %10.3f%n",
                        step.getKey(),
                        (double) step.getValue().serial() / 1e6,
                        (double) step.getValue().span() / 1e6,
                        (double) step.getValue().work() / 1e6));
    }
}
