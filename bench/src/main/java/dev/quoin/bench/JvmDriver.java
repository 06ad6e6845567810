package dev.quoin.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Times a Java library in a JVM of its own, whose class path is a folder of jars. */
final class JvmDriver {
    /**
     * Reads the arcs of a graph with dense ids, and times each way to run a job. A run returns the means to compute a
     * figure about its answer, which is off the clock.
     */
    private static final String FRAME = """
        void main(String[] args) throws Exception {
            int n = Integer.parseInt(args[1]), trials = Integer.parseInt(args[2]), threads = Runtime.getRuntime().availableProcessors();
            int[][] arcs = Files.lines(Path.of(args[0])).map(line -> Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray()).toArray(int[][]::new);
            for (Callable<DoubleSupplier> job : jobs(n, arcs, threads)) {
                long first = System.nanoTime();
                System.out.println("figure " + job.call().getAsDouble());
                do job.call(); while (System.nanoTime() - first < 3e9);
                double[] times = new double[trials];
                for (int trial = 0; trial < trials; trial++) {
                    System.gc();
                    long start = System.nanoTime();
                    job.call();
                    times[trial] = (System.nanoTime() - start) / 1e9;
                }
                Arrays.sort(times);
                System.out.println("seconds " + times[trials / 2]);
            }
            System.exit(0);
        }
        """;

    /** The median seconds of the fastest way to run a job, and a figure about its answer. */
    record Measured(double seconds, double figure) {}

    private JvmDriver() {}

    /**
     * {@code jobs} is the source of a method of that name, which gets each arc as its source, its target and its
     * weight.
     */
    static Measured run(String jobs, Path jars, PlainGraph graph, int trials) throws IOException, InterruptedException {
        Path source = Files.writeString(Files.createTempFile("Driver", ".java"), jobs + FRAME);
        Path arcs = Files.createTempFile("arcs", ".txt");
        try {
            try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(arcs))) {
                graph.forEachArc((from, to, weight) -> out.print(from + " " + to + " " + weight + "\n"));
            }
            Finished peer = Peer.run(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-Xms6g",
                    "-Xmx6g",
                    "-XX:+UseParallelGC",
                    "-XX:+UseTransparentHugePages",
                    "-cp",
                    jars.resolve("*"),
                    source,
                    arcs,
                    graph.vertices(),
                    trials);
            return new Measured(
                    Arrays.stream(peer.numbers("seconds (\\S+)")).min().orElseThrow(), peer.number("figure (\\S+)"));
        } finally {
            Files.delete(source);
            Files.delete(arcs);
        }
    }
}
