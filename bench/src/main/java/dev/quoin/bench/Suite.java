package dev.quoin.bench;

import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "suite", description = "The three workloads beside GAPBS, JGraphT and the scalar kernels.")
final class Suite implements Callable<Integer> {
    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    @Option(names = "--graphs", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Synthetic.Kind> graphs = List.of(Synthetic.Kind.values());

    @Option(names = "--jobs", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Job> jobs = List.of(Job.values());

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Scale " + setting.scale + ": seconds, and in brackets the time over Quoin's.",
                List.of("graph", "job", "Quoin", "first run", "layouts", "GAPBS", "scalar kernels"));
        for (Synthetic.Kind kind : graphs) {
            Workload workload = setting.workload(kind, setting.scale);
            for (Job job : jobs) {
                QuoinProcess.Measured quoin = QuoinProcess.USUAL.time(job, workload, setting.trials);
                Timing ours = quoin.timing();
                Table.row(
                        workload.name(),
                        job.title,
                        ours.seconds(),
                        quoin.firstSeconds(),
                        quoin.process().number("\"load_seconds\"\\s*:\\s*([^,]+)"),
                        gapbs == null
                                ? ""
                                : new Gapbs(gapbs)
                                        .time(job, workload, setting.trials)
                                        .beside(ours),
                        job.name().startsWith("PAGERANK")
                                ? QuoinProcess.SCALAR
                                        .time(job, workload, setting.trials)
                                        .timing()
                                        .beside(ours)
                                : "");
            }
        }
        int scale = Math.min(setting.scale, JGraphT.LARGEST_SCALE);
        Table.start("Scale " + scale + ", which JGraphT can hold.", List.of("graph", "job", "Quoin", "JGraphT"));
        for (Synthetic.Kind kind : graphs) {
            Workload workload = setting.workload(kind, scale);
            JGraphT peer = new JGraphT(workload);
            for (Job job : jobs) {
                if (job != Job.PAGERANK_SINGLE) {
                    // Small runs take more trials to warm up.
                    Timing ours = QuoinProcess.USUAL
                            .time(job, workload, 10 * setting.trials)
                            .timing();
                    Table.row(
                            workload.name(),
                            job.title,
                            ours.seconds(),
                            peer.time(job, setting.trials).beside(ours));
                }
            }
        }
        return 0;
    }
}
