package dev.quoin.core.table;

import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.RowStream;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes each row of a table to a program, on the calling thread, as a list of its cells. */
public final class RowCollector implements RowStream, CellSink {
    private final List<OutputTable.Field> fields;
    private final Consumer<List<@Nullable Object>> action;
    private final List<@Nullable Object> cells = new ArrayList<>();

    /** The list is valid until {@code action} returns. */
    public RowCollector(List<OutputTable.Field> fields, Consumer<List<@Nullable Object>> action) {
        this.fields = fields;
        this.action = action;
    }

    @Override
    public void append(OutputTable rows) {
        long _ = rows.write(0, rows.size(), this);
    }

    @Override
    public long finish() {
        return 0;
    }

    @Override
    public void integer(long value) {
        cells.add(value);
    }

    @Override
    public void real(double value) {
        if (fields.get(cells.size()).type() == ValueType.INTEGER && Double.isFinite(value)) {
            integer((long) value);
        } else {
            cells.add(value);
        }
    }

    @Override
    public void time(long micros) {
        cells.add(RawValues.time(micros));
    }

    @Override
    public void text(String value) {
        cells.add(value);
    }

    @Override
    public void missing() {
        cells.add(null);
    }

    @Override
    public void endRow() {
        action.accept(cells);
        cells.clear();
    }

    @Override
    public boolean isFull() {
        return false;
    }
}
