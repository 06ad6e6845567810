package dev.quoin.memory.workers;

import dev.quoin.memory.CpuSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs parallel loops on the calling thread, which is worker 0, and on persistent helper threads. The helpers start
 * with the first loop that needs them; between loops they spin briefly, then park until the next one. With several
 * sockets, each helper is pinned to one, and the caller is pinned to the first during a loop.
 *
 * <p>Thread-safe. A loop of one task runs on the caller alone, and so does a loop that finds the helpers busy with
 * another: loops may nest, and no caller waits for another's work. The creator of a pool must close it.
 */
public final class WorkerPool implements AutoCloseable {
    /**
     * How long an idle helper waits before parking: longer than the serial step between two loops, but too short to
     * notice.
     */
    private static final long IDLE_BEFORE_PARK_NANOS = 200_000;

    private static final int SPINS = 2_000;
    private static final int YIELDS = 2_000;
    private static final int MIN_PARK_NANOS = 1_000;
    private static final int MAX_PARK_NANOS = 100_000;

    /** One step of a loop. Within a loop, no two threads have the same {@code worker} number. */
    public interface Task {
        void run(int worker, int task);
    }

    /** One step of a loop over the indices {@code from} to {@code to}. */
    public interface RangeTask {
        void run(int worker, long from, long to);
    }

    /** A {@link RangeTask} that returns a count. */
    public interface RangeCount {
        long count(int worker, long from, long to);
    }

    private final int threads;
    private final WorkerAffinity affinity;
    private final boolean spins;
    private final List<CpuSocket> sockets;
    private final List<Thread> helpers = new ArrayList<>();
    private final AtomicBoolean busy = new AtomicBoolean();
    private final @Nullable LoopModel model = LoopModel.installed();
    private volatile @Nullable ParallelLoop current;
    private volatile boolean closed;

    public WorkerPool(int threads) {
        this(threads, List.of(), false);
    }

    /** With {@code spins}, idle helpers never park. */
    public WorkerPool(int threads, List<CpuSocket> sockets, boolean spins) {
        if (threads < 1) {
            throw new IllegalArgumentException("a pool needs at least one thread, not " + threads);
        }
        this.threads = threads;
        this.spins = spins;
        this.sockets = sockets;
        this.affinity = new WorkerAffinity(threads, sockets);
    }

    /** Returns a new pool with the same settings, which the caller closes. */
    public WorkerPool another() {
        return new WorkerPool(threads, sockets, spins);
    }

    public WorkerAffinity affinity() {
        return affinity;
    }

    public int threads() {
        return threads;
    }

    /** Runs tasks 0 to {@code count - 1} and waits for them. The first failure ends the loop and is thrown here. */
    public void run(int count, Task task) {
        if (count == 1) {
            CancellationCheck.check();
            task.run(0, 0);
        } else {
            run(affinity.cut(count), true, task);
        }
    }

    /**
     * Like {@link #run(int, Task)}, but socket {@code s} starts with tasks {@code firstTask[s]} to {@code firstTask[s +
     * 1]}.
     *
     * @param parallel false for work so small that waking the helpers would cost more than it saves
     */
    public void run(long[] firstTask, boolean parallel, Task task) {
        run(firstTask, parallel, affinity, task);
    }

    /**
     * Like {@link #runRanges}, on the first {@code most} workers alone. It suits a loop whose workers each need a large
     * array.
     */
    public void runRangesOn(int most, long size, long grain, RangeTask task) {
        WorkerAffinity team = most >= threads ? affinity : new WorkerAffinity(most, List.of());
        run(team.cut(Math.ceilDiv(size, grain)), most > 1, team, ranges(size, grain, task));
    }

    private void run(long[] firstTask, boolean parallel, WorkerAffinity team, Task task) {
        runUnreported(
                firstTask, parallel, team, Phase.reporting(Math.toIntExact(firstTask[firstTask.length - 1]), task));
    }

    private void runUnreported(long[] firstTask, boolean parallel, WorkerAffinity team, Task task) {
        int count = Math.toIntExact(firstTask[firstTask.length - 1]);
        if (count <= 1 || !parallel || threads == 1 || !busy.compareAndSet(false, true)) {
            Runnable check = CancellationCheck.current();
            for (int i = 0; i < count; i++) {
                check.run();
                task.run(0, i);
            }
            return;
        }
        try {
            ParallelLoop loop = new ParallelLoop(firstTask, team, task);
            if (model != null) {
                model.run(team.firstWorker(team.sockets()), loop::runNext);
                return;
            }
            current = loop;
            wakeHelpers();
            try (CpuSocket.Pinning _ = affinity.pin(0)) {
                loop.lead(idleStrategy());
            }
        } finally {
            current = null;
            busy.set(false);
        }
    }

    /**
     * Has each of {@code lanes} call {@code step} with its number until that returns false. It suits tasks that must
     * start in order, or whose number is unknown. The lanes run at once if the helpers are free, and otherwise one
     * after another.
     */
    public void repeat(int lanes, IntPredicate step) {
        if (model != null && lanes > 1 && busy.compareAndSet(false, true)) {
            try {
                model.run(lanes, step);
            } finally {
                busy.set(false);
            }
        } else {
            runUnreported(affinity.cut(lanes), true, affinity, (_, lane) -> {
                while (step.test(lane)) {
                    CancellationCheck.check();
                }
            });
        }
    }

    /**
     * Like {@link #run(int, Task)} on up to {@code lanes} workers, but the tasks start in ascending order. After a
     * failure no more start.
     */
    public void runInOrder(int lanes, int count, Task work) {
        Task task = Phase.reporting(count, work);
        AtomicLong next = new AtomicLong();
        repeat(Math.min(lanes, count), lane -> {
            long index = next.getAndIncrement();
            try {
                if (index < count) {
                    task.run(lane, (int) index);
                }
            } catch (RuntimeException | Error e) {
                next.set(count);
                throw e;
            }
            return index < count;
        });
    }

    /** Splits 0 to {@code size} at the multiples of {@code grain}, whatever the thread count, and runs each range. */
    public void runRanges(long size, long grain, RangeTask task) {
        run(Math.toIntExact(Math.ceilDiv(size, grain)), ranges(size, grain, task));
    }

    /** Like {@link #runRanges}, but returns the sum of the ranges' counts. */
    public long sumRanges(long size, long grain, RangeCount task) {
        if (size <= grain) {
            return task.count(0, 0, size);
        }
        LongAdder sum = new LongAdder();
        runRanges(size, grain, (worker, from, to) -> sum.add(task.count(worker, from, to)));
        return sum.sum();
    }

    /** Ends the helpers and waits for them. Later loops run on the caller. */
    @Override
    public void close() {
        List<Thread> started;
        synchronized (this) {
            closed = true;
            started = List.copyOf(helpers);
        }
        started.forEach(LockSupport::unpark);
        BackgroundThreads.join(started);
    }

    private static Task ranges(long size, long grain, RangeTask task) {
        return (worker, index) -> task.run(worker, index * grain, Math.min(size, (index + 1L) * grain));
    }

    private synchronized void wakeHelpers() {
        while (!closed && helpers.size() < threads - 1) {
            int worker = helpers.size() + 1;
            helpers.add(Thread.ofPlatform()
                    .inheritInheritableThreadLocals(false)
                    .name("quoin-worker-" + worker)
                    .daemon()
                    .start(() -> help(worker)));
        }
        helpers.forEach(LockSupport::unpark);
    }

    private void help(int worker) {
        // The pinning is never undone: it lasts as long as the thread.
        CpuSocket.Pinning _ = affinity.pin(affinity.socketOf(worker));
        IdleStrategy idle = idleStrategy();
        long idleSince = System.nanoTime();
        while (!closed) {
            ParallelLoop loop = current;
            if (loop != null && loop.help(worker)) {
                idle.reset();
                idleSince = System.nanoTime();
            } else if (spins || System.nanoTime() - idleSince < IDLE_BEFORE_PARK_NANOS) {
                idle.idle();
            } else {
                // An interrupt left by a task would turn parking into spinning.
                boolean _ = Thread.interrupted();
                LockSupport.park(this);
            }
        }
    }

    private IdleStrategy idleStrategy() {
        return spins
                ? BusySpinIdleStrategy.INSTANCE
                : new BackoffIdleStrategy(SPINS, YIELDS, MIN_PARK_NANOS, MAX_PARK_NANOS);
    }
}
