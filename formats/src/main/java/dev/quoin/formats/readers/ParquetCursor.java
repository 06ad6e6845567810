package dev.quoin.formats.readers;

import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.read.StringIds;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.columns.ValueWriter;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a {@code stored} column of a Parquet file or, if that is null, over the constant that a
 * {@code key=value} folder gives to all its rows.
 */
record ParquetCursor(String name, @Nullable ParquetColumn stored, String constant) implements AutoCloseable {
    void advance() {
        if (stored != null && !stored.next()) {
            throw new BadRowException("a column has fewer rows than the file declares");
        }
    }

    /** As {@link ParquetColumn#take}. */
    ParquetCursor take(int rows) {
        return stored == null ? this : new ParquetCursor(name, stored.take(rows), constant);
    }

    boolean isMissing() {
        return stored == null ? constant.isEmpty() : stored.isMissing();
    }

    boolean isText() {
        return stored != null && stored.type() == ValueType.TEXT;
    }

    int token(EdgeSink sink, Side side, StringIds strings) {
        try {
            return stored == null ? sink.token(side, constant) : stored.token(sink, side, strings);
        } catch (IllegalArgumentException e) {
            throw new BadRowException(String.valueOf(e.getMessage()));
        }
    }

    /** Returns NaN if the next row has no weight. */
    double nextWeight() {
        advance();
        if (isMissing()) {
            return Double.NaN;
        }
        double weight = stored == null ? RealParser.parse(constant) : stored.weight();
        if (!Double.isFinite(weight)) {
            throw new BadRowException("the weight is not a finite number; use --weight-column or --no-weights");
        }
        return weight;
    }

    /** As {@link ParquetColumn#copyTo}. */
    void copyTo(ValueWriter values, int column, boolean exact) {
        if (stored == null) {
            values.setField(column, constant, DeclaredType.NONE);
        } else {
            stored.copyTo(values, column, exact);
        }
    }

    @Override
    public void close() {
        if (stored != null) {
            stored.close();
        }
    }
}
