package dev.quoin.memory.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One object for each worker of a pool, made by that worker when it first asks. For the loops of one caller. */
public final class PerWorker<T> {
    private final AtomicReferenceArray<@Nullable T> objects;
    private final IntFunction<T> maker;

    public PerWorker(WorkerPool workers, Supplier<T> maker) {
        this(workers, _ -> maker.get());
    }

    /** {@code maker} is told the worker. */
    public PerWorker(WorkerPool workers, IntFunction<T> maker) {
        this.objects = new AtomicReferenceArray<>(workers.threads());
        this.maker = maker;
    }

    public T get(int worker) {
        T object = objects.get(worker);
        if (object == null) {
            object = maker.apply(worker);
            objects.set(worker, object);
        }
        return object;
    }

    /** Those that have been made. */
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
