package dev.quoin.core.engine.fold;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.IntProgram;
import dev.quoin.core.Result;
import dev.quoin.core.result.VertexResult;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.vectorized.Kernels;
import java.lang.foreign.MemorySegment;
import java.util.function.Supplier;

/**
 * Hides the primitive type of a fold program's values from the engines, and creates the per-worker objects that operate
 * on the values. The engine owns all arrays, and passes them in as memory segments.
 */
public sealed interface Values permits IntValues, FloatValues, DoubleValues {

    /** Returns the values of a run, each of which takes {@code width} bytes. */
    static Values of(
            FoldProgram program,
            ProgramTraits traits,
            int width,
            Kernels kernels,
            VertexAttributes attributes,
            MemorySegment values) {
        return switch (program) {
            case IntProgram ints -> new IntValues(ints, traits, kernels, attributes, values);
            case DoubleProgram reals
            when width == Double.BYTES -> new DoubleValues(reals, traits, kernels, attributes, values);
            case DoubleProgram reals -> new FloatValues(reals, traits, kernels, attributes, values);
        };
    }

    /** Fills an array with the fold's identity. */
    void clear(MemorySegment slots);

    VertexPass pass();

    /**
     * Returns a bound on a round's messages. The program must propagate, and its messages must not depend on weights.
     */
    MessageBound bound(MemorySegment sent);

    /**
     * Returns one worker's fold over the columns of a grid.
     *
     * @param stages whether messages are staged even without weights. The bits are the same. Those loops are slower
     *     once compiled, but compile so much sooner that a new JVM's only run on a few million edges ends about 0.2 s
     *     earlier.
     */
    ColumnFold columnFold(Grid grid, boolean stages);

    /**
     * Returns one worker's fold of single arcs, for a propagating program. It marks improved vertices in the bitmask
     * that {@code changed} gives.
     */
    ArcFold arcFold(MemorySegment sent, Supplier<Bitmask> changed);

    /** Returns an array of values as a result. They are not copied, so the result needs the region that holds them. */
    Result result(VertexResult.Context frame, MemorySegment array);
}
