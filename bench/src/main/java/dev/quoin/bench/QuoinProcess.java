package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Quoin as users start it, from the folder {@code checkout} and with these JVM options. */
record QuoinProcess(Path checkout, String jvmOptions) {
    static final QuoinProcess DEFAULT = new QuoinProcess("");
    static final QuoinProcess SMALL_HEAP = new QuoinProcess("-Xmx128m");

    /** On two busy cores the JIT needs about this long to finish. */
    private static final double WARM_UP_SECONDS = 5;

    private static final int MAX_WARM_UPS = 10_000;

    /** The median seconds of the warm runs of a process, the seconds of its first run, and its answer. */
    @SuppressWarnings("ArrayRecordComponent")
    record Measured(double seconds, double firstSeconds, Finished process, double[] values) {
        /** Returns the method that the statistics name, or an empty string. */
        String method() {
            Matcher named = Pattern.compile("\"method\"\\s*:\\s*\"(.*?)\"").matcher(process.output());
            return named.find() ? named.group(1) : "";
        }
    }

    /** Describes the Quoin that these benchmarks are part of. */
    QuoinProcess(String jvmOptions) {
        this(Path.of(System.getProperty("quoin.root")), jvmOptions);
    }

    Finished run(Object... arguments) throws IOException, InterruptedException {
        Path launcher = checkout.resolve("quoin");
        return Finished.run(
                Map.of("QUOIN_OPTS", jvmOptions),
                Stream.concat(Stream.of(launcher), Arrays.stream(arguments)).toList());
    }

    /** Runs a job on the store, first to warm the JVM up, and then {@code trials} times. */
    Measured time(Job job, Workload workload, int trials, Object... options) throws IOException, InterruptedException {
        return time(job, workload, workload.store(), trials, options);
    }

    /**
     * Does the same on another store of the workload's graph. If the warm-up turns out to be short, it starts again
     * with a longer one.
     */
    Measured time(Job job, Workload workload, Path store, int trials, Object... options)
            throws IOException, InterruptedException {
        Measured measured = time(job, workload, store, job.warmUps(workload), trials, options);
        int enough = (int) Math.min(MAX_WARM_UPS, WARM_UP_SECONDS / measured.seconds());
        return enough > job.warmUps(workload) + trials ? time(job, workload, store, enough, trials, options) : measured;
    }

    private Measured time(Job job, Workload workload, Path store, int warmUps, int trials, Object[] options)
            throws IOException, InterruptedException {
        Path answer = workload.file("csv");
        List<Object> arguments = job.arguments(workload, store);
        arguments.addAll(List.of("--trials", warmUps + trials, "--stats", "-", "-o", answer));
        arguments.addAll(List.of(options));
        Finished process = run(arguments.toArray());
        String list = process.output().replaceFirst("(?s).*?\"run_seconds\"\\s*:\\s*\\[(.*?)].*", "$1");
        double[] seconds = Arrays.stream(list.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Measured(
                Timing.median(Arrays.stream(seconds).skip(warmUps)),
                seconds[0],
                process,
                Answers.read(answer, workload.vertices()));
    }
}
