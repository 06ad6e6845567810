package dev.quoin.memory.workers;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * A small pool of daemon threads that run queued tasks. The threads start on demand, and use no CPU while idle.
 * Thread-safe.
 */
public final class BackgroundThreads implements AutoCloseable {
    private final ThreadFactory factory;
    private final int size;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private @Nullable ExecutorService executor;
    private boolean closed;

    public BackgroundThreads(String name, int size) {
        this(
                Thread.ofPlatform()
                        .inheritInheritableThreadLocals(false)
                        .name(name)
                        .daemon()
                        .factory(),
                size);
    }

    BackgroundThreads(ThreadFactory factory, int size) {
        this.factory = factory;
        this.size = size;
    }

    /**
     * Queues {@code task}, or runs it on the calling thread if the pool is closed.
     *
     * @throws OutOfMemoryError if the system refuses a further thread
     */
    public void execute(Runnable task) {
        if (!enqueue(task)) {
            task.run();
        }
    }

    /**
     * Queues {@code task} and returns true, or returns false if the pool is closed or the system refuses a further
     * thread. It is for a caller whose change has taken effect, and who therefore must not fail.
     */
    public boolean tryExecute(Runnable task) {
        try {
            return enqueue(task);
        } catch (OutOfMemoryError noThread) {
            return false;
        }
    }

    /** As {@link #tryExecute}, but runs the task on the calling thread if it cannot be queued. */
    public void executeOrRun(Runnable task) {
        if (!tryExecute(task)) {
            task.run();
        }
    }

    /** Waits for the remaining tasks. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            if (executor != null) {
                executor.shutdown();
            }
        }
        join(threads);
    }

    /** Waits for all listed threads except the calling one, whose interrupt status is preserved. */
    static void join(List<Thread> ending) {
        boolean interrupted = false;
        for (Thread thread : ending) {
            while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean enqueue(Runnable task) {
        if (closed) {
            return false;
        }
        if (executor == null) {
            executor = Executors.newFixedThreadPool(size, loop -> {
                Thread thread = factory.newThread(loop);
                threads.add(thread);
                return thread;
            });
        }
        executor.execute(task);
        return true;
    }
}
