package dev.quoin.core.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.graph.Site;
import dev.quoin.memory.Budget;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.Kernels;
import org.junit.jupiter.api.Test;

class PatchesTest {
    @Test
    void theNewestPatchesCanBeTakenBack() {
        try (Site site = new Site(new Region(Budget.of(1 << 20)), new WorkerPool(1), Kernels.of(0))) {
            Patches log = Patches.withRoom(null, 2, 10, site);
            int kept = write(log, 5, 1);
            write(log, 5, 2);
            write(log, 6, 2);

            log.retract(1);

            assertThat(log.find(5, 2)).isEqualTo(kept);
            assertThat(log.find(6, 2)).isEqualTo(Patches.NONE);
            assertThat(log.newest().map(Patches::keyOf)).containsExactly(5L);
        }
    }

    private static int write(Patches log, long key, int version) {
        int patch = log.begin();
        log.add(9, 1, version);
        log.publish(key, patch, version, 1);
        return patch;
    }
}
