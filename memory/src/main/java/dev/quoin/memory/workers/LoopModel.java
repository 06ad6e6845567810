package dev.quoin.memory.workers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Models how long work would take if each worker had a core of its own. A {@link WorkerPool} that is created while a
 * model is installed runs all tasks on its caller, and times each. The next task always goes to the worker whose tasks
 * have taken least so far, which takes it or steals it as in a real loop. A loop then counts as long as its slowest
 * worker, and all time between loops counts as serial.
 *
 * <p>The model knows nothing of memory bandwidth, of caches that cores share, or of waiting for locks. Not thread-safe.
 */
public final class LoopModel {
    /** What it is taken to cost to start the workers of a loop and to wait for the last. */
    private static final long LOOP_NANOS = 5_000;

    private static final ScopedValue<LoopModel> INSTALLED = ScopedValue.newInstance();

    /**
     * The modelled nanoseconds of the loops that one method starts.
     *
     * @param serial the time between the previous loop and these
     * @param work the time of all tasks together
     * @param span the time of the slowest workers
     */
    public record Cost(long serial, long work, long span) {
        Cost plus(Cost other) {
            return new Cost(serial + other.serial, work + other.work, span + other.span);
        }
    }

    private final LongSupplier clock;
    private final boolean byMethod;
    private final Map<String, Cost> costs = new LinkedHashMap<>();
    private long lastLoopEnd;

    /**
     * @param clock gives the nanoseconds by which tasks are timed
     * @param byMethod whether to tell loops apart by the method that starts them. Finding that out slows the serial
     *     steps that follow
     */
    public LoopModel(LongSupplier clock, boolean byMethod) {
        this.byMethod = byMethod;
        this.clock = clock;
        lastLoopEnd = clock.getAsLong();
    }

    /** Runs {@code work}, so that the pools that it creates follow this model for as long as they live. */
    public <T, E extends Exception> T install(Phase.Work<T, E> work) throws E {
        return ScopedValue.where(INSTALLED, this).call(work::run);
    }

    /** Returns the costs since the last call by the method that started the loops, and starts afresh. */
    public Map<String, Cost> takeCosts() {
        costs.put("the end", new Cost(clock.getAsLong() - lastLoopEnd, 0, 0));
        Map<String, Cost> taken = new LinkedHashMap<>(costs);
        costs.clear();
        lastLoopEnd = clock.getAsLong();
        return taken;
    }

    static @Nullable LoopModel installed() {
        return INSTALLED.isBound() ? INSTALLED.get() : null;
    }

    /** Models a loop in which each of {@code workers} calls {@code step} with its number until that returns false. */
    void run(int workers, IntPredicate step) {
        long serial = clock.getAsLong() - lastLoopEnd;
        long[] busy = new long[workers];
        PriorityQueue<Integer> unfinished = new PriorityQueue<>(Comparator.comparingLong(worker -> busy[worker]));
        IntStream.range(0, workers).forEach(unfinished::add);
        for (Integer worker; (worker = unfinished.poll()) != null; ) {
            long start = clock.getAsLong();
            boolean goesOn = step.test(worker);
            busy[worker] += clock.getAsLong() - start;
            if (goesOn) {
                unfinished.add(worker);
            }
        }
        costs.merge(
                byMethod ? caller() : "all loops",
                new Cost(
                        serial,
                        Arrays.stream(busy).sum(),
                        Arrays.stream(busy).max().orElse(0) + LOOP_NANOS),
                Cost::plus);
        lastLoopEnd = clock.getAsLong();
    }

    private static String caller() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(
                                frame -> !frame.getClassName().startsWith(LoopModel.class.getPackageName())
                                        && !frame.getMethodName().matches("forRanges|forEach"))
                        .map(frame -> frame.getClassName().replaceFirst(".*[.]", "") + "." + frame.getMethodName())
                        .findFirst()
                        .orElse(""));
    }
}
