package dev.quoin.core.graph;

import dev.quoin.core.Cancellation;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Runs jobs on a graph's own threads, one at a time. */
final class AsyncJobs {
    private AsyncJobs() {}

    /**
     * Queues a job. It is given a check to call now and then, which throws once the future is done.
     *
     * @param options their timeout or their deadline ends the future if the job has not started by then
     */
    static <R extends Result> CompletableFuture<R> submit(
            Executor queue, RunOptions options, Function<Runnable, R> job) {
        CompletableFuture<R> future = new JobFuture<>();
        CountDownLatch started = new CountDownLatch(1);
        // Another thread completes the future, so that the callbacks chained to it cannot block the job queue.
        queue.execute(() -> {
            started.countDown();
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
        options.timeout().map(Cancellation::after).ifPresent(token -> expireUnlessStarted(future, started, token));
        options.cancellation().ifPresent(token -> expireUnlessStarted(future, started, token));
        return future;
    }

    private static void expireUnlessStarted(CompletableFuture<?> future, CountDownLatch started, Cancellation token) {
        Thread.startVirtualThread(() -> {
            try {
                if (!started.await(token.remaining().toNanos(), TimeUnit.NANOSECONDS)) {
                    token.throwIfCancelled();
                }
            } catch (CancellationException e) {
                future.completeExceptionally(e);
            } catch (InterruptedException e) {
                // The job still checks its deadline when it starts.
                Thread.currentThread().interrupt();
            }
        });
    }

    /**
     * Throws a {@link DeadlineException} as it is. The JDK's future would wrap it in a plain
     * {@link CancellationException}.
     */
    private static final class JobFuture<R> extends CompletableFuture<R> {
        @Override
        public R get() throws InterruptedException, ExecutionException {
            try {
                return super.get();
            } catch (CancellationException e) {
                throw unwrapped(e);
            }
        }

        @Override
        public R get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
            try {
                return super.get(timeout, unit);
            } catch (CancellationException e) {
                throw unwrapped(e);
            }
        }

        @Override
        public R join() {
            try {
                return super.join();
            } catch (CancellationException e) {
                throw unwrapped(e);
            }
        }

        @Override
        public R getNow(R absent) {
            return isDone() ? join() : absent;
        }

        private static CancellationException unwrapped(CancellationException e) {
            return e.getCause() instanceof DeadlineException deadline ? deadline : e;
        }
    }
}
