package dev.quoin.formats.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A regular file that holds the bytes of a {@link Content}, for formats that need random access. */
public final class LocalFile implements Closeable {
    private final Path path;
    private final @Nullable Thread cleanUp;

    private LocalFile(Path path, @Nullable Thread cleanUp) {
        this.path = path;
        this.cleanUp = cleanUp;
    }

    /**
     * Returns the content's own file if that is an uncompressed regular file. Content from a pipe, a compressed file or
     * an archive is copied to a temporary file, which {@link #close} deletes.
     *
     * @param folder where to put the copy; null for the system's temporary folder
     */
    public static LocalFile of(Content content, @Nullable Path folder) throws IOException {
        if (content.source() instanceof Source.OnDisk onDisk
                && Files.isRegularFile(onDisk.path())
                && content.compression() == Compression.NONE
                && onDisk.path().getFileSystem().equals(FileSystems.getDefault())) {
            return new LocalFile(onDisk.path(), null);
        }
        Path copy = folder == null
                ? Files.createTempFile("quoin-", ".input")
                : Files.createTempFile(folder, ".quoin-", ".input");
        LocalFile file = new LocalFile(copy, new Thread(() -> copy.toFile().delete()));
        try (OutputStream out = Files.newOutputStream(copy)) {
            Runtime.getRuntime().addShutdownHook(file.cleanUp);
            content.stream().transferTo(out);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        return file;
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        if (cleanUp != null) {
            Files.deleteIfExists(path);
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        }
    }
}
