package dev.quoin.memory.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.memory.Budget;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.FreeSpace;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpillTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {16 << 10, 1 << 20, 1 << 30})
    void interleavedBuffersReturnWhatWasWritten(long budget) {
        Random random = new Random(budget);
        try (Region region = new Region(Budget.of(budget), folder)) {
            PagePool pages = new PagePool(region);
            List<PagedBuffer> buffers =
                    Stream.generate(() -> new PagedBuffer(pages)).limit(5).toList();
            List<ByteArrayOutputStream> expected =
                    Stream.generate(ByteArrayOutputStream::new).limit(5).toList();
            for (int i = 0; i < 2000; i++) {
                byte[] bytes = new byte[random.nextInt(700)];
                random.nextBytes(bytes);
                int which = random.nextInt(5);
                buffers.get(which).write(MemorySegment.ofArray(bytes), 0, bytes.length);
                expected.get(which).writeBytes(bytes);
            }
            for (boolean last : List.of(false, true)) {
                for (int i = 0; i < 5; i++) {
                    byte[] read = new byte[(int) buffers.get(i).size()];
                    buffers.get(i).read(last).read(MemorySegment.ofArray(read), read.length);
                    assertThat(read).isEqualTo(expected.get(i).toByteArray());
                }
            }
        }
    }

    @Test
    void copyingABufferReusesItsPages() {
        Budget budget = Budget.of(1 << 30);
        try (Region region = new Region(budget)) {
            PagePool pages = new PagePool(region);
            PagedBuffer buffer = new PagedBuffer(pages);
            LongStream.range(0, 500_000).forEach(buffer::writeLong);
            long used = budget.used();
            PagedBuffer copy = new PagedBuffer(pages);
            for (PagedBuffer.Reader reader = buffer.read(true); reader.left() > 0; ) {
                copy.writeLong(reader.readLong());
            }
            assertThat(copy.size()).isEqualTo(4_000_000);
            assertThat(budget.used()).isLessThan(used * 5 / 4);
        }
    }

    @Test
    void anArrayPastTheBudgetIsAFileWithoutAName() {
        try (Region region = new Region(Budget.of(4096), folder)) {
            SpillableArray array = new SpillableArray(1 << 20, region);
            array.write(2, MemorySegment.ofArray(new byte[] {3, 4}));
            array.write(0, MemorySegment.ofArray(new byte[] {1, 2}));
            MemorySegment bytes = array.finish(4);
            region.mappings().releaseAll();
            assertThat(region.mappings().isFile(bytes)).isTrue();
            assertThat(bytes.toArray(ValueLayout.JAVA_BYTE)).containsExactly(1, 2, 3, 4);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void releasedPagesKeepWhatWasWritten() {
        try (Region region = new Region(Budget.of(4096), folder)) {
            LongArray array = new LongArray(SpillableArray.zeros(8 << 20, region));
            array.fill(0, array.length(), 7);
            assertThat(region.mappings().exceedBudget()).isTrue();
            region.mappings().release(array.segment(), 100, 5 << 20);
            assertThat(LongStream.range(0, array.length()).map(array::get).sum())
                    .isEqualTo(7 << 20);
        }
    }

    @Test
    void aLongWriteGoesInPieces() {
        try (Region region = new Region(Budget.of(4096), folder);
                Region ample = new Region(Budget.of(1 << 26))) {
            LongArray written = ample.longs(5 << 20);
            LongStream.range(0, written.length()).forEach(i -> written.set(i, i));
            SpillableArray array = new SpillableArray(written.segment().byteSize(), region);
            array.write(0, written.segment());
            assertThat(array.finish(written.segment().byteSize()).mismatch(written.segment()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aMissingFolderIsNamed() {
        try (Region region = new Region(Budget.of(4096), folder.resolve("absent"))) {
            assertThatThrownBy(() -> SpillableArray.zeros(1 << 20, region))
                    .hasMessageContainingAll("absent", "--temp-dir");
        }
    }

    @Test
    void aLackOfTemporarySpaceIsFoundBeforeAnythingIsWritten(@TempDir Path temporary) {
        try (Region region = new Region(Budget.of(1 << 20), temporary)) {
            assertThatThrownBy(() -> SpillableArray.ofSize(1L << 60, region))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("need at least", "MB are free", "--temp-dir");
            assertThatThrownBy(() -> FreeSpace.require(temporary.resolve("store"), 1L << 60))
                    .hasMessageContainingAll("store", "MB are free");
        }
    }

    @Test
    void aPromiseMakesOptionalArraysSpillUntilItsRegionIsClosed() {
        try (Region region = new Region(Budget.of(1 << 20))) {
            try (Region run = region.child()) {
                run.promise(1 << 19);
                assertThat(region.mappings().isFile(SpillableArray.zeros(1 << 16, run)))
                        .isTrue();
                assertThat(run.bytes(3 << 18).byteSize()).isEqualTo(3 << 18);
            }
            assertThat(region.mappings().isFile(SpillableArray.zeros(1 << 16, region)))
                    .isFalse();
        }
    }
}
