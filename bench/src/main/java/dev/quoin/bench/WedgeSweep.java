package dev.quoin.bench;

import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "wedge",
        description = "The wedge engine on kron beside Ligra, by fullness threshold and frontier precision.")
final class WedgeSweep implements Callable<Integer> {
    private static final List<Job> JOBS = List.of(Job.BFS, Job.COMPONENTS, Job.SSSP);

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--ligra", paramLabel = "DIR", description = "A folder in which Ligra's applications are built.")
    @Nullable
    Path ligra;

    @Option(names = "--thresholds", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<Double> thresholds = List.of(0.005, 0.02, 0.08, 0.3);

    @Option(names = "--precisions", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<Integer> precisions = List.of(2, 8);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workload kron = setting.workload(Synthetic.Kind.KRONECKER, setting.scale);
        RunOptions wedge = RunOptions.defaults().engine(Engine.WEDGE);
        Map<String, RunOptions> settings = new LinkedHashMap<>(Map.of("defaults", wedge));
        thresholds.forEach(share -> settings.put("threshold " + share, wedge.fullnessThreshold(share)));
        precisions.forEach(vectors -> settings.put("precision " + vectors, wedge.frontierPrecision(vectors)));
        Table.start(
                "Seconds. Ligra prints no answer to check.",
                Stream.of(List.of("job"), settings.keySet(), List.of("Ligra"))
                        .flatMap(Collection::stream)
                        .toList());
        try (Graph graph = kron.open(true, Resources.defaults())) {
            for (Job job : JOBS) {
                List<Double> seconds = settings.values().stream()
                        .map(options -> Timing.median(graph, job.algorithm(kron), options, setting.trials))
                        .toList();
                Table.row(Stream.of(
                                List.of(job.title),
                                seconds,
                                List.of(
                                        ligra == null
                                                ? ""
                                                : Timing.ratio(peer(ligra, job, graph, kron), seconds.getFirst())))
                        .flatMap(List::stream)
                        .toList());
            }
        }
        return 0;
    }

    private double peer(Path folder, Job job, Graph graph, Workload workload) throws IOException, InterruptedException {
        Path stem = workload.file(job == Job.SSSP ? "wligra" : "ligra");
        if (!Files.exists(Path.of(stem + ".config"))) {
            write(graph, job == Job.SSSP, stem);
        }
        Path program = folder.resolve(job == Job.BFS ? "BFS" : job == Job.SSSP ? "BellmanFord" : "Components");
        return Timing.median(Arrays.stream(Finished.run(
                        Map.of("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1"),
                        List.of(
                                program,
                                "-s",
                                "-b",
                                "-r",
                                graph.indexOf(workload.source()),
                                "-rounds",
                                setting.trials,
                                stem))
                .numbers("Running time : (\\S+)")));
    }

    /** Ligra's binary format: the number of vertices as text, an int for where each row starts, and the targets and then the weights. */
    private static void write(Graph graph, boolean weighted, Path stem) throws IOException {
        int[] ends = new int[graph.vertexCount()];
        double _ = graph.streamEdges((_, target, _) -> ends[target]++);
        Arrays.parallelPrefix(ends, Integer::sum);
        int arcs = ends[ends.length - 1];
        int[] edges = new int[weighted ? 2 * arcs : arcs];
        int[] starts = IntStream.range(0, ends.length)
                .map(vertex -> vertex == 0 ? 0 : ends[vertex - 1])
                .toArray();
        write(starts, Path.of(stem + ".idx"));
        double _ = graph.streamEdges((source, target, weight) -> {
            if (weighted) {
                edges[arcs + starts[target]] = (int) weight;
            }
            edges[starts[target]++] = source;
            return 0;
        });
        write(edges, Path.of(stem + ".adj"));
        Files.writeString(Path.of(stem + ".config"), Integer.toString(ends.length));
    }

    private static void write(int[] values, Path file) throws IOException {
        Files.write(file, MemorySegment.ofArray(values).toArray(ValueLayout.JAVA_BYTE));
    }
}
