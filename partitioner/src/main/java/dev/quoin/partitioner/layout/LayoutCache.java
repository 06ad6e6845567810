package dev.quoin.partitioner.layout;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Builds the parts of one graph's layouts when they are first needed, keeps them, and times the work. Thread-safe. */
public final class LayoutCache {
    private final WorkerPool workers;
    private final Region region;
    private final Lock building = new ReentrantLock();
    private volatile long nanos;

    /** Creates a cache whose parts live as long as {@code region}. */
    public LayoutCache(WorkerPool workers, Region region) {
        this.workers = workers;
        this.region = region;
    }

    public WorkerPool workers() {
        return workers;
    }

    public Region region() {
        return region;
    }

    /** Returns the time spent building parts so far. */
    public long nanos() {
        return nanos;
    }

    /**
     * Returns a lazy part. {@code build} creates it in the region that it is given, using at most {@code bytes} at any
     * time.
     */
    public <T> Part<T> part(LongSupplier bytes, Function<Region, T> build) {
        return new Part<>(bytes, build);
    }

    /** Returns a part that exists already. */
    public <T> Part<T> built(T value) {
        Part<T> part = new Part<>(() -> 0, _ -> value);
        part.value = value;
        return part;
    }

    /** A value that is built on first use. A build that fails frees its memory, and is tried again on the next use. */
    public final class Part<T> {
        private final LongSupplier bytes;
        private final Function<Region, T> build;
        private volatile @Nullable T value;

        private Part(LongSupplier bytes, Function<Region, T> build) {
            this.bytes = bytes;
            this.build = build;
        }

        public boolean isBuilt() {
            return value != null;
        }

        /** Returns the memory that {@link #get()} would allocate now, not counting other parts that this one needs. */
        public long missingBytes() {
            return value == null ? bytes.getAsLong() : 0;
        }

        public T get() {
            T built = value;
            if (built != null) {
                return built;
            }
            CancellationCheck.lock(building);
            try {
                return buildOnce();
            } finally {
                building.unlock();
            }
        }

        private T buildOnce() {

            T built = value;
            if (built != null) {
                return built;
            }
            // Builds nest, so the total is assigned rather than added to, which would count inner builds twice.
            long clockStart = System.nanoTime() - nanos;
            Region memory = region.child();
            try {
                region.budget().require(bytes.getAsLong());
                built = build.apply(memory);
                value = built;
                return built;
            } catch (RuntimeException | Error e) {
                memory.close();
                throw e;
            } finally {
                nanos = System.nanoTime() - clockStart;
            }
        }
    }
}
