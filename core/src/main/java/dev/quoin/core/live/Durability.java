package dev.quoin.core.live;

import dev.quoin.core.Metrics;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.EditBatch;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.StreamPosition;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Keeps a live graph in its folder. It logs each batch before that takes effect. A <em>checkpoint</em> starts the next
 * log, writes a store with everything before that, and then removes the older files. Thread-safe.
 */
final class Durability {
    /**
     * A checkpoint starts when the logs have this share of the store's size, so that writing stores takes a bounded
     * share of the time.
     */
    private static final double LOG_SHARE = 0.5;

    private static final long MIN_LOG_BYTES = 1 << 20;

    private final VersionManager versions;
    private final GraphFolder folder;
    private final long syncNanos;
    private final Lock checkpointLock = new ReentrantLock();
    private final AtomicBoolean inBackground = new AtomicBoolean();
    private final CountDownLatch closed = new CountDownLatch(1);

    private volatile LogWriter log;
    /** The size of the logs before the current one that no store covers yet. */
    private final AtomicLong earlierBytes;

    private volatile long checkpointAt;

    /** The graph with every batch of the logs before the current one. */
    private record Logged(GraphLayouts graph, StreamPosition position) {}

    Durability(
            VersionManager versions,
            GraphFolder folder,
            LogWriter log,
            Duration syncInterval,
            long storeBytes,
            long earlierBytes) {
        this.versions = versions;
        this.folder = folder;
        this.log = log;
        this.earlierBytes = new AtomicLong(earlierBytes);
        syncNanos = TimeUnit.NANOSECONDS.convert(syncInterval);
        checkpointAt = logLimit(storeBytes);
    }

    void start() {
        versions.makeDurable(this);
        if (syncNanos > 0 && syncNanos < Long.MAX_VALUE) {
            versions.runtime.maintenance.execute(this::syncRegularly);
        }
    }

    /** The caller holds the writers' lock. */
    void log(EditBatch batch) {
        versions.runtime.closeGuard.requireOpen();
        try {
            log.append(batch.bytes(), syncNanos == 0);
            if (syncNanos == 0) {
                log.recordSync();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void sync() {
        try {
            log.sync();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        log.recordSync();
    }

    void checkpointIfDue() {
        if (logBytes() >= checkpointAt && !inBackground.getAndSet(true)) {
            boolean queued = versions.runtime.maintenance.tryExecute(() -> {
                try {
                    checkpoint();
                } catch (RuntimeException e) {
                    checkpointAt = 2 * logBytes();
                    warn("The log is not trimmed for now: ", e);
                } finally {
                    inBackground.set(false);
                }
            });
            if (!queued) {
                inBackground.set(false);
            }
        }
    }

    void checkpoint() {
        boolean _ = versions.guard("the checkpoint", () -> {
            CancellationCheck.lock(checkpointLock);
            try {
                versions.runtime.closeGuard.requireOpen();
                return logBytes() > LogFormat.FILE_HEADER
                        && versions.runtime.recorder.time(
                                Metrics.Operation.CHECKPOINT, log.length() + " bytes of log", this::writeCheckpoint);
            } finally {
                checkpointLock.unlock();
            }
        });
    }

    void awaitCheckpoint() {
        CancellationCheck.lock(checkpointLock);
        checkpointLock.unlock();
    }

    /** Syncs and closes the log. The graph must already refuse new batches. */
    void closeLog() {
        versions.writeLock.lock();
        try {
            if (closed.getCount() > 0) {
                closed.countDown();
                try {
                    log.sync();
                    sealIfPossible();
                } finally {
                    log.close();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            versions.writeLock.unlock();
        }
    }

    /** Releases the folder, once no checkpoint can write to it any more. */
    void unlock() {
        checkpointLock.lock();
        try {
            folder.close();
        } finally {
            checkpointLock.unlock();
        }
    }

    private boolean writeCheckpoint() {
        Logged logged = versions.compactor().exclusively(() -> {
            GraphVersion version = startNextLog();
            try {
                GraphLayouts compacted = version.compacted();
                version.refCount.retain();
                boolean _ = versions.compactor().compact(version);
                compacted.refCount.retain();
                return new Logged(compacted, version.position());
            } finally {
                version.refCount.release();
            }
        });
        long generation = log.generation;
        // One thread writes the store, which leaves the others to the service.
        try (WorkerPool alone = new WorkerPool(1);
                Region scratch = versions.runtime.newScope().region()) {
            logged.graph.save(logged.position.recordIn(logged.graph.data()), folder.store(generation), alone, scratch);
            earlierBytes.set(0);
            checkpointAt = logLimit(Files.size(folder.store(generation)));
            folder.removeBefore(generation);
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            logged.graph.refCount.release();
        }
    }

    /**
     * Returns the version that ends the old log, with a reference for the caller. Writers wait only for two short
     * syncs.
     */
    private GraphVersion startNextLog() {
        LogWriter old = log;
        try {
            LogWriter next = LogWriter.create(folder.log(old.generation + 1), old.generation + 1);
            try {
                folder.sync();
                old.sync();
                return versions.locked(() -> switchTo(next));
            } finally {
                (log.equals(next) ? old : next).close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private GraphVersion switchTo(LogWriter next) {
        versions.runtime.closeGuard.requireOpen();
        try {
            log.seal();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        earlierBytes.addAndGet(log.length());
        log = next;
        return versions.retainCurrent();
    }

    private void sealIfPossible() {
        try {
            log.seal();
        } catch (IOException diskIsFull) {
            // Every batch is synced. Without the seal, damage to the last one would pass for a torn tail.
        }
    }

    private void syncRegularly() {
        try {
            while (!closed.await(syncNanos, TimeUnit.NANOSECONDS)) {
                sync();
            }
        } catch (UncheckedIOException e) {
            warn("The log could not be synced, and takes no more batches: ", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    long logBytes() {
        return earlierBytes.get() + log.length();
    }

    private void warn(String problem, RuntimeException cause) {
        if (versions.isOpen()) {
            System.getLogger("dev.quoin").log(System.Logger.Level.WARNING, problem + cause.getMessage());
        }
    }

    private static long logLimit(long storeBytes) {
        return Math.max(MIN_LOG_BYTES, (long) (LOG_SHARE * (double) storeBytes));
    }
}
