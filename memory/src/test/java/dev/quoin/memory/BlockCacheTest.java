package dev.quoin.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class BlockCacheTest {
    private static final int BYTES = 600_000;

    @Test
    void aBlockComesBackZeroedAndItsEarlierOwnerCannotReachIt() {
        try (Region root = new Region(Budget.of(1L << 30))) {
            MemorySegment earlier = MemorySegment.NULL;
            for (int run = 0; run < 40; run++) {
                try (Region region = root.child()) {
                    earlier = region.bytes(BYTES).fill((byte) 1);
                }
            }
            MemorySegment closed = earlier;

            MemorySegment later = root.child().bytes(BYTES + 8);

            assertThat(later.address()).isEqualTo(closed.address());
            assertThat(later.mismatch(MemorySegment.ofArray(new byte[BYTES + 8])))
                    .isEqualTo(-1);
            assertThatThrownBy(() -> closed.get(ValueLayout.JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void itKeepsOnlyASmallShareOfTheBudgetAndNothingOnceClosed() {
        BlockCache cache = new BlockCache(Budget.of(1 << 28));
        try (Arena arena = Arena.ofConfined()) {
            IntStream.range(0, 40).forEach(_ -> cache.allocate(BYTES, arena));
        }
        assertThat(cache.keptBytes()).isEqualTo(2 << 20);

        try (Arena arena = Arena.ofConfined()) {
            assertThat(cache.allocate(BYTES, arena)).isNotNull();
            cache.close();
        }
        assertThat(cache.keptBytes()).isZero();
    }
}
