package dev.quoin.core.live;

import dev.quoin.core.Graph;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.StoreException;
import dev.quoin.core.StoreOptions;
import dev.quoin.core.graph.GraphSaver;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.version.StreamPosition;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Creates the folder of a durable graph, or opens it again by applying its logs to its newest store. */
public final class Recovery {
    private static final long FIRST_GENERATION = 1;

    private Recovery() {}

    /** Saves {@code graph} as the folder's first store, and takes it over. After a failure the graph is still open. */
    public static VersionManager create(Path path, Graph graph, Duration syncInterval) throws IOException {
        OpenGraph.of(graph).prepareToGoLive();
        GraphFolder folder = new GraphFolder(GraphFolder.create(path));
        LogWriter log = null;
        try {
            fill(folder, path, graph, StreamPosition.START);
            log = LogWriter.create(folder.log(FIRST_GENERATION), FIRST_GENERATION);
            long storeBytes = Files.size(folder.store(FIRST_GENERATION));
            VersionManager versions = VersionManager.of(graph, StreamPosition.START);
            new Durability(versions, folder, log, syncInterval, storeBytes, 0).start();
            return versions;
        } catch (IOException | RuntimeException | Error e) {
            try (folder) {
                if (log != null) {
                    log.close();
                }
            }
            throw e;
        }
    }

    /** Makes a folder from which {@link #open} gives a snapshot's graph, at the snapshot's position. */
    public static void backUp(Path path, Graph snapshot) throws IOException {
        try (GraphFolder folder = new GraphFolder(GraphFolder.create(path))) {
            fill(folder, path, snapshot, OpenGraph.of(snapshot).version().position());
        }
    }

    public static VersionManager open(Path path, Resources resources, Duration syncInterval, GraphFolder.Faults faults)
            throws IOException {
        long _ = newestStore(path);
        GraphFolder folder = new GraphFolder(path);
        VersionManager versions = null;
        try {
            long generation = newestStore(path);
            versions = openStore(folder.store(generation), resources);
            List<Long> logs = GraphFolder.logs(path).stream()
                    .filter(log -> log >= generation)
                    .toList();
            if (logs.isEmpty() || logs.getLast() != generation + logs.size() - 1) {
                throw faults.of(
                        StoreException.Kind.CORRUPT,
                        path,
                        "a log from generation " + generation + " on is missing; restore the folder from a copy");
            }
            List<LogFile> files = new ArrayList<>();
            try {
                for (long log : logs) {
                    files.add(new LogFile(folder.log(log), log, faults));
                }
                replay(versions, folder, files, syncInterval);
            } finally {
                files.forEach(LogFile::close);
            }
            versions.metrics().reset();
            return versions;
        } catch (IOException | RuntimeException | Error e) {
            try (folder) {
                if (versions != null) {
                    versions.close();
                }
            }
            throw e;
        }
    }

    /** Returns a live graph that starts as a store's graph, at the position that the store gives. */
    static VersionManager openStore(Path store, Resources resources) throws IOException {
        Graph.verify(store);
        try (Graph graph = Graph.read(store, ReadOptions.defaults().resources(resources))) {
            return VersionManager.of(graph, OpenGraph.of(graph).version().position());
        }
    }

    /** Writes an empty log and then the first store, so that an interrupted folder holds no graph. */
    private static void fill(GraphFolder folder, Path path, Graph graph, StreamPosition position) throws IOException {
        requireUnused(folder, path);
        folder.startHistory();
        LogWriter.create(folder.log(FIRST_GENERATION), FIRST_GENERATION).close();
        GraphSaver.save(OpenGraph.of(graph), position, folder.store(FIRST_GENERATION), StoreOptions.defaults());
        folder.sync();
    }

    /** Applies the logs. No file is changed before all of them have been read without finding damage. */
    private static void replay(VersionManager versions, GraphFolder folder, List<LogFile> logs, Duration syncInterval)
            throws IOException {
        List<LogReader> read = new ArrayList<>();
        for (LogFile file : logs) {
            LogReader reader = new LogReader(file);
            read.add(reader);
            reader.replay(versions::applyLogged);
            if (reader.tornBytes() > 0 || !reader.sealed) {
                // A checkpoint creates the next log before it seals this one, so empty logs may follow.
                if (logs.stream()
                        .anyMatch(later ->
                                later.generation > file.generation && later.length() != LogFormat.FILE_HEADER)) {
                    throw reader.damaged("it is cut short, although a later log follows");
                }
                break;
            }
        }
        for (LogReader reader : read) {
            reader.syncSoundRecords();
        }
        LogReader last = read.removeLast();
        if (last.tornBytes() > 0) {
            System.getLogger("dev.quoin")
                    .log(
                            System.Logger.Level.INFO,
                            "Dropped the last " + last.tornBytes() + " bytes of " + last.file.path
                                    + ", which were not written whole");
        }
        if (!read.isEmpty() && last.end == LogFormat.FILE_HEADER) {
            sealAgain(read.getLast());
        }
        folder.removeBefore(logs.getFirst().generation);
        long storeBytes = Files.size(folder.store(logs.getFirst().generation));
        long earlierBytes = read.stream().mapToLong(reader -> reader.end).sum();
        LogWriter log = last.writer();
        log.recordSync();
        new Durability(versions, folder, log, syncInterval, storeBytes, earlierBytes).start();
    }

    /**
     * An empty record also follows a sync, so it does not prove that a log's writer has moved on to the empty log after
     * it. One more record makes such a writer fail its next check of the size.
     */
    private static void sealAgain(LogReader log) throws IOException {
        LogWriter writer = log.writer();
        try {
            writer.seal();
        } finally {
            writer.close();
        }
    }

    static long newestStore(Path path) throws IOException {
        List<Long> stores = Files.isDirectory(path) ? GraphFolder.stores(path) : List.of();
        if (stores.isEmpty()) {
            throw new NoSuchFileException(
                    path.toString(), null, "it holds no live graph; make one with LiveGraph.create");
        }
        return stores.getLast();
    }

    private static void requireUnused(GraphFolder folder, Path path) throws IOException {
        List<Long> logs = GraphFolder.logs(path);
        boolean interruptedCreation = logs.equals(List.of(FIRST_GENERATION))
                && Files.size(folder.log(FIRST_GENERATION)) == LogFormat.FILE_HEADER;
        if (!GraphFolder.stores(path).isEmpty() || !(logs.isEmpty() || interruptedCreation)) {
            throw new FileAlreadyExistsException(
                    path.toString(), null, "it holds a live graph already; open it with LiveGraph.open");
        }
    }
}
