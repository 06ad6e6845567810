package dev.quoin.core.live;

import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Resources;
import dev.quoin.core.StoreException;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.EditBatch;
import dev.quoin.core.version.StreamPosition;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.store.StoreReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a read-only live graph level with a folder that another live graph writes. It takes no lock and changes no
 * file. One thread polls the current log, moves on to the next once the writer has, and opens the newest store if a
 * checkpoint has removed that log, or a batch is too large for its memory.
 */
public final class Follower {
    private static final long BUSY_POLL_MILLIS = 1;
    private static final long IDLE_POLL_MILLIS = 10;
    private static final long RETRY_MILLIS = 200;
    /** After this many polls without a batch, the writer counts as idle. */
    private static final int POLLS_UNTIL_IDLE = 1000;

    private final Path folder;
    private final String history;
    private final VersionManager versions;
    private final GraphFolder.Faults faults;

    private LogTail tail;
    /** The identity of the log's file, or null if the system has none. */
    private @Nullable Object fileKey;

    /** Whether the open log is known to belong to the history. */
    private boolean isLogChecked;

    private volatile long currentAsOf = System.nanoTime();
    private volatile boolean level;
    private volatile @Nullable Throwable failure;

    private Follower(Path folder, String history, VersionManager versions, LogFile log, GraphFolder.Faults faults) {
        this.history = history;
        this.folder = folder;
        this.versions = versions;
        this.faults = faults;
        tail = new LogTail(log);
    }

    /** Returns a live graph that has the folder's confirmed batches, and gets the later ones in the background. */
    public static VersionManager start(Path path, Resources resources, GraphFolder.Faults faults) throws IOException {
        Path folder = path.toAbsolutePath();
        long _ = Recovery.newestStore(folder);
        String history = GraphFolder.history(folder);
        Follower follower = fromNewestStore(
                folder,
                faults,
                (store, log) -> new Follower(folder, history, Recovery.openStore(store, resources), log, faults));
        VersionManager versions = follower.versions;
        try {
            follower.poll();
            versions.metrics().reset();
            versions.makeFollower(follower);
            versions.runtime.maintenance.execute(follower::run);
            return versions;
        } catch (IOException | RuntimeException | Error e) {
            follower.tail.close();
            versions.close();
            throw e;
        }
    }

    /** Returns for how long the oldest batch that the graph lacks may have been in the log. */
    long lagNanos() {
        return level ? 0 : System.nanoTime() - currentAsOf;
    }

    /** Throws if the last poll has failed. */
    void requireFollowing() {
        Throwable cause = failure;
        if (cause != null) {
            throw new IllegalStateException("the follower cannot go on: " + cause.getMessage(), cause);
        }
    }

    private void run() {
        try {
            for (int idlePolls = 0; versions.isOpen(); ) {
                long before = versions.current().position().batches();
                if (!pollOrWarn()) {
                    return;
                }
                idlePolls = versions.current().position().batches() > before
                        ? 0
                        : Math.min(idlePolls + 1, POLLS_UNTIL_IDLE);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(
                        failure != null
                                ? RETRY_MILLIS
                                : idlePolls < POLLS_UNTIL_IDLE ? BUSY_POLL_MILLIS : IDLE_POLL_MILLIS));
            }
        } finally {
            tail.close();
        }
    }

    /**
     * Returns false after damage. The folder may then be restored with another history, which must not be mixed with
     * this one.
     */
    private boolean pollOrWarn() {
        try {
            poll();
            failure = null;
            return true;
        } catch (IOException | RuntimeException | Error e) {
            level = false;
            boolean lasts = e instanceof StoreException;
            if ((failure == null || lasts) && versions.isOpen()) {
                System.getLogger("dev.quoin")
                        .log(
                                System.Logger.Level.WARNING,
                                "The follower of " + folder + (lasts ? " has stopped: " : " will try again: ")
                                        + e.getMessage());
            }
            failure = e;
            return !lasts;
        }
    }

    private void poll() throws IOException {
        for (boolean finished = true; finished; ) {
            // The writer seals a log before it leaves it, so this is asked before the log is read.
            finished = writerHasMovedOn();
            if (!isLogChecked) {
                requireSameHistory();
                isLogChecked = true;
            }
            try {
                tail.read(finished, this::apply);
            } catch (NotEnoughMemoryException | OutOfMemoryError batchTooLarge) {
                if (Recovery.newestStore(folder) <= tail.file.generation) {
                    throw batchTooLarge;
                }
                switchTo(fromNewestStore(folder, faults, this::jumpTo));
                finished = true;
                continue;
            }
            currentAsOf = tail.currentAsOf();
            level = !finished && tail.isDrained();
            if (finished) {
                moveOn();
            }
        }
    }

    /** Throws only if the batch has not taken effect, since the log would then give it again. */
    private void apply(EditBatch batch) {
        level = false;
        long before = versions.current().position().batches();
        try {
            versions.applyLogged(batch);
        } catch (RuntimeException | Error e) {
            if (versions.current().position().batches() == before) {
                throw e;
            }
        }
    }

    private boolean writerHasMovedOn() throws IOException {
        long next = tail.file.generation + 1;
        if (isSameLog()) {
            return GraphFolder.log(folder, next).toFile().length() > LogFormat.FILE_HEADER;
        }
        if (GraphFolder.stores(folder).stream().noneMatch(store -> store >= next)) {
            throw faults.of(
                    StoreException.Kind.CORRUPT, folder, "its log was removed or replaced; follow the folder again");
        }
        return true;
    }

    /** Returns whether the open log still lies in the folder. */
    private boolean isSameLog() throws IOException {
        try {
            Object key = Files.readAttributes(tail.file.path, BasicFileAttributes.class)
                    .fileKey();
            fileKey = fileKey == null ? key : fileKey;
            return Objects.equals(key, fileKey);
        } catch (NoSuchFileException removed) {
            return false;
        }
    }

    private void moveOn() throws IOException {
        long next = tail.file.generation + 1;
        LogFile log;
        try {
            log = new LogFile(GraphFolder.log(folder, next), next, faults);
        } catch (FileNotFoundException removedByCheckpoint) {
            log = fromNewestStore(folder, faults, this::jumpTo);
        }
        switchTo(log);
    }

    /**
     * Throws if the folder was replaced. It is asked after a file was opened, and before anything from that file is
     * applied.
     */
    private void requireSameHistory() throws IOException {
        if (!GraphFolder.history(folder).equals(history)) {
            throw faults.of(
                    StoreException.Kind.CORRUPT, folder, "it was replaced by another graph's folder; follow it again");
        }
    }

    private void switchTo(LogFile log) {
        tail.close();
        tail = new LogTail(log);
        fileKey = null;
        isLogChecked = false;
    }

    private LogFile jumpTo(Path store, LogFile log) throws IOException {
        if (log.generation <= tail.file.generation) {
            throw new IOException("the log after " + tail.file.path + " cannot be opened");
        }
        Graph.verify(store);
        Region region = versions.runtime.newScope().region();
        GraphLayouts base;
        try {
            base = new GraphLayouts(
                    new StoreReader(
                                    store,
                                    region,
                                    (kind, problem) -> new UncheckedIOException(
                                            faults.of(StoreException.Kind.valueOf(kind.name()), store, problem)))
                            .readGraph(versions.runtime.workers),
                    versions.runtime.workers,
                    region);
        } catch (IOException | RuntimeException | Error e) {
            region.close();
            throw e;
        }
        try {
            requireSameHistory();
            StreamPosition position = StreamPosition.of(base.data());
            if (position.batches() < versions.current().position().batches()) {
                throw faults.of(
                        StoreException.Kind.CORRUPT,
                        store,
                        "it lacks batches that the follower has; follow the folder again");
            }
            versions.jumpTo(base, position);
            return log;
        } finally {
            base.refCount.release();
        }
    }

    /** Opens the newest store with its log, and starts again if a checkpoint removes either meanwhile. */
    private static <T> T fromNewestStore(Path folder, GraphFolder.Faults faults, Opener<T> opener) throws IOException {
        while (true) {
            long generation = Recovery.newestStore(folder);
            LogFile log = null;
            try {
                log = new LogFile(GraphFolder.log(folder, generation), generation, faults);
                return opener.open(GraphFolder.store(folder, generation), log);
            } catch (IOException | RuntimeException e) {
                if (log != null) {
                    log.close();
                }
                if (Recovery.newestStore(folder) == generation) {
                    throw e;
                }
            }
        }
    }

    private interface Opener<T> {
        T open(Path store, LogFile log) throws IOException;
    }
}
