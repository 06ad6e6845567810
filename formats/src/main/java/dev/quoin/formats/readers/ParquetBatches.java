package dev.quoin.formats.readers;

import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.ColumnReaders;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowGroupPredicate;
import dev.hardwood.reader.Validity;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.ColumnSchema;
import dev.quoin.formats.input.Split;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one Parquet column into batches. Hardwood allocates each batch anew, so any thread may read it later. Not
 * thread-safe.
 */
final class ParquetBatches implements AutoCloseable {
    private final ColumnSchema schema;
    private final ColumnReader reader;

    /** The readers of all columns, if this one cannot be opened alone. */
    private final @Nullable ColumnReaders all;

    /** What is left of the last batch. */
    private @Nullable Batch rest;

    /**
     * The values from {@code from} up to {@code to} of an array of the column's physical type.
     *
     * @param offsets where each value starts, if they are binary
     * @param validities those of the column and its parents that have nulls
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Batch(Object values, int[] offsets, List<Validity> validities, int from, int to) {
        static final Batch EMPTY = new Batch(new byte[0], new int[0], List.of(), 0, 0);

        Batch slice(int first, int end) {
            return new Batch(values, offsets, validities, first, end);
        }
    }

    ParquetBatches(ParquetFileReader file, ColumnSchema schema, int batch, Split split) {
        this.schema = schema;
        RowGroupPredicate groups = RowGroupPredicate.byteRange(split.from(), split.to());
        if (isFoundByName(file, schema)) {
            ParquetFileReader.ColumnReaderBuilder alone =
                    file.buildColumnReader(schema.columnIndex()).batchSize(batch);
            all = null;
            reader = (split.equals(Split.WHOLE) ? alone : alone.filter(groups)).build();
        } else {
            ParquetFileReader.ColumnReadersBuilder together =
                    file.buildColumnReaders(ColumnProjection.all()).batchSize(batch);
            all = (split.equals(Split.WHOLE) ? together : together.filter(groups)).build();
            reader = all.getColumnReader(schema.columnIndex());
        }
    }

    /**
     * Returns whether Hardwood can open the column alone. Hardwood looks the column up by name: it takes a dot for
     * nesting, and otherwise picks the first leaf of that name.
     */
    private static boolean isFoundByName(ParquetFileReader file, ColumnSchema schema) {
        List<String> path = schema.fieldPath().elements();
        return path.stream().noneMatch(name -> name.contains("."))
                && (path.size() > 1
                        || file.getFileSchema().getColumns().stream()
                                .limit(schema.columnIndex())
                                .noneMatch(earlier -> earlier.name().equals(schema.name())));
    }

    /** Returns the number of rows in a split. */
    static long countRows(ParquetFileReader file, Split split) {
        return file.getFileMetaData().rowGroups().stream()
                .filter(group -> {
                    long bytes = group.columns().stream()
                            .mapToLong(chunk -> chunk.metaData().totalCompressedSize())
                            .sum();
                    long middle = group.columns().getFirst().chunkStartOffset() + bytes / 2;
                    return middle >= split.from() && middle < split.to();
                })
                .mapToLong(group -> group.numRows())
                .sum();
    }

    /** Returns the next batch of up to {@code most} rows, or null at the end. */
    @Nullable
    Batch next(int most) {
        Batch batch = rest != null ? rest : decode();
        if (batch == null || batch.to - batch.from <= most) {
            rest = null;
            return batch;
        }
        rest = batch.slice(batch.from + most, batch.to);
        return batch.slice(batch.from, batch.from + most);
    }

    @Override
    public void close() {
        if (all == null) {
            reader.close();
        } else {
            all.close();
        }
    }

    private @Nullable Batch decode() {
        if (!(all == null ? reader.nextBatch() : all.nextBatch())) {
            return null;
        }
        Object values = switch (schema.type()) {
            case INT32 -> reader.getInts();
            case INT64 -> reader.getLongs();
            case FLOAT -> reader.getFloats();
            case DOUBLE -> reader.getDoubles();
            case BOOLEAN -> reader.getBooleans();
            default -> reader.getBinaryValues();
        };
        List<Validity> validities = Stream.concat(
                        Stream.of(reader.getLeafValidity()),
                        IntStream.range(0, reader.getLayerCount()).mapToObj(reader::getLayerValidity))
                .filter(Validity::hasNulls)
                .toList();
        return new Batch(
                values,
                values instanceof byte[] ? reader.getBinaryOffsets() : Batch.EMPTY.offsets,
                validities,
                0,
                reader.getRecordCount());
    }
}
