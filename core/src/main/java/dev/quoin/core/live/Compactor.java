package dev.quoin.core.live;

import dev.quoin.core.kept.Transition;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.BatchApplier;
import dev.quoin.core.version.Compaction;
import dev.quoin.core.version.ExpiryIndex;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.PatchLog;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Replaces a live graph's base by one that includes its patches. The batches that arrive meanwhile are applied to the
 * new base outside the writers' lock, until only a few are left. One compaction runs at a time. Thread-safe.
 */
final class Compactor {
    /** A compaction starts when the patches take this share of the rows' bytes, but within the two bounds below. */
    private static final double PATCH_SHARE = 0.2;

    private static final long MIN_PATCH_BYTES = 2 << 20;
    private static final long MAX_PATCH_BYTES = 1 << 30;
    private static final double MAX_BUDGET_SHARE = 0.06;
    /** While a compaction is put off, the patches may grow to twice this size, if the budget allows. */
    private static final long BUSY_PATCH_BYTES = 16 << 20;

    /** It also starts when the ids of added vertices take this much heap. */
    private static final long MAX_ID_BYTES = 4 << 20;
    /**
     * From this multiple of either limit on, each batch is delayed a little. From the next, writers wait for the
     * compaction.
     */
    private static final int SLOWDOWN_FACTOR = 3;

    private static final int STALL_FACTOR = 4;
    private static final long SLOWDOWN_NANOS = 5_000_000;
    /** This much of the journal is applied under the writers' lock. It takes well under a millisecond. */
    private static final long LOCKED_REPLAY_BYTES = 4096;

    private static final int MAX_CATCH_UP_ROUNDS = 64;
    /** The vertices are numbered afresh once this share of the edges has changed. */
    private static final double STALE_SHARE = 0.5;

    private final VersionManager versions;
    private final ReentrantLock compactionLock = new ReentrantLock();
    private final AtomicBoolean inBackground = new AtomicBoolean();
    private final WorkPause compactionPause = new WorkPause(4);
    private final WorkPause renumberingPause = new WorkPause(50);

    /** The size of the patches at which a failed background compaction is tried again. */
    private volatile long retryAt;

    private long changesSinceNumbering;

    Compactor(VersionManager versions) {
        this.versions = versions;
    }

    void startIfDue(GraphVersion newest) {
        if (fullness(newest, MIN_PATCH_BYTES) >= 1 && patchBytes(newest) >= retryAt) {
            runInBackground(this::compactAfterPause);
        }
    }

    /** Waits while the patches are far beyond their limit and a compaction is under way. */
    void throttle() {
        for (long start = System.nanoTime();
                inBackground.get()
                        && fullness(versions.current(), BUSY_PATCH_BYTES)
                                >= (System.nanoTime() - start < SLOWDOWN_NANOS ? SLOWDOWN_FACTOR : STALL_FACTOR); ) {
            CancellationCheck.check();
            long before = System.nanoTime();
            LockSupport.parkNanos(200_000);
            versions.runtime.recorder.recordWriterDelay(System.nanoTime() - before);
        }
    }

    /** Makes the graph that a job has built from a snapshot the new base, unless a compaction is under way anyway. */
    void adoptInBackground(GraphVersion compacted) {
        if (!compactionLock.isLocked() && !isOutdated(compacted)) {
            runInBackground(() -> exclusively(() -> compacted.refCount.tryRetain() && compact(compacted)));
        }
    }

    /** Compacts all changes so far. Returns whether there were any. */
    boolean compactCurrent() {
        return exclusively(() -> compact(versions.retainCurrent()));
    }

    /**
     * Compacts with the writers locked out, which needs no memory for later batches, and then runs {@code work} under
     * that lock.
     */
    <T> T afterCompacting(Supplier<T> work) {
        return exclusively(() -> versions.locked(() -> {
            boolean _ = compactCurrent();
            return work.get();
        }));
    }

    <T> T exclusively(Supplier<T> work) {
        CancellationCheck.lock(compactionLock);
        try {
            return work.get();
        } finally {
            compactionLock.unlock();
        }
    }

    /**
     * Makes a version's compacted form the base, unless another compaction came first, and releases one reference to
     * the version. Returns whether it did. Call it {@link #exclusively}.
     */
    boolean compact(GraphVersion version) {
        long start = System.nanoTime();
        GraphVersion clean;
        try {
            if (version.patches() == null || isOutdated(version)) {
                return false;
            }
            clean = rebase(
                    version,
                    version.compacted(),
                    version.totals().removedVertices() == 0
                            ? Transition.Kind.SAME_NUMBERS
                            : Transition.Kind.NEW_NUMBERS);
            changesSinceNumbering += version.totals().changes();
        } finally {
            version.refCount.release();
        }
        retryAt = 0;
        compactionPause.startAfter(start);
        try {
            if ((double) changesSinceNumbering
                            > STALE_SHARE * (double) clean.totals().edges()
                    && renumberingPause.isOver()
                    && !versions.writeLock.isHeldByCurrentThread()) {
                renumber(clean);
            }
        } finally {
            clean.refCount.release();
        }
        return true;
    }

    private boolean compactAfterPause() {
        while (!compactionPause.isOver() && fullness(versions.current(), 2 * BUSY_PATCH_BYTES) < 1) {
            CancellationCheck.check();
            LockSupport.parkNanos(2_000_000);
        }
        return fullness(versions.current(), MIN_PATCH_BYTES) >= 1 && compactCurrent();
    }

    /** A fresh order only saves time, so after a failure the old one stays until as many edges have changed again. */
    private void renumber(GraphVersion clean) {
        long start = System.nanoTime();
        try {
            GraphLayouts renumbered = Compaction.renumber(clean, versions.runtime);
            try {
                rebase(clean, renumbered, Transition.Kind.NEW_NUMBERS).refCount.release();
            } finally {
                renumbered.refCount.release();
            }
        } catch (BudgetExceededException | UncheckedIOException e) {
            System.getLogger("dev.quoin")
                    .log(System.Logger.Level.INFO, "The vertices keep their order for now: " + e.getMessage());
        }
        changesSinceNumbering = 0;
        renumberingPause.startAfter(start);
    }

    /**
     * Moves the batches after {@code since} onto {@code base}, which equals that version, and makes the outcome
     * current. Returns the version of the new base alone, with a reference for the caller.
     */
    private GraphVersion rebase(GraphVersion since, GraphLayouts base, Transition.Kind numbering) {
        GraphVersion clean = versions.withoutChanges(base.prepareForChanges(), since.position());
        Replay replay = new Replay(clean, since.journalEnd());
        try {
            base.textReadings()
                    .prepareLike(since.base().textReadings(), base.data().columns());
            ExpiryIndex.prepareLike(since, clean);
            for (int round = 0;
                    round < MAX_CATCH_UP_ROUNDS
                            && versions.current().journalEnd() - replay.journalEnd > LOCKED_REPLAY_BYTES;
                    round++) {
                replay.catchUp();
                ExpiryIndex.catchUp(since, replay.version);
            }
            versions.locked(() -> {
                        replay.catchUp();
                        return versions.swap(Transition.of(numbering, replay.version));
                    })
                    .refCount
                    .release();
            return clean;
        } catch (RuntimeException | Error e) {
            replay.version.refCount.release();
            clean.refCount.release();
            throw e;
        }
    }

    private void runInBackground(Supplier<Boolean> compaction) {
        if (inBackground.get() || inBackground.getAndSet(true)) {
            return;
        }
        boolean queued = versions.runtime.maintenance.tryExecute(() -> {
            try {
                boolean _ = versions.guard("the compaction", compaction);
            } catch (RuntimeException e) {
                retryAt = 2 * patchBytes(versions.current());
                if (versions.isOpen()) {
                    System.getLogger("dev.quoin")
                            .log(System.Logger.Level.WARNING, "Changes are kept as patches for now: " + e.getMessage());
                }
            } finally {
                inBackground.set(false);
            }
            if (versions.isOpen()) {
                startIfDue(versions.current());
            }
        });
        if (!queued) {
            inBackground.set(false);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isOutdated(GraphVersion version) {
        return version.base() != versions.current().base();
    }

    /**
     * Returns the size of a version's patches or added ids as a multiple of their limit, whichever is more. The patches
     * may take at least {@code leastBytes}, if the budget allows.
     */
    private double fullness(GraphVersion version, long leastBytes) {
        double rowBytes = (version.base().counts().directed() ? 2.0 : 1.0)
                * (double) Adjacency.bytes(
                        version.vertexCount(),
                        version.arcCount(),
                        version.totals().weightStorage());
        long limit = version.base()
                .cache()
                .region()
                .budget()
                .capToLimit(Math.clamp((long) (PATCH_SHARE * rowBytes), leastBytes, MAX_PATCH_BYTES), MAX_BUDGET_SHARE);
        return Math.max(
                (double) patchBytes(version) / (double) Math.max(1, limit),
                (double) version.addedIdBytes() / MAX_ID_BYTES);
    }

    private static long patchBytes(GraphVersion version) {
        PatchLog patches = version.patches();
        return patches == null ? 0 : patches.bytes();
    }

    /** A version on the new base, and how far it has got in the old base's journal. */
    private final class Replay {
        GraphVersion version;
        long journalEnd;

        Replay(GraphVersion clean, long journalEnd) {
            clean.refCount.retain();
            version = clean;
            this.journalEnd = journalEnd;
        }

        void catchUp() {
            GraphVersion newest = versions.retainCurrent();
            try {
                PatchLog journal = newest.patches();
                if (journal != null) {
                    journal.replay(journalEnd, newest.journalEnd(), batch -> {
                        advanceTo(BatchApplier.apply(version, batch, null, _ -> CancellationCheck.check()));
                    });
                }
                // The journal lacks the batches that changed nothing in a version without patches.
                advanceTo(version.at(newest.position()));
                journalEnd = newest.journalEnd();
            } finally {
                newest.refCount.release();
            }
        }

        private void advanceTo(GraphVersion next) {
            version.refCount.release();
            version = next;
        }
    }
}
