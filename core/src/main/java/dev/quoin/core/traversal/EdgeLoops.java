package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.vectorized.ClassCopies;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The loops that call an {@link EdgeFunction}. Each class of function gets its own copy, so that the JIT inlines it.
 */
interface EdgeLoops {
    ClassValue<EdgeLoops> COPIES = new ClassValue<>() {
        @Override
        protected EdgeLoops computeValue(Class<?> function) {
            return ClassCopies.instantiate(
                    MethodHandles.lookup(), FunctionLoops.class, EdgeLoops.class, function.getName());
        }
    };

    /**
     * Pushes from the first {@code size} vertices of {@code frontier} to the targets from {@code fromTarget} up to
     * {@code toTarget}, and marks the targets that {@code function} selects in {@code found}. Unless {@code list} is
     * null, it also lists those targets and returns their number.
     */
    int push(
            Adjacency rows,
            IntArray frontier,
            int size,
            int fromTarget,
            int toTarget,
            EdgeFunction function,
            LongArray found,
            @Nullable IntArray list);

    /**
     * Pulls from the frontier into the targets in a range of words of {@code found}, and returns the number of edges
     * read.
     */
    long pull(Adjacency in, LongArray frontier, long fromWord, long toWord, EdgeFunction function, LongArray found);
}
