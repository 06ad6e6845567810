package dev.quoin.core.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.quoin.core.StoreException;
import dev.quoin.memory.files.FolderSync;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The locked folder of a durable graph. Its files are numbered by <em>generation</em>: a store holds every batch of the
 * logs with a lower number. A log is always created before the store with its number.
 */
public final class GraphFolder implements AutoCloseable {
    private static final String STORE = ".quoin";
    private static final String LOG = ".log";
    private static final String HISTORY = "history";

    /** Creates the exception for a damaged file. */
    public interface Faults {
        IOException of(StoreException.Kind kind, Path file, String problem);
    }

    private final Path path;
    private final FolderLock lock;

    /** Locks an existing folder until it is closed or the process ends. */
    GraphFolder(Path folder) throws IOException {
        path = folder.toRealPath();
        lock = new FolderLock(path);
    }

    Path store(long generation) {
        return store(path, generation);
    }

    Path log(long generation) {
        return log(path, generation);
    }

    static Path store(Path folder, long generation) {
        return folder.resolve(name(generation) + STORE);
    }

    static Path log(Path folder, long generation) {
        return folder.resolve(name(generation) + LOG);
    }

    /** Returns whether a folder has a store and the log that goes with it. */
    public static boolean holdsLiveGraph(Path folder) throws IOException {
        return !Collections.disjoint(stores(folder), logs(folder));
    }

    /** Returns the generations of the stores, ascending. */
    static List<Long> stores(Path folder) throws IOException {
        return generations(folder, STORE);
    }

    /** Returns the generations of the logs, ascending. */
    static List<Long> logs(Path folder) throws IOException {
        return generations(folder, LOG);
    }

    /**
     * Gives a new folder the random name of its history, by which a follower tells it from a folder that takes its
     * place.
     */
    void startHistory() throws IOException {
        WholeFile.write(path.resolve(HISTORY), out -> out.write((UUID.randomUUID() + "\n").getBytes(US_ASCII)));
    }

    /** Returns the name of a folder's history, which is empty if the folder was created in version 1. */
    static String history(Path folder) throws IOException {
        try {
            return new String(Files.readAllBytes(folder.resolve(HISTORY)), US_ASCII);
        } catch (NoSuchFileException e) {
            return "";
        }
    }

    /** Makes the folder's entries survive a power cut. */
    void sync() throws IOException {
        FolderSync.sync(path);
    }

    /** Makes a folder and its missing parents, so that they survive a power cut. */
    static Path create(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            Path _ = create(parent);
            Files.createDirectories(folder);
            FolderSync.sync(parent);
        }
        return folder;
    }

    /** Removes the files of earlier generations, and the drafts that a killed process has left. */
    void removeBefore(long generation) throws IOException {
        sync();
        for (long old : stores(path)) {
            if (old < generation) {
                Files.delete(store(old));
            }
        }
        for (long old : logs(path)) {
            if (old < generation) {
                Files.delete(log(old));
            }
        }
        for (String name : names(path)) {
            if (name.matches("\\.\\d+\\.(quoin|log)\\.\\p{XDigit}+\\.quoin-draft")) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    private static String name(long generation) {
        return String.format(Locale.ROOT, "%08d", generation);
    }

    private static List<Long> generations(Path folder, String suffix) throws IOException {
        return names(folder).stream()
                .filter(name -> name.matches("(\\d{8}|[1-9]\\d{8,17})" + Pattern.quote(suffix)))
                .map(name -> Long.valueOf(name.substring(0, name.indexOf('.'))))
                .sorted()
                .toList();
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        }
    }
}
