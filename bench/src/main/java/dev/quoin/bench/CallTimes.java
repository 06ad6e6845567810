package dev.quoin.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** The microseconds of each of some numbered calls, and the number that each answered. */
final class CallTimes {
    private static final long WARM_UP_NANOS = 1_500_000_000;

    private final double[] micros;
    private final double[] answers;

    CallTimes(double[] micros, double[] answers) {
        this.micros = micros;
        this.answers = answers;
        Arrays.sort(micros);
    }

    /** Repeats the calls until the JIT has compiled them, and then times each once. */
    static CallTimes of(int calls, IntToDoubleFunction call) {
        CallTimes times = new CallTimes(new double[calls], new double[calls]);
        for (long start = System.nanoTime(), number = 0; System.nanoTime() - start < WARM_UP_NANOS; number++) {
            times.answers[(int) (number % calls)] = call.applyAsDouble((int) (number % calls));
        }
        for (int number = 0; number < calls; number++) {
            long start = System.nanoTime();
            times.answers[number] = call.applyAsDouble(number);
            times.micros[number] = (double) (System.nanoTime() - start) / 1e3;
        }
        Arrays.sort(times.micros);
        return times;
    }

    /** Compares the answers of the calls that both have made. */
    void requireSameAnswers(CallTimes other) {
        int calls = Math.min(answers.length, other.answers.length);
        if (!Arrays.equals(answers, 0, calls, other.answers, 0, calls)) {
            throw new IllegalStateException("the answers differ");
        }
    }

    /** Formats the percentiles, and in brackets their ratios to those of {@code base}. */
    String beside(CallTimes base) {
        return String.format(
                Locale.ROOT,
                "%s (%.2f× / %.2f×)",
                this,
                percentile(50) / base.percentile(50),
                percentile(99) / base.percentile(99));
    }

    @Override
    public String toString() {
        return Table.format(percentile(50)) + " / " + Table.format(percentile(99));
    }

    private double percentile(int share) {
        return micros[share * (micros.length - 1) / 100];
    }
}
