package dev.quoin.core.graph;

import dev.quoin.core.Result;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Runs jobs on a graph's own threads, one at a time. */
final class AsyncJobs {
    private AsyncJobs() {}

    /** Queues a job. It is given a check to call now and then, which throws once the future has been cancelled. */
    static <R extends Result> CompletableFuture<R> submit(Executor queue, Function<Runnable, R> job) {
        CompletableFuture<R> future = new CompletableFuture<>();
        // Another thread completes the future, so that the callbacks chained to it cannot block the job queue.
        queue.execute(() -> {
            try {
                R result = job.apply(() -> {
                    if (future.isDone()) {
                        throw new CancellationException("cancelled");
                    }
                });
                Thread.startVirtualThread(() -> {
                    if (!future.complete(result)) {
                        result.close();
                    }
                });
            } catch (RuntimeException | Error e) {
                Thread.startVirtualThread(() -> future.completeExceptionally(e));
            }
        });
        return future;
    }
}
