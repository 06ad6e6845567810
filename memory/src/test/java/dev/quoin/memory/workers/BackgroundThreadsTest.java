package dev.quoin.memory.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BackgroundThreadsTest {
    @Test
    void whileTheSystemRefusesThreadsNoTaskIsLostOrRunTwice() {
        AtomicBoolean refuses = new AtomicBoolean(true);
        List<String> ran = new CopyOnWriteArrayList<>();
        try (BackgroundThreads pool = new BackgroundThreads(
                task -> {
                    if (refuses.get()) {
                        throw new OutOfMemoryError("unable to create native thread");
                    }
                    return new Thread(task);
                },
                1)) {
            assertThatThrownBy(() -> pool.execute(() -> ran.add("thrown"))).isInstanceOf(OutOfMemoryError.class);
            assertThat(pool.tryExecute(() -> ran.add("refused"))).isFalse();
            new RefCount(() -> ran.add("freed")).release(pool);
            assertThat(ran).containsExactly("freed");

            refuses.set(false);
            assertThat(pool.tryExecute(() -> ran.add("queued"))).isTrue();
        }
        assertThat(ran).containsExactly("freed", "queued");
    }
}
