package dev.quoin.core.engine.fold;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.run.Run;
import dev.quoin.partitioner.layout.DirectedLayouts;

/**
 * A request to run a fold program, before an engine is chosen.
 *
 * @param sources the indices of the program's source vertices, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent")
public record FoldRequest(Run run, FoldProgram program, ProgramTraits traits, int[] sources) {

    /** Returns the size of one value in bytes. */
    public int width() {
        return program instanceof DoubleProgram && run.options().precision() == Precision.DOUBLE
                ? Double.BYTES
                : Integer.BYTES;
    }

    /**
     * Returns the policy to run under. It is Jacobi if the answer depends on the number of rounds, and otherwise the
     * one in the options. The default is {@code forPropagation} for a propagating program, and Jacobi for an
     * accumulating one.
     */
    public Policy policy(Policy forPropagation) {
        boolean countsRounds = traits.propagates() ? traits.maxRounds() != Integer.MAX_VALUE : traits.tolerance() == 0;
        return countsRounds
                ? Policy.jacobi()
                : run.options().policy().orElse(traits.propagates() ? forPropagation : Policy.jacobi());
    }

    /** Returns the layouts of the arcs that the program's messages travel along. */
    public DirectedLayouts directedLayouts() {
        return run.graph().directedLayouts(traits.direction());
    }
}
