package dev.quoin.formats.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.CloseHelper;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tar file, which may be compressed, with the optional Commons Compress library. Tar has no directory, so a
 * first pass lists the files. Opening them in stored order takes one more pass, and each step back starts another.
 */
final class TarArchive implements Archive {
    private static final int RECORD_BYTES = 512;

    private final String name;
    private final Source source;
    private final @Nullable LocalFile copy;
    private final ExpansionLimit limit;

    /** The position of each file among all entries. Of two files with one path, the later replaces the earlier. */
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    private @Nullable TarArchiveInputStream pass;
    private int passed;

    TarArchive(String name, Source source, @Nullable LocalFile copy) throws IOException {
        this.name = name;
        this.source = source;
        this.copy = copy;
        limit = ExpansionLimit.ofArchive(name, source.size());
        try (Content content = Content.open(source, _ -> {})) {
            AtomicLong taken = new AtomicLong();
            TarArchiveInputStream in = new TarArchiveInputStream(new CountedStream(content.stream(), taken::addAndGet));
            long end = 0;
            long bytes = 0;
            int number = 0;
            for (TarArchiveEntry entry; (entry = in.getNextEntry()) != null; number++) {
                limit.check(bytes += entry.getRealSize());
                Archive.checkEntries(name, number);
                end = taken.get() + Math.ceilDiv(entry.getSize(), RECORD_BYTES) * RECORD_BYTES;
                if (entry.isFile()
                        && !entry.isSymbolicLink()
                        && !entry.isLink()
                        && !entry.isFIFO()
                        && !entry.isCharacterDevice()
                        && !entry.isBlockDevice()) {
                    numbers.put(Archive.normalizePath(entry.getName()), number);
                }
            }
            // Reading to the end makes the decompressor verify its checksum.
            long _ = content.stream().transferTo(OutputStream.nullOutputStream());
            if (taken.get() < end + RECORD_BYTES) {
                throw new EOFException("the block of zeros that ends a tar file is missing");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Archive.damaged(name, e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> paths() {
        return List.copyOf(numbers.keySet());
    }

    @Override
    public InputStream open(String path) throws IOException {
        int number = Objects.requireNonNull(numbers.get(path));
        TarArchiveInputStream in = pass;
        if (in == null || number < passed) {
            CloseHelper.quietClose(in);
            in = new TarArchiveInputStream(Content.open(source, _ -> {}).stream());
            pass = in;
            passed = 0;
        }
        for (; passed <= number; passed++) {
            TarArchiveEntry _ = in.getNextEntry();
        }
        return new Source.Streamed(path, in).open();
    }

    @Override
    public ExpansionLimit limit() {
        return limit;
    }

    @Override
    public void close() throws IOException {
        CloseHelper.quietClose(pass);
        if (copy != null) {
            copy.close();
        }
    }
}
