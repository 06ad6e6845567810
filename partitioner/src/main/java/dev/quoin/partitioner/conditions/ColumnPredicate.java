package dev.quoin.partitioner.conditions;

import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.conditions.Condition.Comparison;
import dev.quoin.partitioner.conditions.Condition.Junction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition that is bound to the columns of one graph's edges or vertices. Evaluating it allocates nothing, unless it
 * has to read a text as a number or a time. Immutable and thread-safe.
 */
public final class ColumnPredicate {
    private final boolean all;

    /** The comparisons come first, so that a flat condition needs no recursion. */
    private final RowMatcher[] tests;

    private final ColumnPredicate[] parts;
    private final boolean passesAllStored;

    ColumnPredicate(Condition condition, Function<Comparison, RowMatcher> binder) {
        Junction junction = condition instanceof Junction joined ? joined : new Junction(true, List.of(condition));
        all = junction.all();
        tests = junction.parts().stream()
                .filter(Comparison.class::isInstance)
                .map(Comparison.class::cast)
                .map(binder)
                .toArray(RowMatcher[]::new);
        parts = junction.parts().stream()
                .filter(Junction.class::isInstance)
                .map(part -> new ColumnPredicate(part, binder))
                .toArray(ColumnPredicate[]::new);
        Stream<Boolean> passing = Stream.concat(
                Stream.of(tests).map(RowMatcher::passesAllStored),
                Stream.of(parts).map(ColumnPredicate::passesAllStored));
        passesAllStored = all ? passing.allMatch(passes -> passes) : passing.anyMatch(passes -> passes);
    }

    /** Returns true if the columns' least and greatest values show that every row passes. */
    public boolean passesAllStored() {
        return passesAllStored;
    }

    /**
     * Returns a bit for each of 1 to 64 rows that passes.
     *
     * @param columns those that the condition was bound to, or the same columns in the other direction
     * @param weights null if every weight is 1
     */
    public long mask(List<Column> columns, @Nullable RealArray weights, long from, int count) {
        long decided = all ? 0 : -1L >>> -count;
        long bits = decided ^ (-1L >>> -count);
        for (int i = 0; i < tests.length + parts.length && bits != decided; i++) {
            long part = i < tests.length
                    ? tests[i].mask(columns, weights, from, count)
                    : parts[i - tests.length].mask(columns, weights, from, count);
            bits = all ? bits & part : bits | part;
        }
        return bits;
    }

    /** Tests values that are not in the columns. */
    public boolean test(ValueRow row, double weight) {
        for (int i = 0; i < tests.length + parts.length; i++) {
            if ((i < tests.length ? tests[i].test(row, weight) : parts[i - tests.length].test(row, weight)) != all) {
                return !all;
            }
        }
        return all;
    }

    /** Returns bounds that every row that passes keeps, in the order of the comparisons. */
    public List<ColumnLimit> limits() {
        List<ColumnLimit> limits = new ArrayList<>();
        for (int i = 0; i < tests.length + parts.length; i++) {
            ColumnLimit own = i < tests.length ? tests[i].limit() : null;
            List<ColumnLimit> ofPart =
                    i >= tests.length ? parts[i - tests.length].limits() : own == null ? List.of() : List.of(own);
            if (all || i == 0) {
                limits.addAll(ofPart);
            } else {
                limits = limits.stream()
                        .flatMap(limit ->
                                ofPart.stream().filter(limit::isLike).limit(1).map(limit::looser))
                        .toList();
            }
        }
        return limits;
    }
}
