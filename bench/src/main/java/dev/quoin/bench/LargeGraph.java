package dev.quoin.bench;

import dev.quoin.core.Graph;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "large",
        description =
                "Whole processes with default options on a kron of any scale, with the answers checked by their invariants.")
final class LargeGraph implements Callable<Integer> {
    private static final int MAX_PEER_ROUNDS = 100;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--jobs", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<Job> jobs = List.of(Job.PAGERANK_SETTLED, Job.BFS, Job.COMPONENTS, Job.CORES, Job.SCC, Job.LEIDEN);

    @Option(names = "--no-import", description = "Keep the store of an earlier run.")
    boolean skipsImport;

    @Option(names = "--parquet", description = "Also import the edges from Parquet.")
    boolean parquet;

    @Option(names = "--before", paramLabel = "DIR", description = "Another checkout, whose imports are timed too.")
    @Nullable
    Path before;

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    @Override
    public Integer call() throws IOException, InterruptedException {
        KronFiles kron = KronFiles.of(setting);
        Table.start(
                "Kron at scale " + setting.scale + ". Each job writes its answer as CSV.",
                List.of("job", "seconds", "peak MB", "remark"));
        if (!skipsImport) {
            importing("import", kron.text(), kron);
        }
        if (parquet) {
            Path table = Workload.cached(kron.file("parquet"), draft -> Files.move(export(kron), draft));
            importing("import from Parquet", table, kron);
        }
        for (Job job : jobs) {
            run(job, kron);
        }
        if (gapbs != null) {
            compare(kron, gapbs);
        }
        return 0;
    }

    private void importing(String title, Path input, KronFiles kron) throws IOException, InterruptedException {
        Path store = kron.file("quoin");
        if (before != null) {
            Finished earlier = importing(new QuoinProcess(before, ""), input, kron, store);
            Table.row(
                    title + ", before", earlier.seconds(), earlier.peakMegabytes(), (Files.size(store) >> 20) + " MB");
        }
        Finished process = importing(QuoinProcess.DEFAULT, input, kron, store);
        try (Graph graph = Graph.read(store)) {
            Table.row(
                    title,
                    process.seconds(),
                    process.peakMegabytes(),
                    String.format(
                            Locale.ROOT,
                            "%d vertices and %d edges from %d MB in %d MB, %.1f bytes an edge",
                            graph.vertexCount(),
                            graph.edgeCount(),
                            Files.size(input) >> 20,
                            Files.size(store) >> 20,
                            (double) Files.size(store) / (double) graph.edgeCount()));
        }
    }

    private static Finished importing(QuoinProcess quoin, Path input, KronFiles kron, Path store)
            throws IOException, InterruptedException {
        Files.deleteIfExists(store);
        // The launcher may have to build first.
        Finished _ = quoin.run("--version");
        cache(input);
        return quoin.run("import", input, kron.direction(), "-o", store);
    }

    private static Path export(KronFiles kron) throws IOException {
        Path table = kron.file("exported.parquet");
        try {
            Finished _ = QuoinProcess.DEFAULT.run("export", kron.store(), "-o", table);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
        return table;
    }

    private static void run(Job job, KronFiles kron) throws IOException, InterruptedException {
        Path answer = kron.file("csv");
        List<Object> arguments = arguments(job, kron);
        arguments.addAll(List.of("-o", answer, "--stats", "-"));
        cache(kron.store());
        Finished process = QuoinProcess.DEFAULT.run(arguments.toArray());
        String source = kron.source();
        kron.traverse(traversal -> {
            Invariants invariants = new Invariants(traversal, kron.directed(), answer);
            switch (job) {
                case PAGERANK_SETTLED -> invariants.checkRanks(Job.TOLERANCE);
                case BFS -> invariants.checkHops(source);
                case COMPONENTS -> invariants.checkComponents();
                case CORES -> invariants.checkCores();
                case SCC -> invariants.checkStrongComponents();
                case LEIDEN -> invariants.checkCommunities(process.number("\"modularity\"\\s*:\\s*([^,\\s]+)"));
                default -> throw new IllegalArgumentException("there are no invariants for " + job.title);
            }
        });
        Files.delete(answer);
        Table.row(title(job), process.seconds(), process.peakMegabytes(), "checked");
    }

    /** Neither side writes its answer. PageRank takes so long that it runs once. */
    private void compare(KronFiles kron, Path folder) throws IOException, InterruptedException {
        Table.start(
                "Seconds without output, beside GAPBS on the same vertex order. In brackets is its time over Quoin's.",
                List.of("job", "Quoin", "GAPBS"));
        Path graph = kron.serialised();
        String id = kron.source();
        AtomicInteger source = new AtomicInteger();
        kron.traverse(traversal -> source.set(traversal.vertex(id)));
        for (Job job : List.of(Job.BFS, Job.COMPONENTS)) {
            List<Object> command =
                    job == Job.BFS ? List.of(folder.resolve("bfs"), "-r", source) : List.of(folder.resolve("cc"));
            Map<String, ProcessTimes.Launch> launches = new LinkedHashMap<>();
            launches.put(
                    "Quoin", () -> QuoinProcess.DEFAULT.run(arguments(job, kron).toArray()));
            launches.put("GAPBS", () -> Gapbs.run(command, "-f", graph, "-n", 1));
            ProcessTimes times = new ProcessTimes(launches, setting.trials);
            Table.row(job.title, times.seconds("Quoin"), times.beside("GAPBS", "Quoin"));
        }
        cache(kron.store());
        double own = QuoinProcess.DEFAULT
                .run(arguments(Job.PAGERANK_SETTLED, kron).toArray())
                .seconds();
        cache(graph);
        Finished peer =
                Peer.run(folder.resolve("pr"), "-f", graph, "-n", 1, "-l", "-i", MAX_PEER_ROUNDS, "-t", Job.TOLERANCE);
        Table.row(
                title(Job.PAGERANK_SETTLED),
                own,
                Timing.ratio(peer.seconds(), own) + " in " + peer.numbers("(?m)^ +(\\d+) +[\\d.]+$").length
                        + " rounds");
    }

    private static List<Object> arguments(Job job, KronFiles kron) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(job.command, kron.store()));
        arguments.addAll(
                job == Job.BFS
                        ? List.of("--source", kron.source())
                        : job == Job.LEIDEN ? List.of("--iterations", 1) : List.of());
        return arguments;
    }

    private static String title(Job job) {
        return job == Job.LEIDEN ? "Leiden, one iteration" : job == Job.PAGERANK_SETTLED ? "PageRank" : job.title;
    }

    /** Reads a file, so that as much of it as fits is in the page cache. */
    static void cache(Path file) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(2 << 20);
            while (in.read(buffer) >= 0) {
                buffer.clear();
            }
        }
    }
}
