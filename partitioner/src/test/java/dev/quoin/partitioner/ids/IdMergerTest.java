package dev.quoin.partitioner.ids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.memory.Budget;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.workers.WorkerPool;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdMergerTest {
    @TempDir
    Path folder;

    /** The budget has room to merge about ten of the 300 runs at once. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void moreRunsThanFitAreMergedInLevels(boolean integers) {
        Random random = new Random(1);
        List<List<String>> runs = Stream.generate(() -> random.ints(random.nextInt(200), 1000, 9999)
                        .distinct()
                        .sorted()
                        .mapToObj(Integer::toString)
                        .toList())
                .limit(300)
                .toList();
        try (Region tight = new Region(Budget.of(30_000), folder);
                Region ample = new Region(Budget.of(1 << 30))) {
            IdMerger merger = new IdMerger(new PagePool(tight), integers);
            for (List<String> run : runs) {
                Dictionary dictionary = new Dictionary(ample, Dictionary.BUDGET_SHARE);
                run.forEach(id -> dictionary.intern(id.getBytes(UTF_8), 0, id.length()));
                merger.add(DictionaryIndexer.index(dictionary, integers, new WorkerPool(1), ample, ample)
                        .ids());
            }
            IdMerger.Merged merged = merger.merge(tight);

            assertThat(IntStream.range(0, merged.ids().count())
                            .mapToObj(merged.ids()::text)
                            .toList())
                    .isEqualTo(runs.stream()
                            .flatMap(List::stream)
                            .distinct()
                            .sorted()
                            .toList());
            for (int i = 0; i < runs.size(); i++) {
                PagedBuffer.Reader indices = merged.indices().get(i).read(true);
                runs.get(i)
                        .forEach(id ->
                                assertThat(merged.ids().text(indices.readInt())).isEqualTo(id));
                assertThat(indices.left()).isZero();
            }
        }
    }
}
