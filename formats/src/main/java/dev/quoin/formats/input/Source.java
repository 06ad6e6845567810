package dev.quoin.formats.input;

import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A named source of input bytes. It may be opened only once, since it may be a pipe. */
public sealed interface Source {
    /** Returns the name to show in messages. */
    String name();

    /** Returns the size in bytes, or -1 if it is not known. */
    long size() throws IOException;

    InputStream open() throws IOException;

    /** Returns the columns that folders such as {@code year=2020} add to a table, outermost folder first. */
    default Map<String, String> partitions() {
        return Map.of();
    }

    /** Returns the file called {@code fileName} in the same folder, if there is one. */
    default Optional<Source> sibling(String fileName) {
        return Optional.empty();
    }

    /** Returns the part of a table that is to be read. */
    default Split split() {
        return Split.WHOLE;
    }

    /** Returns the file name in lower case, without its folders and without a compression suffix. */
    default String plainName() {
        return plainName(name());
    }

    static String plainName(String path) {
        String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
        return last.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zst|zstd|bz2|xz)$", "");
    }

    /** Returns whether the name suggests a table of vertices, as {@code nodes.csv} does beside {@code edges.csv}. */
    default boolean isNamedAsVertices() {
        return plainName().matches("(?!.*(edge|link))(.*[^a-z])?(nodes|vertices|(node|vertex)[-_]?list)([^a-z0-9].*)?");
    }

    /** A file of another file system, which can be opened any number of times and at any position. */
    non-sealed interface Remote extends Source {
        InputStream openAt(long position) throws IOException;
    }

    /** A file or a named pipe. */
    record OnDisk(Path path, Map<String, String> partitions) implements Source {
        public OnDisk(Path path) {
            this(path, Map.of());
        }

        /** Refuses a path that is missing or may not be read. */
        public static OnDisk checked(Path path) throws IOException {
            if (!Files.exists(path)) {
                throw new NoSuchFileException(path.toString(), null, "no such file or folder");
            }
            if (!Files.isReadable(path)) {
                throw new AccessDeniedException(path.toString(), null, "no permission to read it");
            }
            return new OnDisk(path);
        }

        @Override
        public String name() {
            return path.toString();
        }

        @Override
        public Optional<Source> sibling(String fileName) {
            return Optional.of(path.resolveSibling(fileName))
                    .filter(Files::isRegularFile)
                    .map(OnDisk::new);
        }

        @Override
        public long size() throws IOException {
            return Files.isRegularFile(path) ? Files.size(path) : -1;
        }

        @Override
        public InputStream open() throws IOException {
            // A channel's stream asks for its position, which a pipe refuses.
            return path.getFileSystem().equals(FileSystems.getDefault())
                    ? new FileInputStream(path.toFile())
                    : Files.newInputStream(path);
        }
    }

    /** A stream that the caller owns and must close. */
    record Streamed(String name, InputStream stream) implements Source {
        @Override
        public long size() {
            return -1;
        }

        @Override
        public InputStream open() {
            return new FilterInputStream(stream) {
                @Override
                public void close() {}
            };
        }
    }

    /** A file in an archive, which must still be open. */
    record Archived(Archive archive, String path) implements Source {
        @Override
        public String name() {
            return archive.name() + "/" + path;
        }

        @Override
        public long size() {
            return -1;
        }

        @Override
        public Map<String, String> partitions() {
            return Folders.partitions(path);
        }

        @Override
        public Optional<Source> sibling(String fileName) {
            String other = path.substring(0, path.lastIndexOf('/') + 1) + fileName;
            return archive.paths().contains(other) ? Optional.of(new Archived(archive, other)) : Optional.empty();
        }

        @Override
        public InputStream open() throws IOException {
            return archive.open(path);
        }
    }
}
