package dev.quoin.memory.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds one object for each worker of a pool, which that worker creates on first use. Only one caller's loops may use
 * it, since concurrent loops share worker numbers.
 */
public final class PerWorker<T> {
    private final AtomicReferenceArray<@Nullable T> objects;
    private final IntFunction<T> factory;

    public PerWorker(WorkerPool workers, Supplier<T> factory) {
        this(workers, _ -> factory.get());
    }

    /** Creates each object by passing the worker's number to {@code factory}. */
    public PerWorker(WorkerPool workers, IntFunction<T> factory) {
        this.objects = new AtomicReferenceArray<>(workers.threads());
        this.factory = factory;
    }

    public T get(int worker) {
        T object = objects.get(worker);
        if (object == null) {
            object = factory.apply(worker);
            objects.set(worker, object);
        }
        return object;
    }

    /** Returns the objects that have been created so far. */
    public List<T> all() {
        List<T> made = new ArrayList<>();
        for (int worker = 0; worker < objects.length(); worker++) {
            T object = objects.get(worker);
            if (object != null) {
                made.add(object);
            }
        }
        return made;
    }
}
