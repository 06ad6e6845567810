package dev.quoin.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.memory.spill.SpillableArray;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class MappingsTest {
    /** The JVM interrupts a thread that is inside an access to a segment when another thread closes that segment. */
    @Test
    void releasingPagesWhileOtherFilesAreClosedInterruptsNobody() throws Exception {
        try (Region root = new Region(Budget.of(1 << 20));
                ExecutorService other = Executors.newSingleThreadExecutor()) {
            Future<?> closing = other.submit(() -> {
                for (int round = 0; round < 500; round++) {
                    try (Region child = root.child()) {
                        SpillableArray.zeros(2 << 20, child).asSlice(0, 1 << 16).fill((byte) 1);
                    }
                }
            });
            while (!closing.isDone()) {
                root.mappings().releaseAll();
            }
            assertThat(Thread.interrupted()).isFalse();
            closing.get();
        }
    }
}
