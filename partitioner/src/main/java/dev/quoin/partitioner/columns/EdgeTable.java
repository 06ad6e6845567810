package dev.quoin.partitioner.columns;

import dev.quoin.memory.RealArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The weights and the columns of some edges, in one order.
 *
 * @param weights null if every weight is 1; they must need no checking
 */
public record EdgeTable(long rows, @Nullable RealArray weights, List<Column> columns) {
    public double weight(long row) {
        return weights == null ? 1 : weights.get(row);
    }
}
