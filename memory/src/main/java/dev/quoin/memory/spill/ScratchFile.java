package dev.quoin.memory.spill;

import dev.quoin.memory.Region;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file that lives as long as its region. On Unix it is unlinked as soon as it is open, so not even a killed
 * process leaves it behind. Thread-safe. A failure is an {@link UncheckedIOException} that names the folder.
 */
final class ScratchFile {
    /** Reads and writes are split at this size, because a ByteBuffer holds less than 2 GB. */
    private static final long MAX_TRANSFER_BYTES = 1 << 24;

    private final Path folder;
    private final FileChannel channel;

    ScratchFile(Region region) {
        folder = TemporarySpace.folder(region);
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, ".quoin-", ".spill"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw TemporarySpace.failure(folder, e);
        }
        try {
            region.onClose(this::close);
        } catch (IllegalStateException e) {
            close();
            throw e;
        }
    }

    void write(long position, MemorySegment bytes) {
        try {
            for (long done = 0; done < bytes.byteSize(); ) {
                done += channel.write(piece(bytes, done), position + done);
            }
        } catch (IOException e) {
            throw TemporarySpace.failure(folder, e);
        }
    }

    void read(long position, MemorySegment into) {
        try {
            for (long done = 0, count; done < into.byteSize(); done += count) {
                count = channel.read(piece(into, done), position + done);
                if (count < 0) {
                    throw new EOFException("it was cut short");
                }
            }
        } catch (IOException e) {
            throw TemporarySpace.failure(folder, e);
        }
    }

    /** Maps what was written, and closes the file. */
    MemorySegment map(long bytes, Region region) {
        try (channel) {
            return region.map(channel, FileChannel.MapMode.READ_WRITE, bytes);
        } catch (IOException e) {
            throw TemporarySpace.failure(folder, e);
        }
    }

    private static ByteBuffer piece(MemorySegment bytes, long from) {
        return bytes.asSlice(from, Math.min(MAX_TRANSFER_BYTES, bytes.byteSize() - from))
                .asByteBuffer();
    }

    private void close() {
        try {
            channel.close();
        } catch (IOException e) {
            // Nothing in it is wanted any more.
        }
    }
}
