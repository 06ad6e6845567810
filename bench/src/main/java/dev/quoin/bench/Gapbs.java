package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The GAP Benchmark Suite's reference code, built in {@code folder}. It runs on the input's order and on a degree
 * order.
 */
record Gapbs(Path folder) implements Peer {
    private static final int MAX_ROUNDS = 1000;

    @Override
    public String name() {
        return "GAPBS";
    }

    @Override
    public List<Candidate> candidates(Job job, Workload workload) throws IOException, InterruptedException {
        return job == Job.LEIDEN || job == Job.CORES || job == Job.SCC
                ? List.of()
                : List.of(candidate(job, workload, false), candidate(job, workload, true));
    }

    /** Returns the program and the arguments that run a job once on the input's order. */
    List<Object> command(Job job, Workload workload) throws IOException, InterruptedException {
        return command(job, workload, false, job == Job.SSSP ? bestDelta(workload, false) : 1);
    }

    /**
     * Returns the L1 change that one more round would make to the answer of {@code pr}, in the order of vertices that
     * leaves the least. That answer does not sum to 1 if rank is lost at vertices without out-edges.
     */
    double residual(Workload workload) throws IOException, InterruptedException {
        Path known = workload.file("residual");
        if (!Files.exists(known)) {
            Files.writeString(known, Double.toString(measureResidual(workload)));
        }
        return Double.parseDouble(Files.readString(known));
    }

    private double measureResidual(Workload workload) throws IOException, InterruptedException {
        double least = Double.POSITIVE_INFINITY;
        for (boolean byDegree : List.of(false, true)) {
            Path graph = serialised(workload, false, byDegree, false);
            Finished settled = Peer.run(
                    folder.resolve("pr"), "-f", graph, "-n", 1, "-i", MAX_ROUNDS, "-t", Job.TOLERANCE, "-v", "-l");
            double residual = settled.number("Total Error:\\s*(\\S+)");
            if (residual == 0) {
                // It prints five decimals. Below those, take a bound that the same rounds fail to meet.
                int rounds = settled.numbers("(?m)^ +(\\d+) +[\\d.]+$").length;
                residual = 2 * Job.TOLERANCE;
                do {
                    residual /= 1.25;
                } while (Peer.run(folder.resolve("pr"), "-f", graph, "-n", 1, "-i", rounds, "-t", residual, "-v")
                        .output()
                        .contains("PASS"));
            }
            least = Math.min(least, residual);
        }
        return least;
    }

    /** Returns the graph in GAPBS's own format. */
    static Path serialised(Workload workload, boolean weighted, boolean byDegree, boolean symmetric)
            throws IOException {
        boolean mirrors = symmetric && workload.graph().directed();
        return workload.file(
                (mirrors ? "both." : "") + (byDegree ? "degree." : "") + (weighted ? "wsg" : "sg"), file -> {
                    PlainGraph graph = mirrors ? workload.graph().undirected() : workload.graph();
                    GraphFiles.writeSerialised(
                            byDegree ? graph.renumbered(graph.degreeOrder()) : graph, weighted, file);
                });
    }

    static double seconds(Finished process) {
        return Timing.median(Arrays.stream(process.numbers("Trial Time:\\s*(\\S+)")));
    }

    private Candidate candidate(Job job, Workload workload, boolean byDegree) throws IOException, InterruptedException {
        List<Object> command = command(job, workload, byDegree, job == Job.SSSP ? bestDelta(workload, byDegree) : 1);
        return trials -> {
            Finished process = run(command, "-a", "-n", trials);
            check(job, workload, process);
            return seconds(process);
        };
    }

    private List<Object> command(Job job, Workload workload, boolean byDegree, int delta) throws IOException {
        int vertex = Integer.parseInt(workload.source());
        int source = byDegree ? workload.graph().degreeOrder()[vertex] : vertex;
        Path graph = serialised(workload, job == Job.SSSP, byDegree, job == Job.TRIANGLES);
        return switch (job) {
            case PAGERANK_SINGLE, PAGERANK_DOUBLE ->
                List.of(folder.resolve("pr_spmv"), "-f", graph, "-i", Job.ROUNDS, "-t", 0);
            case PAGERANK_SETTLED -> List.of(folder.resolve("pr"), "-f", graph, "-i", MAX_ROUNDS, "-t", Job.TOLERANCE);
            case BFS -> List.of(folder.resolve("bfs"), "-f", graph, "-r", source);
            case COMPONENTS -> List.of(folder.resolve("cc"), "-f", graph);
            case SSSP -> List.of(folder.resolve("sssp"), "-f", graph, "-r", source, "-d", delta);
            case TRIANGLES -> List.of(folder.resolve("tc"), "-f", graph);
            case LEIDEN, CORES, SCC -> throw new IllegalArgumentException("GAPBS has no " + job.title);
        };
    }

    /**
     * Sweeps the powers of two upwards, until a delta takes half as long again as the best. The result is kept in a
     * file.
     */
    private int bestDelta(Workload workload, boolean byDegree) throws IOException, InterruptedException {
        Path known = workload.file(byDegree ? "degree.delta" : "delta");
        if (!Files.exists(known)) {
            int best = 1;
            double least = Double.POSITIVE_INFINITY;
            double seconds = 0;
            for (int delta = 1; delta < 1 << 24 && seconds < 1.5 * least; delta *= 2) {
                seconds = seconds(run(command(Job.SSSP, workload, byDegree, delta), "-n", least < 0.5 ? 5 : 1));
                best = seconds < least ? delta : best;
                least = Math.min(least, seconds);
            }
            Files.writeString(known, Integer.toString(best));
        }
        return Integer.parseInt(Files.readString(known));
    }

    /** Runs a command with further arguments. */
    static Finished run(List<Object> command, Object... more) throws IOException, InterruptedException {
        return Peer.run(
                (Path) command.getFirst(),
                Stream.concat(command.stream().skip(1), Arrays.stream(more)).toArray());
    }

    private static void check(Job job, Workload workload, Finished process) throws IOException {
        switch (job) {
            case PAGERANK_SINGLE, PAGERANK_DOUBLE -> {
                boolean dangles = IntStream.range(0, workload.vertices())
                        .anyMatch(vertex -> workload.graph().degree(vertex) == 0);
                double[] ranks =
                        dangles ? workload.reference().ranks(Job.ROUNDS, false) : Answers.expected(job, workload);
                Answers.requireSame(
                        "GAPBS's best rank",
                        new double[] {Arrays.stream(ranks).max().orElseThrow()},
                        process.numbers("(?m)^\\d+:(\\S+)"),
                        Answers.SINGLE_ERROR);
            }
            case BFS, SSSP -> Answers.checkFigure(job, workload, process.number("Tree \\w+ (\\d+) nodes"));
            case COMPONENTS -> Answers.checkFigure(job, workload, process.number("There are (\\d+)"));
            case TRIANGLES -> Answers.checkFigure(job, workload, process.number("(\\d+) triangles"));
            default -> {
                // Its own verifier measures the residual of settled ranks.
            }
        }
    }
}
