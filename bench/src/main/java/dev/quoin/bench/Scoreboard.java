package dev.quoin.bench;

import dev.quoin.algorithms.PageRank;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scoreboard",
        description = "Warm runs beside the fastest of the peers that are named, with every vertex checked.")
final class Scoreboard implements Callable<Integer> {
    /** Leiden's modularity may be this much below the peer's. */
    private static final double MODULARITY_MARGIN = 0.001;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    @Option(
            names = "--gbbs",
            paramLabel = "DIR",
            description = "A folder with GBBS's KCore, Triangle and StronglyConnectedComponents.")
    @Nullable
    Path gbbs;

    @Option(names = "--pasgal", paramLabel = "FILE", description = "PASGAL's program scc.")
    @Nullable
    Path pasgal;

    @Option(
            names = "--gve-leiden",
            paramLabel = "FILE",
            description = "GVE-Leiden's program, built for as many threads as there are cores.")
    @Nullable
    Path gveLeiden;

    @Option(
            names = "--gds",
            paramLabel = "DIR",
            description = "A folder with the jars of org.neo4j.gds:algo and of all that it needs.")
    @Nullable
    Path gds;

    @Option(
            names = "--jobs",
            split = ",",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all, but on generated graphs not the last four.")
    @Nullable
    List<Job> jobs;

    @Option(
            names = "--turns",
            description = "Processes of each side, in turn. Each side's fastest counts. Default: ${DEFAULT-VALUE}.")
    int turns = 1;

    @Option(
            names = "--jvm",
            paramLabel = "OPTIONS",
            description = "For Quoin's JVM, such as -XX:UseAVX=2 or -Dquoin.vectorBits=0.")
    String jvm = "";

    @Option(
            names = "--before",
            paramLabel = "DIR",
            description = "Another checkout of Quoin, which is timed as well, on a store that it writes itself.")
    @Nullable
    Path before;

    private final List<Peer> peers = new ArrayList<>();
    /** The fastest time of GAPBS's ten rounds on the current workload, which two jobs share. */
    private double tenRounds;

    private record Rival(Peer peer, Peer.Candidate candidate, double seconds) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Stream.of(
                        Stream.ofNullable(gapbs).map(Gapbs::new),
                        Stream.ofNullable(gbbs).map(Gbbs::new),
                        Stream.ofNullable(pasgal).map(Pasgal::new),
                        Stream.ofNullable(gveLeiden).map(GveLeiden::new),
                        Stream.ofNullable(gds).map(Gds::new))
                .forEach(named -> named.forEach(peers::add));
        Table.start(
                "Seconds of a warm run, and in brackets the other side's time over Quoin's.",
                List.of("graph", "job", "Quoin", "first run", "fastest peer", "before", "method", "remark"));
        for (Dataset dataset :
                setting.graphs(Dataset.WEB, Dataset.NE, Dataset.TWITTER, Dataset.METAMATH, Dataset.KRONECKER)) {
            Workload workload = setting.workload(dataset, setting.scale);
            tenRounds = Double.POSITIVE_INFINITY;
            for (Job job : jobs != null
                    ? jobs
                    : EnumSet.range(Job.PAGERANK_DOUBLE, dataset.isGenerated() ? Job.SSSP : Job.SCC)) {
                cell(workload, job);
            }
        }
        return 0;
    }

    private void cell(Workload workload, Job job) throws IOException, InterruptedException {
        double residual = job == Job.PAGERANK_SETTLED ? residual(workload) : Job.TOLERANCE;
        Object[] options = switch (job) {
            // GVE-Leiden counts two opposite arcs as one edge, so Quoin is asked to do the same.
            case LEIDEN -> new Object[] {"--undirected"};
            case PAGERANK_SETTLED -> new Object[] {"--tolerance", residual};
            default -> new Object[0];
        };
        Rival rival = fastestRival(job, workload);
        double theirs = rival == null ? Double.NaN : rival.seconds;
        QuoinProcess quoin = new QuoinProcess(QuoinProcess.SMALL_HEAP.jvmOptions() + " " + jvm);
        QuoinProcess.Measured first = quoin.time(job, workload, setting.trials, options);
        Answers.check(job, workload, first.values(), residual);
        double ours = first.seconds();
        double earlier = timeBefore(quoin, job, workload, options);
        for (int turn = 1; turn < turns; turn++) {
            theirs = rival == null ? theirs : Math.min(theirs, rival.candidate.seconds(setting.trials));
            ours = Math.min(
                    ours, quoin.time(job, workload, setting.trials, options).seconds());
            earlier = Math.min(earlier, timeBefore(quoin, job, workload, options));
        }
        if (job == Job.PAGERANK_DOUBLE || job == Job.PAGERANK_SINGLE) {
            tenRounds = Math.min(tenRounds, theirs);
            theirs = tenRounds;
        }
        Table.row(
                workload.name(),
                job.title,
                ours,
                first.firstSeconds(),
                rival == null ? "" : rival.peer.name() + " " + Timing.ratio(theirs, ours),
                before == null ? "" : Timing.ratio(earlier, ours),
                first.method(),
                job == Job.LEIDEN
                        ? modularities(workload.reference().modularity(first.values()), rival)
                        : job == Job.PAGERANK_SETTLED ? String.format(Locale.ROOT, "residual %.1e", residual) : "");
    }

    /**
     * Returns the residual of GAPBS's answer once that is scaled to sum to 1, or without GAPBS the default tolerance.
     */
    private double residual(Workload workload) throws IOException, InterruptedException {
        if (gapbs == null) {
            return Job.TOLERANCE;
        }
        Path sum = workload.file("sum", file -> {
            try (Graph graph = workload.open(false, Resources.defaults());
                    DoubleResult ranks = graph.run(PageRank.defaults())) {
                double kept =
                        workload.reference().sumWithoutDangling(ranks.values().toArray());
                Files.writeString(file, Double.toString(kept));
            }
        });
        return new Gapbs(gapbs).residual(workload) / Double.parseDouble(Files.readString(sum));
    }

    /** Returns the seconds that the other checkout takes, or NaN if none is named. */
    private double timeBefore(QuoinProcess quoin, Job job, Workload workload, Object[] options)
            throws IOException, InterruptedException {
        if (before == null) {
            return Double.NaN;
        }
        QuoinProcess other = new QuoinProcess(before, quoin.jvmOptions());
        Path store = workload.file("before.quoin");
        if (!Files.exists(store)) {
            Path text = workload.file("weighted.el");
            GraphFiles.writeWeightedEdges(workload.graph(), text);
            other.run("import", text, workload.direction(), "-o", store);
            Files.delete(text);
        }
        return other.time(job, workload, store, setting.trials, options).seconds();
    }

    /**
     * Times each way in which a peer runs the job. The fastest is noted in a file, and from then on only that one is
     * timed.
     */
    private @Nullable Rival fastestRival(Job job, Workload workload) throws IOException, InterruptedException {
        Rival fastest = null;
        for (Peer peer : peers) {
            List<Peer.Candidate> candidates = peer.candidates(job, workload);
            Path known = workload.file(peer.name() + "." + job + ".best");
            boolean chosen = Files.exists(known);
            double least = Double.POSITIVE_INFINITY;
            for (Peer.Candidate candidate :
                    chosen ? List.of(candidates.get(Integer.parseInt(Files.readString(known)))) : candidates) {
                double seconds = candidate.seconds(setting.trials);
                if (seconds < least) {
                    least = seconds;
                    Files.writeString(known, Integer.toString(candidates.indexOf(candidate)));
                }
                fastest = fastest == null || seconds < fastest.seconds ? new Rival(peer, candidate, seconds) : fastest;
            }
        }
        return fastest;
    }

    private static String modularities(double ours, @Nullable Rival rival) {
        String text = String.format(Locale.ROOT, "modularity %.4f", ours);
        return rival != null
                ? text
                        + String.format(
                                Locale.ROOT,
                                " against %.4f%s",
                                rival.peer.modularity(),
                                ours < rival.peer.modularity() - MODULARITY_MARGIN ? ", which is worse" : "")
                : text;
    }
}
