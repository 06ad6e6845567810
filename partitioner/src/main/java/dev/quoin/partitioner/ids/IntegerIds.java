package dev.quoin.partitioner.ids;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import java.nio.charset.StandardCharsets;

/** Signed 64-bit ids, in ascending order. */
public record IntegerIds(LongArray values) implements Ids {
    @Override
    public int count() {
        return (int) values.length();
    }

    @Override
    public int rankOf(String id) {
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        return WholeNumbers.matches(bytes, 0, bytes.length) ? rankOf(WholeNumbers.parse(bytes, 0, bytes.length)) : -1;
    }

    public int rankOf(long id) {
        int low = 0;
        int high = count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values.get(middle) < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < count() && values.get(low) == id ? low : -1;
    }

    @Override
    public String text(int rank) {
        return Long.toString(values.get(rank));
    }

    @Override
    public void visit(int rank, Mappings mappings) {
        mappings.visit(values.segment(), rank * LongArray.BYTES);
    }
}
