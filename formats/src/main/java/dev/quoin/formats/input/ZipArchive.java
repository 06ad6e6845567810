package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Reads a zip file with the optional Commons Compress library, and checks the sizes and checksums, as the library does
 * not.
 */
public final class ZipArchive implements Archive {
    private final String name;
    private final LocalFile file;
    private final ZipFile zip;
    private final ExpansionLimit limit;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    ZipArchive(String name, LocalFile file) throws IOException {
        this.name = name;
        this.file = file;
        limit = ExpansionLimit.ofArchive(name, Files.size(file.path()));
        try {
            zip = ZipFile.builder().setPath(file.path()).get();
        } catch (IOException e) {
            throw Archive.damaged(
                    name, Objects.requireNonNullElse(e.getCause() instanceof IOException cause ? cause : null, e));
        }
        try {
            list();
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private void list() throws BadInputException {
        long bytes = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
            limit.check(entry.getSize());
            limit.check(bytes += entry.getSize());
            if (!entry.isDirectory()
                    && !entry.isUnixSymlink()
                    && entries.put(Archive.normalizePath(entry.getName()), entry) != null) {
                throw new BadInputException(
                        name, "it holds two files called " + BadInputException.quote(entry.getName()));
            }
            Archive.checkEntries(name, entries.size());
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> paths() {
        return List.copyOf(entries.keySet());
    }

    /** Returns the file that holds the archive. */
    public Path file() {
        return file.path();
    }

    @Override
    public InputStream open(String path) throws IOException {
        ZipArchiveEntry entry = Objects.requireNonNull(entries.get(path));
        if (!zip.canReadEntryData(entry)) {
            throw new BadInputException(
                    name + "/" + path, "it is encrypted, or packed by a method that is not read; unpack it first");
        }
        CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        AtomicLong left = new AtomicLong(entry.getSize());
        return new CountedStream(in, count -> {
            long rest = left.addAndGet(-count);
            if (rest < 0
                    || (rest > 0 && count == 0)
                    || (rest == 0 && in.getChecksum().getValue() != entry.getCrc())) {
                throw Archive.damaged(name + "/" + path, new IOException("its size or its checksum is wrong"));
            }
        });
    }

    @Override
    public ExpansionLimit limit() {
        return limit;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            zip.close();
        }
    }
}
