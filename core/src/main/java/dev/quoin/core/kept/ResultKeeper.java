package dev.quoin.core.kept;

import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.BackgroundThreads;
import dev.quoin.memory.workers.CancellationCheck;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes one kept result through the versions of its live graph. The writer repairs the values itself, up to a limit on
 * the work. Beyond that a background thread takes over, and the writer only queues its transitions until that thread
 * has caught up. Thread-safe.
 */
final class ResultKeeper {
    /**
     * The writer reads at most this many edges for a transition, which takes some milliseconds, and more for each
     * change.
     */
    private static final long WORK_PER_TRANSITION = 1 << 22;

    private static final long WORK_PER_CHANGE = 1 << 14;

    final Maintainer.Factory<?> factory;

    /** How often the values were computed from scratch, and how many transitions the background thread has followed. */
    final AtomicLong computations = new AtomicLong();

    final AtomicLong backgroundTransitions = new AtomicLong();

    private final GraphRuntime runtime;
    private final Runnable onPublished;
    private final WorkLimit limit = new WorkLimit(() -> {
        requireOpen();
        CancellationCheck.check();
    });
    private final BackgroundThreads background = new BackgroundThreads("quoin-kept-result", 1);

    /** Guards the state, and the publishing. */
    private final Lock working = new ReentrantLock();

    private final KeptState<?> state;

    /** This object's monitor guards these two. */
    private final TransitionQueue queue = new TransitionQueue();

    private boolean queueing = true;

    private volatile @Nullable Publication published;
    private volatile boolean closed;

    /** Creates a keeper that queues its transitions until it is {@linkplain #start started}. */
    ResultKeeper(Maintainer.Factory<?> factory, GraphRuntime runtime, Region region, Runnable onPublished) {
        this.factory = factory;
        this.runtime = runtime;
        this.onPublished = onPublished;
        state = new KeptState<>(factory, region, limit);
    }

    /** Computes the first values on the calling thread, from the queued jump, or throws as a fresh run would. */
    void start() {
        Transition first = takeQueued();
        if (first == null) {
            throw closedException();
        }
        working.lock();
        try {
            boolean _ = follow(first, WorkLimit.NONE);
        } finally {
            working.unlock();
            TransitionQueue.release(first);
        }
        synchronized (this) {
            queueing = closed || !queue.isEmpty();
            if (queue.isEmpty()) {
                return;
            }
        }
        background.executeOrRun(this::catchUp);
    }

    /**
     * Follows a transition, or has the background thread do so. The caller holds the writers' lock. The batch has taken
     * effect, so this never fails.
     */
    void accept(Transition transition) {
        synchronized (this) {
            if (queueing && !closed) {
                queue.add(transition);
            }
            if (queueing) {
                return;
            }
        }
        Transition rest = tryToFollow(
                transition,
                WORK_PER_TRANSITION + WORK_PER_CHANGE * transition.changes().size());
        synchronized (this) {
            if (rest == null || closed) {
                return;
            }
            queue.add(rest);
            queueing = true;
        }
        background.executeOrRun(this::catchUp);
    }

    /** Returns the newest publication, which the caller must {@link #release}. It waits for nothing. */
    Publication retain() {
        runtime.closeGuard.enter();
        while (true) {
            Publication newest = published;
            // A result that is being closed gets no more repairs, so its last publication may be out of date.
            if (newest == null || closed) {
                runtime.closeGuard.leave();
                throw closedException();
            }
            if (newest.refCount.tryRetain()) {
                return newest;
            }
        }
    }

    void release(Publication publication) {
        publication.refCount.release();
        runtime.closeGuard.leave();
    }

    /**
     * Returns whether what the caller has read from a publication is valid. If not, the writer may have been changing
     * its buffer.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean isStillPublished(Publication publication) {
        VarHandle.acquireFence();
        return published == publication;
    }

    /** Returns whether the values are those of a position or a later one, or nobody can read them. */
    boolean hasReached(long position) {
        Publication newest = published;
        return newest == null || newest.version.position().batches() >= position;
    }

    boolean isOpen() {
        return !closed && !runtime.closeGuard.isClosed();
    }

    void close() {
        synchronized (this) {
            closed = true;
            queueing = true;
            queue.clear();
        }
        working.lock();
        try {
            state.discard();
            replacePublication(null);
        } finally {
            working.unlock();
        }
        background.close();
    }

    private void catchUp() {
        for (Transition next; (next = takeQueued()) != null; ) {
            backgroundTransitions.incrementAndGet();
            Transition _ = tryToFollow(next, WorkLimit.NONE);
            TransitionQueue.release(next);
        }
    }

    /** Returns the next queued transition. If there is none, it gives the work back to the writer. */
    private synchronized @Nullable Transition takeQueued() {
        queueing = closed || !queue.isEmpty();
        return queue.isEmpty() ? null : queue.take();
    }

    /**
     * Returns what is left to do if the work was too much, and otherwise null. Readers get any failure in place of old
     * values, which would keep an old graph in memory. The next transition then starts afresh.
     */
    private @Nullable Transition tryToFollow(Transition transition, long work) {
        working.lock();
        try {
            // The timeout and the interrupts of a writer are for its batch alone.
            boolean _ = CancellationCheck.during(this::requireOpen, () -> follow(transition, work));

            return null;
        } catch (WorkLimit.ExceededException e) {
            return state.resume(transition);
        } catch (RuntimeException | InternalError | OutOfMemoryError e) {
            state.discard();
            if (isOpen()) {
                replacePublication(new Publication(transition.version(), forReaders(e)));
            }
            return null;
        } finally {
            working.unlock();
        }
    }

    /** Returns whether it had to compute the values from scratch. */
    private boolean follow(Transition transition, long work) {
        requireOpen();
        factory.require(transition.version());
        limit.reset(work);
        boolean computed = state.follow(transition);
        computations.addAndGet(computed ? 1 : 0);
        state.publish(this::replacePublication);
        return computed;
    }

    private void replacePublication(@Nullable Publication next) {
        Publication old = published;
        published = next;
        onPublished.run();
        if (old != null) {
            old.refCount.release();
        }
    }

    private void requireOpen() {
        if (!isOpen()) {
            throw closedException();
        }
    }

    private static RuntimeException forReaders(Throwable failure) {
        return switch (failure) {
            case BudgetExceededException exceeded ->
                new NotEnoughMemoryException("the kept result", exceeded.needed(), exceeded.limit());
            case RuntimeException other -> other;
            default -> new IllegalStateException("the kept result could not be repaired", failure);
        };
    }

    private static IllegalStateException closedException() {
        return new IllegalStateException("the result, or its graph, is closed");
    }
}
