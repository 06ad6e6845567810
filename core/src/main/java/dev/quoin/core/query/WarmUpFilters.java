package dev.quoin.core.query;

import dev.quoin.core.Filter;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.text.SpelledNumbers;
import dev.quoin.partitioner.text.SpelledTimes;
import dev.quoin.partitioner.text.SpelledValue;
import dev.quoin.vectorized.ColumnKernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes random filters on a graph's own columns, of the kinds that a service will set. */
final class WarmUpFilters {
    private static final List<String> COMPARISONS = List.of(">= ?", "< ?", "!= ?", "= ?", "in (?, ?)", "is not null");

    /** Texts in the forms that a comparison with a text column may have to read. */
    private static final List<String> SPELLINGS = List.of("$1,200.50", "Nov 18, 2019 5:30 PM", "18/11/2019");

    private WarmUpFilters() {}

    /** Returns a filter that compares every column, and that lets most edges pass. */
    static Filter random(GraphVersion version, SplittableRandom random) {
        GraphColumns columns = version.base().data().columns();
        Filter filter = Filter.all()
                .where(
                        "weight >= ? and not (weight > 1e300 or weight in (-1e301, -1e302))",
                        version.base().counts().minWeight());
        for (List<Column> side : List.of(columns.out(), columns.vertices())) {
            List<String> parts = new ArrayList<>();
            List<Object> values = new ArrayList<>();
            for (Column column : side) {
                String comparison = COMPARISONS.get(random.nextInt(COMPARISONS.size()));
                String name = "\"" + column.name().replace("\"", "\"\"") + "\"";
                parts.add(name + " " + comparison + " or " + name + " is null");
                comparison.chars().filter(next -> next == '?').forEach(_ -> values.add(value(column, random)));
            }
            String condition = String.join(" or ", parts);
            filter = parts.isEmpty()
                    ? filter
                    : side.equals(columns.out())
                            ? filter.where(condition, values.toArray())
                            : filter.vertexWhere(condition, values.toArray());
        }
        return filter.avoid(version.ids().id(random.nextInt(version.ids().count())));
    }

    /**
     * Loads the readers of numbers and dates. No column is read as such, since that takes time and memory in proportion
     * to its texts.
     */
    static void loadReaders() {
        SPELLINGS.forEach(text -> {
            SpelledValue _ = SpelledNumbers.read(text);
            SpelledValue _ = SpelledTimes.read(text);
        });
    }

    /** Runs the kernels for codes and weights of every width, since a compaction may change those. */
    static void runKernels(ColumnKernels kernels) {
        MemorySegment zeros = Arena.ofAuto().allocate(2L * Long.SIZE * Long.BYTES, Long.BYTES);
        for (int count : new int[] {1, Long.SIZE - 1, Long.SIZE}) {
            IntStream.of(1, 2, 4, 8).forEach(width -> kernels.codesBetween(zeros, width, 0, count, 0, 1));
            IntStream.of(1, 4, 8).forEach(width -> kernels.realsBetween(new RealArray(zeros, width), 0, count, 0, 1));
        }
    }

    /** Returns one of the column's values, or a letter for a text. */
    private static Object value(Column column, SplittableRandom random) {
        long rows = column.codes().size() / column.encoding().width();
        Object stored = rows == 0 ? null : column.value(random.nextLong(rows));
        return switch (column.type()) {
            case TEXT -> Character.toString('a' + random.nextInt(26));
            case TIME -> stored == null ? Instant.EPOCH : stored;
            case INTEGER, REAL ->
                stored instanceof Number number && Double.isFinite(number.doubleValue()) ? stored : (Object) 0;
        };
    }
}
