package dev.quoin.memory.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quoin.memory.Budget;
import dev.quoin.memory.CpuSocket;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkerPoolTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void everyTaskRunsOnce(int threads) {
        try (WorkerPool pool = new WorkerPool(threads)) {
            for (int count = 0; count < 1500; count++) {
                AtomicIntegerArray runs = new AtomicIntegerArray(count);
                pool.run(count, (_, task) -> runs.incrementAndGet(task));
                assertThat(IntStream.range(0, count).allMatch(task -> runs.get(task) == 1))
                        .isTrue();
            }
        }
    }

    @Test
    void theTasksBehindAStuckOneAreStolen() {
        CountDownLatch others = new CountDownLatch(99);
        try (WorkerPool pool = new WorkerPool(2)) {
            pool.run(100, (_, task) -> {
                if (task == 0) {
                    await(others);
                } else {
                    others.countDown();
                }
            });
        }
        assertThat(others.getCount()).isZero();
    }

    @Test
    void aSmallLoopStaysOnTheCaller() {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        try (WorkerPool pool = new WorkerPool(4)) {
            pool.runRanges(100, 100, (_, _, _) -> used.add(Thread.currentThread()));
        }
        assertThat(used).containsExactly(Thread.currentThread());
    }

    @Test
    void aFailureReachesTheCallerAndThePoolGoesOn() {
        try (WorkerPool pool = new WorkerPool(4)) {
            assertThatThrownBy(() -> pool.run(1000, (_, task) -> {
                        if (task == 777) {
                            throw new ArithmeticException("mine");
                        }
                    }))
                    .isInstanceOf(ArithmeticException.class);
            assertThat(pool.sumRanges(1001, 10, (_, from, to) -> to - from)).isEqualTo(1001);
        }
    }

    @Test
    void eachSocketStartsOnItsOwnTasks() {
        CyclicBarrier allStarted = new CyclicBarrier(4);
        AtomicIntegerArray firstTask = new AtomicIntegerArray(new int[] {-1, -1, -1, -1});
        try (WorkerPool pool = new WorkerPool(4, Topology.of(List.of("0-63", "0-63")), false)) {
            pool.run(new long[] {0, 10, 100}, true, (worker, task) -> {
                if (firstTask.compareAndSet(worker, -1, task)) {
                    assertThatCode(allStarted::await).doesNotThrowAnyException();
                }
            });
        }
        assertThat(firstTask).containsExactly(0, 5, 10, 55);
    }

    @Test
    void workersArePinnedAndTheCallerIsSetFree() {
        List<CpuSocket> real = Topology.ofSystem();
        assumeTrue(
                !real.isEmpty() && real.getFirst().processors().cardinality() > 1,
                "pinning needs Linux and two processors");
        List<String> processors = real.getFirst().processors().stream()
                .limit(2)
                .mapToObj(Integer::toString)
                .toList();
        String before = allowedProcessors();
        String[] seen = new String[2];
        CyclicBarrier both = new CyclicBarrier(2);
        try (WorkerPool pool = new WorkerPool(2, Topology.of(processors), false)) {
            assertThatThrownBy(() -> pool.run(2, (worker, _) -> {
                        seen[worker] = allowedProcessors();
                        assertThatCode(both::await).doesNotThrowAnyException();
                        throw new ArithmeticException();
                    }))
                    .isInstanceOf(ArithmeticException.class);
        }
        assertThat(seen).containsExactlyElementsOf(processors);
        assertThat(allowedProcessors()).isEqualTo(before);
    }

    @Test
    void placedMemoryIsStillZero() {
        try (Region region = new Region(Budget.of(1 << 26));
                WorkerPool pool = new WorkerPool(3, Topology.of(List.of("0-63", "0-63")), false)) {
            LongArray placed = region.longs(5 << 20);
            NumaPlacement.spread(placed.segment(), LongArray.BYTES, new long[] {0, 4 << 20, 5 << 20}, pool);
            assertThat(LongStream.range(0, placed.length()).allMatch(i -> placed.get(i) == 0))
                    .isTrue();
            assertThat(pool.affinity().cut(9)).containsExactly(0, 6, 9);
        }
    }

    private static String allowedProcessors() {
        try {
            return Files.readString(Path.of("/proc/thread-self/status"))
                    .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\S+).*", "$1");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void loopsNest() {
        LongAdder inner = new LongAdder();
        try (WorkerPool pool = new WorkerPool(3)) {
            pool.run(20, (_, _) -> pool.run(30, (_, _) -> inner.increment()));
        }
        assertThat(inner.sum()).isEqualTo(600);
    }

    @Test
    void idleHelpersParkAndCloseEndsThem() throws InterruptedException {
        Thread[] workers = new Thread[2];
        CountDownLatch both = new CountDownLatch(2);
        try (WorkerPool pool = new WorkerPool(2)) {
            pool.run(2, (worker, _) -> {
                workers[worker] = Thread.currentThread();
                both.countDown();
                await(both);
            });
            while (workers[1].getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
        }
        assertThat(workers[1].isAlive()).isFalse();
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 9})
    void aLoopOnSomeWorkersRunsEachRangeOnceAndOnThemAlone(int most) {
        AtomicIntegerArray visits = new AtomicIntegerArray(1000);
        Set<Integer> workers = ConcurrentHashMap.newKeySet();
        try (WorkerPool pool = new WorkerPool(4)) {
            pool.runRangesOn(most, visits.length(), 7, (worker, from, to) -> {
                workers.add(worker);
                LockSupport.parkNanos(50_000);
                LongStream.range(from, to).forEach(at -> visits.incrementAndGet((int) at));
            });
        }

        assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
        assertThat(workers).allMatch(worker -> worker < Math.min(most, 4));
    }
}
