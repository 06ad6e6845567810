package dev.quoin.memory.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class LoopModelTest {
    private static final long SECOND = 1_000_000_000;

    private long now;

    @Test
    void aLoopTakesAsLongAsItsSlowestWorkerAndIdleWorkersSteal() {
        LoopModel model = new LoopModel(() -> now, false);
        Set<Thread> threads = new HashSet<>();
        try (WorkerPool pool = model.install(() -> new WorkerPool(4))) {
            now += 5 * SECOND;
            // The first worker's first task takes so long that the others do the rest of its range.
            pool.run(16, (_, task) -> {
                threads.add(Thread.currentThread());
                now += task == 0 ? 6 * SECOND : SECOND;
            });
            pool.runInOrder(2, 4, (_, _) -> pool.run(3, (_, _) -> now += SECOND));
        }
        LoopModel.Cost cost = model.takeCosts().get("all loops");
        assertThat(threads).containsExactly(Thread.currentThread());
        assertThat(cost.serial()).isEqualTo(5 * SECOND);
        assertThat(cost.work()).isEqualTo((21 + 12) * SECOND);
        assertThat(cost.span() / SECOND).isEqualTo(6 + 6);
    }

    @Test
    void aPhaseReportsEachPassOfItsLoops() {
        List<String> ends = new CopyOnWriteArrayList<>();
        try (WorkerPool pool = new WorkerPool(2)) {
            boolean _ = Phase.reportingTo(
                    (name, pass, percent) -> {
                        if (percent == 100) {
                            ends.add(name + pass);
                        }
                    },
                    () -> {
                        pool.run(500, (_, _) -> {});
                        Phase.run("sorting", () -> {
                            pool.run(500, (_, _) -> {});
                            pool.runInOrder(2, 40, (_, _) -> {});
                        });
                        return true;
                    });
        }
        assertThat(ends).containsExactly("sorting1", "sorting2");
    }
}
