package dev.quoin.memory.files;

import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Writes a {@link CheckedFile} atomically, a block at a time. Not thread-safe. */
public final class CheckedWriter {
    /**
     * No piece may be larger than this. Where Linux caches a file in units of the size that was written, a write of 2 MB lets a later
     * mapping use a huge page.
     */
    private static final int BLOCK_BYTES = 2 << 20;

    /** The heap that the buffers of all workers may take together. */
    private static final int HEAP_BYTES = 32 << 20;

    /** After this many blocks one worker waits for the disk, while the others go on. Little is then left to wait for at the end. */
    private static final int BLOCKS_PER_SYNC = 128;

    private final FileChannel channel;
    private final CheckedFile.Shape shape;
    private final ByteBuffer block;

    /** The position of the block in the body. */
    private long position;

    /** Writes the body. */
    public interface Body {
        void write(CheckedWriter out) throws IOException;
    }

    private CheckedWriter(FileChannel channel, CheckedFile.Shape shape) {
        this.channel = channel;
        this.shape = shape;
        block = ByteBuffer.allocate((int) Math.min(BLOCK_BYTES, shape.bodyBytes() + 1));
    }

    /** Writes a file whose {@code body} must have exactly the size that {@code shape} gives. */
    public static void write(Path path, CheckedFile.Shape shape, Body body) throws IOException {
        replace(path, shape, out -> {
            body.write(out);
            out.flush();
            if (out.position != shape.bodyBytes()) {
                throw new IllegalStateException("wrote " + out.position + " bytes instead of " + shape.bodyBytes());
            }
        });
    }

    /** Writes a file whose body is these sections one after another. The workers each take blocks of it. */
    public static void write(Path path, int pieceShift, List<Section> body, WorkerPool workers) throws IOException {
        CheckedFile.Shape shape =
                new CheckedFile.Shape(body.stream().mapToLong(Section::size).sum(), pieceShift);
        replace(path, shape, first -> {
            PerWorker<CheckedWriter> writers =
                    new PerWorker<>(workers, lane -> lane == 0 ? first : new CheckedWriter(first.channel, shape));
            workers.runInOrder(
                    Math.min(workers.threads(), HEAP_BYTES / BLOCK_BYTES),
                    Math.toIntExact(Math.ceilDiv(shape.bodyBytes(), BLOCK_BYTES)),
                    (lane, number) -> writers.get(lane).writeBlock(number, body));
        });
    }

    /** Appends bytes to the body. */
    public void write(MemorySegment bytes) throws IOException {
        for (long at = 0, count; at < bytes.byteSize(); at += count) {
            count = Math.min(block.remaining(), bytes.byteSize() - at);
            MemorySegment.copy(bytes, ValueLayout.JAVA_BYTE, at, block.array(), block.position(), (int) count);
            if (!block.position(block.position() + (int) count).hasRemaining()) {
                flush();
            }
        }
    }

    private static void replace(Path path, CheckedFile.Shape shape, Body body) throws IOException {
        try (WholeFile file = WholeFile.create(path)) {
            FreeSpace.require(path, shape.bodyBytes());
            body.write(new CheckedWriter(file.channel(), shape));
            file.commit();
        } catch (UncheckedIOException e) {
            throw WholeFile.failure(path, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw WholeFile.failure(path, e);
        }
    }

    private void writeBlock(int number, List<Section> body) {
        position = (long) number * BLOCK_BYTES;
        long skipped = position;
        for (Section section : body) {
            int count = Math.clamp(section.size() - skipped, 0, block.remaining());
            if (count > 0) {
                section.read(skipped, block.array(), block.position(), count);
                block.position(block.position() + count);
            }
            skipped = Math.max(0, skipped - section.size());
        }
        try {
            flush();
            if ((number + 1) % BLOCKS_PER_SYNC == 0) {
                channel.force(false);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the block and its checksums, and starts the next. */
    private void flush() throws IOException {
        int pieceBytes = 1 << shape.pieceShift();
        int length = block.position();
        ByteBuffer checksums = ByteBuffer.allocate(Math.ceilDiv(length, pieceBytes) * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < length; at += pieceBytes) {
            CRC32C sum = new CRC32C();
            sum.update(block.array(), at, Math.min(pieceBytes, length - at));
            checksums.putInt((int) sum.getValue());
        }
        drain(block, position);
        drain(checksums, shape.bodyBytes() + (position >>> shape.pieceShift()) * Integer.BYTES);
        position += length;
    }

    /** Empties {@code buffer} into the file at {@code start}. */
    private void drain(ByteBuffer buffer, long start) throws IOException {
        for (buffer.flip(); buffer.hasRemaining(); ) {
            int _ = channel.write(buffer, start + buffer.position());
        }
        buffer.clear();
    }
}
