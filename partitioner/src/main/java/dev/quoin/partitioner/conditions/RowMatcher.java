package dev.quoin.partitioner.conditions;

import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One comparison, bound to a column or to the weights. Immutable and thread-safe. */
interface RowMatcher {
    /** As {@link ColumnPredicate#mask}. */
    long mask(List<Column> columns, @Nullable RealArray weights, long from, int count);

    /** As {@link ColumnPredicate#test}. */
    boolean test(ValueRow row, double weight);

    /** As {@link ColumnPredicate#passesAllStored}. */
    default boolean passesAllStored() {
        return false;
    }

    /** Returns the bound that this comparison sets, or null unless it compares numbers or times by their order. */
    default @Nullable ColumnLimit limit() {
        return null;
    }
}
