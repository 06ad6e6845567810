package dev.quoin.partitioner.input;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Bytes with a name, which may be opened only once: they may come from a pipe. */
public sealed interface Source {
    /** For messages. */
    String name();

    /** The size in bytes, or -1 if it is not known. */
    long size() throws IOException;

    InputStream open() throws IOException;

    /** The last part of the name in lower case, without the suffix of a compression. */
    default String plainName() {
        String last = name().substring(name().lastIndexOf(File.separatorChar) + 1);
        return last.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zst|zstd|bz2)$", "");
    }

    /**
     * The files at {@code paths}. A folder stands for the files in and below it, in order of name, without those that
     * start with a dot or an underscore, as Spark's markers and checksums do.
     */
    static List<Source> at(List<Path> paths) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path path : paths) {
            int before = sources.size();
            collect(path, sources);
            if (sources.size() == before) {
                throw new BadInputException(path.toString(), "the folder holds no files to read");
            }
        }
        return sources;
    }

    private static void collect(Path path, List<Source> into) throws IOException {
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString(), null, "no such file or folder");
        }
        if (!Files.isReadable(path)) {
            throw new AccessDeniedException(path.toString(), null, "no permission to read it");
        }
        if (!Files.isDirectory(path)) {
            into.add(new OnDisk(path));
            return;
        }
        List<Path> entries;
        try (Stream<Path> listing = Files.list(path)) {
            entries = listing.sorted().toList();
        }
        for (Path entry : entries) {
            if (!String.valueOf(entry.getFileName()).matches("[._].*")) {
                collect(entry, into);
            }
        }
    }

    /** A file or a named pipe. */
    record OnDisk(Path path) implements Source {
        @Override
        public String name() {
            return path.toString();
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

    /** A stream that stays its owner's to close. */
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
}
