package dev.quoin.memory.files;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Writes a {@link CheckedFile} sequentially and atomically. Not thread-safe. */
public final class CheckedWriter {
    /** No piece may be larger than this. */
    private static final int BUFFER_BYTES = 1 << 20;

    private final FileChannel channel;
    private final CheckedFile.Shape shape;
    private final ByteBuffer body = ByteBuffer.allocate(BUFFER_BYTES);

    private long bodyPosition;
    private long checksumPosition;

    /** Writes the body. */
    public interface Body {
        void write(CheckedWriter out) throws IOException;
    }

    private CheckedWriter(FileChannel channel, CheckedFile.Shape shape) {
        this.channel = channel;
        this.shape = shape;
        checksumPosition = shape.bodyBytes();
    }

    /** Writes a file whose {@code body} must have exactly the size that {@code shape} gives. */
    public static void write(Path path, CheckedFile.Shape shape, Body body) throws IOException {
        try (WholeFile file = WholeFile.create(path)) {
            CheckedWriter out = new CheckedWriter(file.channel(), shape);
            body.write(out);
            out.finish();
            file.commit();
        } catch (IOException e) {
            throw WholeFile.failure(path, e);
        }
    }

    public void write(MemorySegment bytes) throws IOException {
        for (long at = 0, count; at < bytes.byteSize(); at += count) {
            count = Math.min(body.remaining(), bytes.byteSize() - at);
            MemorySegment.copy(bytes, ValueLayout.JAVA_BYTE, at, body.array(), body.position(), (int) count);
            if (!body.position(body.position() + (int) count).hasRemaining()) {
                flushBody();
            }
        }
    }

    private void flushBody() throws IOException {
        checksumPosition = drain(channel, checksums(body, shape.pieceShift()), checksumPosition);
        bodyPosition = drain(channel, body, bodyPosition);
    }

    private void finish() throws IOException {
        flushBody();

        if (bodyPosition != shape.bodyBytes()) {
            throw new IllegalStateException("wrote " + bodyPosition + " bytes instead of " + shape.bodyBytes());
        }
    }

    /**
     * Returns a buffer that has been filled with the checksum of each piece of what {@code block} has been filled with.
     */
    static ByteBuffer checksums(ByteBuffer block, int pieceShift) {
        int pieceBytes = 1 << pieceShift;
        ByteBuffer checksums = ByteBuffer.allocate(Math.ceilDiv(block.position(), pieceBytes) * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int start = 0; start < block.position(); start += pieceBytes) {
            CRC32C sum = new CRC32C();
            sum.update(block.slice(start, Math.min(pieceBytes, block.position() - start)));
            checksums.putInt((int) sum.getValue());
        }
        return checksums;
    }

    /** Empties {@code buffer} into the file at {@code position}, and returns the position after it. */
    static long drain(FileChannel channel, ByteBuffer buffer, long position) throws IOException {
        long next = position;
        for (buffer.flip(); buffer.hasRemaining(); ) {
            next += channel.write(buffer, next);
        }
        buffer.clear();
        return next;
    }
}
