package dev.quoin.core.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** The constants of a write-ahead log's format. docs/durable-graphs.md describes it. */
final class LogFormat {
    /** Version 2 has further kinds of change, so a log of version 1 is one of version 2 but for its header. */
    static final int VERSION = 2;

    static final int FILE_HEADER = 20;
    /** The length and checksum of the batch, the bytes known to be synced, and a checksum of those three. */
    static final int RECORD_HEADER = 20;

    private LogFormat() {}

    static byte[] fileHeader(int version, long generation) {
        return buffer(FILE_HEADER)
                .put("QUOINLOG".getBytes(UTF_8))
                .putInt(version)
                .putLong(generation)
                .array();
    }

    /** Returns the record for a batch that is written at {@code position}. An empty batch seals the log. */
    static byte[] record(byte[] batch, long generation, long position, long synced) {
        byte[] record = new byte[RECORD_HEADER + batch.length];
        ByteBuffer out = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(batch.length).putInt(checksum(batch)).putLong(synced);
        out.putInt(headerChecksum(record, generation, position)).put(batch);
        return record;
    }

    /**
     * The sum includes where the record belongs, so that nothing else passes for one, even a copy of it inside a batch.
     */
    static int headerChecksum(byte[] header, long generation, long position) {
        return checksum(buffer(RECORD_HEADER - Integer.BYTES + 2 * Long.BYTES)
                .put(header, 0, RECORD_HEADER - Integer.BYTES)
                .putLong(generation)
                .putLong(position)
                .array());
    }

    static int checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return (int) sum.getValue();
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
