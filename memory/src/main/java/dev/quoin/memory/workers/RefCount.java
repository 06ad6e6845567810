package dev.quoin.memory.workers;

import java.util.concurrent.atomic.AtomicLong;

/** A reference count that starts at 1, and frees a resource when it reaches 0. Thread-safe. */
public final class RefCount {
    private final AtomicLong count = new AtomicLong(1);
    private final Runnable free;

    public RefCount(Runnable free) {
        this.free = free;
    }

    /** Adds a reference and returns true, or returns false if the count has already reached 0. */
    public boolean tryRetain() {
        for (long held = count.get(); held > 0; held = count.get()) {
            if (count.compareAndSet(held, held + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Adds a reference. The caller must already have one. */
    public void retain() {
        count.incrementAndGet();
    }

    public void release() {
        if (count.decrementAndGet() == 0) {
            free.run();
        }
    }

    /** As {@link #release()}, but frees the resource on a background thread, so that the caller is not delayed. */
    public void release(BackgroundThreads maintenance) {
        if (count.decrementAndGet() == 0) {
            maintenance.executeOrRun(free);
        }
    }
}
