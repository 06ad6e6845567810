package dev.quoin.bench;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import java.time.Duration;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Takes and compares times. */
final class Timing {
    private Timing() {}

    static double seconds(Duration time) {
        return (double) time.toNanos() / 1e9;
    }

    /** Returns the median of some trials of an algorithm in this JVM, after two seconds of runs that warm it up. */
    static double median(Graph graph, Algorithm<?> algorithm, RunOptions options, int trials) {
        DoubleSupplier run = () -> {
            try (Result result = graph.run(algorithm, options)) {
                return seconds(result.statistics().time());
            }
        };
        for (double spent = 0; spent < 2; ) {
            spent += run.getAsDouble();
        }
        return median(DoubleStream.generate(run).limit(trials));
    }

    /** Returns the median seconds of some calls, after at least one call and half a second that warm them up. */
    static double medianOfCalls(int trials, Runnable work) {
        DoubleSupplier call = () -> {
            long start = System.nanoTime();
            work.run();
            return (double) (System.nanoTime() - start) / 1e9;
        };
        for (double spent = 0; spent < 0.5; ) {
            spent += call.getAsDouble();
        }
        return median(DoubleStream.generate(call).limit(trials));
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Formats a time, and in brackets its ratio to Quoin's. */
    static String ratio(double seconds, double quoinSeconds) {
        return String.format(Locale.ROOT, "%s (%.2f×)", Table.format(seconds), seconds / quoinSeconds);
    }
}
