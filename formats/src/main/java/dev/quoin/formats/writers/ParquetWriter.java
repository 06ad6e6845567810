package dev.quoin.formats.writers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.formats.input.ExportMarks;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.ValueType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * Streams a flat table as Parquet: optional columns, plain encoding, and a page for each column of a row group, which
 * is gzipped unless it holds floats. The numbers of fields and enumerations are those of parquet.thrift. Apache's own
 * writer is not used, since it needs Hadoop's classes, which clash with Spark's, and cannot be loaded as modules.
 */
final class ParquetWriter implements CellSink {
    /** A row group ends at this many bytes, which bounds the heap that writing takes. */
    private static final int GROUP_BYTES = 8 << 20;

    private static final int ROWS_PER_CHECK = 1 << 14;
    private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);
    private static final int INT64 = 2;
    private static final int FLOAT = 4;
    private static final int DOUBLE = 5;
    private static final int BYTE_ARRAY = 6;
    private static final int OPTIONAL = 1;
    private static final int CONVERTED_UTF8 = 0;
    private static final int CONVERTED_TIMESTAMP_MICROS = 10;
    private static final int PLAIN = 0;
    private static final int RLE = 3;
    private static final int UNCOMPRESSED = 0;
    private static final int GZIP = 2;
    private static final int DATA_PAGE = 0;

    private final List<OutputTable.Field> fields;
    private final OutputStream out;
    private final ByteBuffer[] values;
    private final BitSet[] present;
    private final List<ThriftStruct> groups = new ArrayList<>();
    private long position;
    private long allRows;
    private int column;
    private int rows;
    private long groupBytes;

    ParquetWriter(List<OutputTable.Field> fields, OutputStream out) {
        this.fields = fields;
        this.out = out;
        values = fields.stream().map(_ -> ByteBuffer.allocate(0)).toArray(ByteBuffer[]::new);
        present = fields.stream().map(_ -> new BitSet()).toArray(BitSet[]::new);
    }

    static void write(OutputTable table, Map<String, String> metadata, OutputStream out) throws IOException {
        ParquetWriter writer = new ParquetWriter(table.fields(), out);
        writer.append(table);
        writer.finish(metadata);
    }

    void append(OutputTable table) throws IOException {
        for (long row = 0; row < table.size(); ) {
            CancellationCheck.check();
            row = table.write(row, Math.min(table.size(), row + ROWS_PER_CHECK), this);
            if (isFull()) {
                writeGroup();
            }
        }
    }

    void finish(Map<String, String> metadata) throws IOException {
        if (rows > 0) {
            writeGroup();
        }
        start();
        writeFooter(metadata);
        out.flush();
    }

    @Override
    public void integer(long value) {
        next(Long.BYTES).putLong(value);
    }

    @Override
    public void real(double value) {
        if (fields.get(column).type() == ValueType.REAL) {
            next(Double.BYTES).putDouble(value);
        } else if (Double.isFinite(value)) {
            integer((long) value);
        } else {
            missing();
        }
    }

    @Override
    public void single(float value) {
        next(Float.BYTES).putFloat(value);
    }

    @Override
    public void time(long micros) {
        integer(micros);
    }

    @Override
    public void text(String value) {
        byte[] utf8 = value.getBytes(UTF_8);
        next(Integer.BYTES + utf8.length).putInt(utf8.length).put(utf8);
    }

    @Override
    public void missing() {
        column++;
    }

    @Override
    public void endRow() {
        column = 0;
        rows++;
        groupBytes++;
    }

    @Override
    public boolean isFull() {
        return groupBytes >= GROUP_BYTES;
    }

    private ByteBuffer next(int bytes) {
        ByteBuffer buffer = values[column];
        if (buffer.remaining() < bytes) {
            values[column] = ByteBuffer.allocate(buffer.capacity() + buffer.capacity() / 2 + bytes + 1024)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        groupBytes += bytes;
        present[column].set(rows);
        return values[column++];
    }

    private void start() throws IOException {
        if (position == 0) {
            emit(MAGIC);
        }
    }

    private void writeGroup() throws IOException {
        start();
        List<ThriftStruct> chunks = new ArrayList<>();
        long total = 0;
        for (int place = 0; place < fields.size(); place++) {
            byte[] levels = definitionLevels(present[place]);
            int size = levels.length + values[place].position();
            // The floats of an embedding hardly shrink, and trying would take most of the time.
            boolean compressed = !fields.get(place).single();
            byte[] page = page(levels, values[place], compressed);
            byte[] header = new ThriftStruct()
                    .i32(1, DATA_PAGE)
                    .i32(2, size)
                    .i32(3, page.length)
                    .struct(
                            5,
                            new ThriftStruct()
                                    .i32(1, rows)
                                    .i32(2, PLAIN)
                                    .i32(3, RLE)
                                    .i32(4, RLE))
                    .toBytes();
            ThriftStruct chunk = new ThriftStruct()
                    .i32(1, physicalType(fields.get(place)))
                    .list(2, List.of(PLAIN, RLE))
                    .list(3, List.of(fields.get(place).name()))
                    .i32(4, compressed ? GZIP : UNCOMPRESSED)
                    .i64(5, rows)
                    .i64(6, (long) header.length + size)
                    .i64(7, (long) header.length + page.length)
                    .i64(9, position);
            chunks.add(new ThriftStruct().i64(2, 0).struct(3, chunk));
            total += (long) header.length + size;
            emit(header);
            emit(page);
            values[place].clear();
            present[place].clear();
        }
        groups.add(new ThriftStruct().list(1, chunks).i64(2, total).i64(3, rows));
        allRows += rows;
        rows = 0;
        groupBytes = 0;
    }

    /** Returns a bit for each row that has a value, as one bit-packed run after its length. */
    private byte[] definitionLevels(BitSet bits) {
        int bytes = Math.ceilDiv(rows, Byte.SIZE);
        ByteArrayOutputStream run = new ByteArrayOutputStream();
        ThriftStruct.writeVarint(2L * bytes + 1, run);
        run.writeBytes(Arrays.copyOf(bits.toByteArray(), bytes));
        return ByteBuffer.allocate(Integer.BYTES + run.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(run.size())
                .put(run.toByteArray())
                .array();
    }

    private static byte[] page(byte[] levels, ByteBuffer plain, boolean compressed) throws IOException {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        try (OutputStream encoded = compressed ? new QuickGzip(page) : page) {
            encoded.write(levels);
            encoded.write(plain.array(), plain.arrayOffset(), plain.position());
        }
        return page.toByteArray();
    }

    private void writeFooter(Map<String, String> metadata) throws IOException {
        List<ThriftStruct> schema =
                new ArrayList<>(List.of(new ThriftStruct().text(4, "schema").i32(5, fields.size())));
        for (OutputTable.Field field : fields) {
            ThriftStruct element = new ThriftStruct()
                    .i32(1, physicalType(field))
                    .i32(3, OPTIONAL)
                    .text(4, field.name());
            ThriftStruct utcMicros =
                    new ThriftStruct().yes(1).struct(2, new ThriftStruct().struct(2, new ThriftStruct()));
            schema.add(
                    switch (field.type()) {
                        case TEXT ->
                            element.i32(6, CONVERTED_UTF8).struct(10, new ThriftStruct().struct(1, new ThriftStruct()));
                        case TIME ->
                            element.i32(6, CONVERTED_TIMESTAMP_MICROS)
                                    .struct(10, new ThriftStruct().struct(8, utcMicros));
                        case INTEGER, REAL -> element;
                    });
        }
        Map<String, String> marked = new TreeMap<>(metadata);
        marked.put(ExportMarks.EXACT_KEY, "true");
        List<ThriftStruct> pairs = marked.entrySet().stream()
                .map(pair -> new ThriftStruct().text(1, pair.getKey()).text(2, pair.getValue()))
                .toList();
        byte[] footer = new ThriftStruct()
                .i32(1, 1)
                .list(2, schema)
                .i64(3, allRows)
                .list(4, groups)
                .list(5, pairs)
                .text(6, "quoin")
                .toBytes();
        emit(footer);
        emit(ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(footer.length)
                .array());
        emit(MAGIC);
    }

    private static int physicalType(OutputTable.Field field) {
        return field.type() == ValueType.TEXT
                ? BYTE_ARRAY
                : field.single() ? FLOAT : field.type() == ValueType.REAL ? DOUBLE : INT64;
    }

    private void emit(byte[] bytes) throws IOException {
        out.write(bytes);
        position += bytes.length;
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream page) throws IOException {
            super(page, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
