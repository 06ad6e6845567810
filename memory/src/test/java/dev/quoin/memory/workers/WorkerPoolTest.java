package dev.quoin.memory.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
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
}
