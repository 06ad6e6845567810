package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A process that has run.
 *
 * @param peakMegabytes its largest resident size, mapped pages included; 0 where the system does not tell
 */
record Finished(String output, double seconds, long peakMegabytes) {

    private static final long POLL_MILLIS = 5;

    /** Runs a command, and fails unless it succeeds. */
    static Finished run(Map<String, String> environment, List<?> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("benchmark", ".log");
        try {
            ProcessBuilder builder = new ProcessBuilder(
                            command.stream().map(Object::toString).toList())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            long start = System.nanoTime();
            Process process = builder.start();
            long peak = 0;
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, kilobytes(process.toHandle(), "VmHWM"));
            }
            Finished finished =
                    new Finished(Files.readString(log), (double) (System.nanoTime() - start) / 1e9, peak >> 10);
            if (process.exitValue() != 0) {
                throw new IOException(command + " failed:\n" + finished.output);
            }
            return finished;
        } finally {
            Files.delete(log);
        }
    }

    /** The first group of each match in the output, of which there must be one. */
    double[] numbers(String pattern) {
        double[] numbers = Pattern.compile(pattern)
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        if (numbers.length == 0) {
            throw new IllegalStateException("nothing like " + pattern + " in:\n" + output);
        }
        return numbers;
    }

    double number(String pattern) {
        return numbers(pattern)[0];
    }

    /** A field of a process's status, or 0. */
    static long kilobytes(ProcessHandle process, String field) {
        try {
            Matcher size = Pattern.compile(field + ":\\s*(\\d+)")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return size.find() ? Long.parseLong(size.group(1)) : 0;
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }
}
