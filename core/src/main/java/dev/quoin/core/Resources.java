package dev.quoin.core;

import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.runtime.MemoryScope;
import dev.quoin.memory.Budget;
import dev.quoin.memory.CpuSocket;
import dev.quoin.memory.Region;
import dev.quoin.memory.Topology;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.vectorized.Kernels;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The threads, memory and other resources that a graph may use. Immutable: each setter returns a changed copy. */
public final class Resources {
    private static final Resources DEFAULTS = new Resources(new Settings());
    private static final int MAX_THREADS = 1024;

    private final Settings settings;

    private Resources(Settings settings) {
        this.settings = settings;
    }

    /** Returns the defaults: all processors, 90% of the memory of the machine or container, and the widest vectors. */
    public static Resources defaults() {
        return DEFAULTS;
    }

    /** Sets the number of threads that work on a job, including the calling thread. */
    public Resources threads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads must number from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return with(copy -> copy.threads = threads);
    }

    /**
     * Sets the budget of off-heap bytes for the graph, its layouts and its results together. The excess spills to disk.
     */
    public Resources memory(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("the memory budget must be positive, not " + bytes);
        }
        return with(copy -> copy.memory = bytes);
    }

    /**
     * Overrides the machine's topology with one socket for each list of processors, such as {@code "0-7,16-23"}. By
     * default there is one socket for each NUMA node that the process may run on. Threads are shared among the sockets
     * in proportion to their processors.
     */
    public Resources sockets(String... processorLists) {
        List<CpuSocket> sockets = Topology.of(List.of(processorLists));
        return with(copy -> copy.sockets = sockets);
    }

    /** With true, idle workers spin: a job starts sooner, and each keeps a processor busy. By default they sleep. */
    public Resources spinWhenIdle(boolean spin) {
        return with(copy -> copy.spins = spin);
    }

    /** Runs the kernels on vectors of 128, 256 or 512 bits, or with 0 on scalars. The answers are the same. */
    public Resources vectorBits(int bits) {
        Kernels kernels = Kernels.of(bits);
        return with(copy -> copy.kernels = kernels);
    }

    /**
     * Sets the folder for data that does not fit the budget. The default is the system's folder for temporary files.
     */
    public Resources temporaryFolder(Path folder) {
        return with(copy -> copy.temporaryFolder = Objects.requireNonNull(folder));
    }

    /**
     * Sets the number of vertices in a chunk of the grid: a power of two up to 65,536. The default depends on the
     * number of vertices. A store keeps the chunk size that it was made with.
     */
    public Resources chunkSize(int vertices) {
        if (Integer.bitCount(vertices) != 1 || vertices < 1 || vertices > 1 << Chunks.MAX_SHIFT) {
            throw new IllegalArgumentException("the chunk size must be a power of two up to 65536, not " + vertices);
        }
        return with(copy -> copy.chunks = count -> new Chunks(count, Integer.numberOfTrailingZeros(vertices)));
    }

    IntFunction<Chunks> chunks() {
        return settings.chunks;
    }

    /** Starts a graph runtime with these resources, and returns a memory scope on it. The caller closes the scope. */
    MemoryScope open() {
        return new GraphRuntime(
                        new Region(
                                settings.memory > 0 ? Budget.of(settings.memory) : Budget.ofMachine(),
                                settings.temporaryFolder),
                        new WorkerPool(
                                settings.threads > 0
                                        ? settings.threads
                                        : Runtime.getRuntime().availableProcessors(),
                                settings.sockets != null ? settings.sockets : Topology.ofSystem(),
                                settings.spins),
                        settings.kernels)
                .newScope();
    }

    private Resources with(Consumer<Settings> change) {
        return new Resources(settings.changed(Settings.class, change));
    }

    private static final class Settings extends Copyable {
        int threads;
        long memory;
        boolean spins;
        IntFunction<Chunks> chunks = Chunks::of;

        @Nullable
        Path temporaryFolder;

        @Nullable
        Kernels kernels;

        @Nullable
        List<CpuSocket> sockets;
    }
}
