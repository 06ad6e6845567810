package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * An open zip or tar file, whose entries are unpacked as they are read. No entry's name is used as a path to write to.
 */
public sealed interface Archive extends Closeable permits ZipArchive, TarArchive {
    /** The limit on entries, which is needed because the list of entries is kept on the heap. */
    int MAX_ENTRIES = 100_000;

    static boolean isZip(Content content) {
        return content.startsWith("PK\3\4") || content.startsWith("PK\5\6");
    }

    static boolean isTar(Content content) {
        byte[] head = content.head();
        String magic = head.length < 512 ? "" : new String(head, 257, 8, StandardCharsets.ISO_8859_1);
        return magic.startsWith("ustar\0") || magic.equals("ustar  \0");
    }

    /**
     * Opens content for which {@link #isZip} or {@link #isTar} is true.
     *
     * @param folder where to copy an archive that cannot be read in place; null for the system's temporary folder
     */
    static Archive open(Content content, @Nullable Path folder) throws IOException {
        boolean zip = isZip(content);
        // A compressed tar file needs no copy, since it is decompressed again for each pass.
        boolean inPlace =
                !zip && content.source() instanceof Source.OnDisk onDisk && Files.isRegularFile(onDisk.path());
        LocalFile file = inPlace ? null : LocalFile.of(content, folder);
        try {
            Source source = file == null ? content.source() : new Source.OnDisk(file.path());
            return zip
                    ? new ZipArchive(content.name(), Objects.requireNonNull(file))
                    : new TarArchive(content.name(), source, file);
        } catch (IOException | RuntimeException | NoClassDefFoundError e) {
            CloseHelper.quietClose(file);
            if (e instanceof NoClassDefFoundError) {
                throw BadInputException.missingLibrary(
                        content.name(), "an archive", "org.apache.commons:commons-compress");
            }
            throw e;
        }
    }

    /** Returns the name to show in messages. */
    String name();

    /** Returns the paths of the archive's regular files, in the order in which they are stored. */
    List<String> paths();

    /** Opens one file of the archive. In a tar archive, each file must be read before the next is opened. */
    InputStream open(String path) throws IOException;

    /** Returns the limit on the unpacked size, which also covers compressed files inside the archive. */
    ExpansionLimit limit();

    /** Returns an entry's path as {@link #paths} lists it: with forward slashes, and without a leading /, ./ or ../. */
    static String normalizePath(String path) {
        return path.replace('\\', '/').replaceFirst("^(\\.{0,2}/)+", "");
    }

    /** Refuses an archive with more than {@link #MAX_ENTRIES} entries. */
    static void checkEntries(String name, long count) throws BadInputException {
        if (count > MAX_ENTRIES) {
            throw new BadInputException(name, "it has more than " + MAX_ENTRIES + " entries; unpack it first");
        }
    }

    static BadInputException damaged(String name, Exception cause) {
        return cause instanceof BadInputException bad
                ? bad
                : new BadInputException(
                        name, "the archive is cut off or damaged (" + cause.getMessage() + "); fetch or pack it again");
    }
}
