package dev.quoin.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.memory.collections.Bitmask;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
    @ParameterizedTest
    @ValueSource(longs = {200_000, 3_000_000})
    void memoryIsZeroedBoundedAndGoneAfterClose(long length) {
        Region region = new Region(Budget.ofMachine());
        IntArray ints = region.ints(length);
        assertThat(ints.length()).isEqualTo(length);
        assertThat(ints.get(length - 1)).isZero();
        assertThatThrownBy(() -> ints.get(length)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> ints.get(-1)).isInstanceOf(IndexOutOfBoundsException.class);
        region.close();
        assertThatThrownBy(() -> ints.get(0)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> region.ints(1)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void smallMemoryIsCountedAndBoundedButLeftToTheCollector() {
        Budget budget = Budget.ofMachine();
        Region region = new Region(budget);
        IntArray first = region.ints(3);
        IntArray second = region.ints(3);
        first.fill(0, 3, 7);
        assertThat(second.get(0)).isZero();
        assertThatThrownBy(() -> first.get(3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(budget.used()).isPositive();
        region.close();
        assertThat(budget.used()).isZero();
        assertThat(first.segment().scope().isAlive()).isTrue();
    }

    @Test
    void indicesGoPast32Bits() {
        try (Region region = new Region(Budget.of(1L << 30))) {
            Bitmask bits = new Bitmask((1L << 32) + 100, region);
            bits.set((1L << 32) + 7);
            assertThat(bits.next(0)).isEqualTo((1L << 32) + 7);
            assertThat(bits.get(7)).isFalse();
        }
    }

    @Test
    void closingAParentReturnsEveryByteOfItsChildren() {
        Budget budget = Budget.of(1 << 20);
        try (Region parent = new Region(budget)) {
            parent.longs(8);
            Region child = parent.child();
            child.doubles(16);
            parent.child().child().floats(16);
            assertThat(budget.used()).isEqualTo(64 + 128 + 64);
            child.close();
            child.close();
            assertThat(budget.used()).isEqualTo(64 + 64);
        }
        assertThat(budget.used()).isZero();
    }

    @Test
    void aRefusalGivesTheFigureAndTakesNothing() {
        Budget budget = Budget.of(1024);
        try (Region region = new Region(budget)) {
            region.bytes(512);
            assertThatThrownBy(() -> region.bytes(1024))
                    .isInstanceOfSatisfying(
                            BudgetExceededException.class,
                            e -> assertThat(e.needed()).isEqualTo(1536));
            assertThat(region.bytes(512).byteSize()).isEqualTo(512);
        }
    }

    @Test
    void aRefusalByTheSystemIsABudgetFailure() {
        Budget budget = Budget.of(Long.MAX_VALUE);
        try (Region region = new Region(budget)) {
            assertThatThrownBy(() -> region.bytes(1L << 60)).isInstanceOf(BudgetExceededException.class);
            assertThat(budget.used()).isZero();
        }
    }

    @Test
    void smallScratchMemoryOutlivesSomeRunsButIsNeverShared() {
        Budget budget = Budget.of(8L << 30);
        IntArray last;
        try (Region root = new Region(budget)) {
            IntArray first = scratchOfOneRun(root, 1 << 18, 1);
            assertThat(budget.used()).isZero();

            assertThat(scratchOfOneRun(root, 1 << 18, 2).get(0)).isEqualTo(2);
            assertThat(first.get(0)).isEqualTo(1);

            IntArray large = scratchOfOneRun(root, 1 << 20, 3);
            assertThatThrownBy(() -> first.get(0)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> large.get(0)).isInstanceOf(IllegalStateException.class);
            last = scratchOfOneRun(root, 1 << 18, 4);
        }
        assertThatThrownBy(() -> last.get(0)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void scratchMemoryIsFreedAtOnceInASmallBudget() {
        try (Region root = new Region(Budget.of(64 << 20))) {
            IntArray ints = scratchOfOneRun(root, 1 << 18, 1);

            assertThatThrownBy(() -> ints.get(0)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void trimmedScratchMemoryIsFreedAtOnce() {
        try (Region root = new Region(Budget.of(8L << 30))) {
            Region scratch = root.scratchChild();
            IntArray ints = scratch.ints(1 << 22);
            MemorySegment _ = scratch.trim(ints.segment(), 0);

            scratch.close();

            assertThatThrownBy(() -> ints.get(0)).isInstanceOf(IllegalStateException.class);
        }
    }

    private static IntArray scratchOfOneRun(Region root, int length, int value) {
        try (Region scratch = root.scratchChild()) {
            IntArray ints = scratch.ints(length);
            ints.set(0, ints.get(0) + value);
            return ints;
        }
    }
}
