package dev.quoin.memory.files;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.BackgroundThreads;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Writes sections one after another as a {@link CheckedFile}, atomically, and on all workers. The first sections can be
 * written while the others are still to be built, so that the disk works at the same time as the processors. Not
 * thread-safe.
 */
public final class SectionWriter implements Closeable {
    /**
     * Where Linux caches a file in units of the size that was written, a write of 2 MB lets a later mapping use a huge
     * page.
     */
    private static final int BLOCK_BYTES = 2 << 20;

    /** The heap that the buffers of all workers may take together. */
    private static final int HEAP_BYTES = 32 << 20;

    /** A disk takes no noticeable time for fewer blocks. */
    private static final int MIN_EARLY_BLOCKS = 16;

    private final Path path;
    private final int pieceShift;
    private final WorkerPool workers;
    private final WholeFile file;
    private final PerWorker<ByteBuffer> buffers;
    private final BackgroundThreads syncer = new BackgroundThreads("quoin-sync", 1);
    private CompletableFuture<?> sync = CompletableFuture.completedFuture(true);

    /** The blocks from 1 up to this one are written, and {@link #earlyChecksums} has their checksums. */
    private int earlyEnd = 1;

    private long headerBytes;

    private MemorySegment earlyChecksums = MemorySegment.NULL;

    /**
     * Starts a file with a checksum for each {@code 1 << pieceShift} bytes. Closing it before {@link #finish} leaves no
     * trace.
     */
    public SectionWriter(Path path, int pieceShift, WorkerPool workers) throws IOException {
        this.path = path;
        this.pieceShift = pieceShift;
        this.workers = workers;
        buffers = new PerWorker<>(workers, () -> ByteBuffer.allocate(BLOCK_BYTES));
        file = WholeFile.create(path);
    }

    /**
     * Writes much of the sections with which the body will start, and lets the disk store that in the background. The
     * first section is a header, whose content may still change. Call it at most once.
     */
    public void writeEarly(List<Section> start, Region scratch) throws IOException {
        int end = Math.toIntExact(size(start) / BLOCK_BYTES);
        long checksumBytes = checksumOffset(end);
        if (end >= MIN_EARLY_BLOCKS
                && start.getFirst().size() <= BLOCK_BYTES
                && scratch.budget().hasSpare(checksumBytes, 0.5)) {
            earlyChecksums = scratch.bytes(checksumBytes);
            forBlocks(1, end, (buffer, block) -> {
                ByteBuffer checksums = writeBlock(start, block, buffer);
                earlyChecksums.asSlice(checksumOffset(block)).copyFrom(MemorySegment.ofBuffer(checksums.flip()));
            });
            earlyEnd = end;
            headerBytes = start.getFirst().size();
            sync = CompletableFuture.runAsync(this::force, syncer::execute);
        }
    }

    /** Writes the rest of the body, and replaces the target. */
    public void finish(List<Section> body) throws IOException {
        if (earlyEnd > 1 && body.getFirst().size() != headerBytes) {
            throw new IllegalStateException("the header has changed its size");
        }
        long bytes = size(body);
        FreeSpace.require(path, bytes - (earlyEnd - 1L) * BLOCK_BYTES);
        forBlocks(0, Math.toIntExact(Math.ceilDiv(bytes, BLOCK_BYTES)), (buffer, block) -> {
            ByteBuffer checksums = block == 0 || block >= earlyEnd
                    ? writeBlock(body, block, buffer)
                    : buffer.put(earlyChecksums
                            .asSlice(checksumOffset(block), checksumOffset(1))
                            .toArray(ValueLayout.JAVA_BYTE));
            long _ = CheckedWriter.drain(file.channel(), checksums, bytes + checksumOffset(block));
        });
        try {
            // A failed sync is reported only once, so the commit's own would not show it.
            sync.join();
            file.commit();
        } catch (CompletionException e) {
            throw WholeFile.failure(
                    path,
                    e.getCause() instanceof UncheckedIOException failed
                            ? Objects.requireNonNull(failed.getCause())
                            : new IOException(e));
        } catch (IOException e) {
            throw WholeFile.failure(path, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            syncer.close();
        }
    }

    private interface BlockTask {
        void run(ByteBuffer buffer, int block) throws IOException;
    }

    private void forBlocks(int first, int end, BlockTask task) throws IOException {
        try {
            workers.runInOrder(Math.min(workers.threads(), HEAP_BYTES / BLOCK_BYTES), end - first, (lane, index) -> {
                try {
                    task.run(buffers.get(lane), first + index);
                } catch (IOException e) {
                    throw new UncheckedIOException(WholeFile.failure(path, e));
                }
            });
        } catch (UncheckedIOException e) {
            // The cause may also be the damage of a file that a section comes from.
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** Writes one block of the body, and returns its checksums. */
    private ByteBuffer writeBlock(List<Section> body, int block, ByteBuffer buffer) throws IOException {
        long skipped = (long) block * BLOCK_BYTES;
        for (Section section : body) {
            int count = Math.clamp(section.size() - skipped, 0, buffer.remaining());
            if (count > 0) {
                section.read(skipped, buffer.array(), buffer.arrayOffset() + buffer.position(), count);
                buffer.position(buffer.position() + count);
            }
            skipped = Math.max(0, skipped - section.size());
        }
        ByteBuffer checksums = CheckedWriter.checksums(buffer, pieceShift);
        long _ = CheckedWriter.drain(file.channel(), buffer, (long) block * BLOCK_BYTES);
        return checksums;
    }

    private void force() {
        try {
            file.channel().force(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private long checksumOffset(int block) {
        return (long) block * (BLOCK_BYTES >> pieceShift) * Integer.BYTES;
    }

    private static long size(List<Section> sections) {
        return sections.stream().mapToLong(Section::size).sum();
    }
}
