package dev.quoin.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.columns.ValueWriter;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds those attributes of a {@link NodeLinkBuffer}'s edges or vertices that are wanted as columns. Not thread-safe.
 */
final class BufferedAttributes {
    private static final List<DeclaredType> TYPES = List.of(DeclaredType.values());

    private final @Nullable ColumnCollector collector;
    private final PagedBuffer buffer;
    private final Map<Integer, Attribute> values = new LinkedHashMap<>();
    /** The columns in {@link #values} whose values count only if the item is the first of its vertex. */
    private final BitSet defaults = new BitSet();

    private boolean hasDefaults;
    private PagedBuffer.@Nullable Reader reader;

    BufferedAttributes(@Nullable ColumnCollector collector, PagePool pages) {
        this.collector = collector;
        buffer = new PagedBuffer(pages);
    }

    /** Offers an attribute of the next item. A later value replaces an earlier one. */
    void offer(String name, Attribute value, boolean isDefault) {
        int column = collector == null ? Column.NONE : collector.columnOf(name);
        if (column != Column.NONE && !value.text().isEmpty()) {
            values.put(column, value);
            defaults.set(column, isDefault);
            hasDefaults |= isDefault;
        }
    }

    boolean hasDefaults() {
        return hasDefaults;
    }

    void endItem() {
        if (collector != null) {
            buffer.writeInt(values.size());
            values.forEach((column, value) -> {
                byte[] utf8 = value.text().getBytes(UTF_8);
                buffer.writeInt(defaults.get(column) ? ~column : column);
                buffer.writeInt(TYPES.indexOf(value.type()));
                buffer.writeText(utf8, utf8.length);
            });
            values.clear();
        }
    }

    void dropItem() {
        values.clear();
    }

    /** Moves to the next item, once all have been added, and returns whether it has values. */
    boolean next(boolean withDefaults) {
        if (collector == null) {
            return false;
        }
        reader = reader != null ? reader : buffer.read(true);
        values.clear();
        for (int count = reader.readInt(); count > 0; count--) {
            int column = reader.readInt();
            DeclaredType type = TYPES.get(reader.readInt());
            byte[] utf8 = new byte[reader.readInt()];
            reader.read(MemorySegment.ofArray(utf8), utf8.length);
            if (column >= 0 || withDefaults) {
                values.put(column >= 0 ? column : ~column, new Attribute(new String(utf8, UTF_8), type));
            }
        }
        return !values.isEmpty();
    }

    void copyTo(ValueWriter writer) {
        values.forEach((column, value) -> writer.setField(column, value.text(), value.type()));
    }
}
