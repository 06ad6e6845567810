package dev.quoin.vectorized;

import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.$Type$Vector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Implements {@link $Type$Folds} with the Vector API. Runs as a {@linkplain ClassCopies copy} for each width and
 * operator, because the JIT emits SIMD instructions only where both are constants.
 */
@NotInlined
final class Simd$Type$Folds implements $Type$Folds {
    private static final KernelVariant VARIANT = KernelVariant.of(MethodHandles.lookup());
    private static final VectorSpecies<$Box$> SPECIES =
            VectorSpecies.of($type$.class, VectorShape.forBitSize(VARIANT.bits()));
    private static final int STEP = SPECIES.length();
    private static final $Type$Folds SCALAR = Kernels.of(Kernels.SCALAR).for$Type$(VARIANT.operator());
    private static final $type$ IDENTITY = SCALAR.identity();

    @Override
    public $type$ identity() {
        return IDENTITY;
    }

    @Override
    public $type$ fold($type$ a, $type$ b) {
        return SCALAR.fold(a, b);
    }

    @Override
    public int push($type$[] messages, int[] targets, int count, $Type$Array slots, boolean shared, int[] changed) {
        // The methods that load or store by index are scalar, since hardware gathers and scatters were slower.
        return SCALAR.push(messages, targets, count, slots, shared, changed);
    }

    @Override
    public void silence($type$[] sent, $type$[] messages, int count) {
        $Type$Vector identity = $Type$Vector.broadcast(SPECIES, IDENTITY);
        // The arrays have room for a last vector that reaches past the count.
        for (int i = 0; i < count; i += STEP) {
            VectorMask<$Box$> silent = $Type$Vector.fromArray(SPECIES, sent, i).compare(VectorOperators.EQ, identity);
            $Type$Vector.fromArray(SPECIES, messages, i).blend(identity, silent).intoArray(messages, i);
        }
    }

    @Override
    public $type$ foldListed($Type$Array values, int[] indices, int count) {
        return SCALAR.foldListed(values, indices, count);
    }

    @Override
    public void pull(SliceRun run, $Type$Array sent, $type$[] slots) {
        SCALAR.pull(run, sent, slots);
    }

    @Override
    public void pullProducts(SliceRun run, RealArray weights, $Type$Array sent, $type$[] slots) {
        SCALAR.pullProducts(run, weights, sent, slots);
    }

    @Override
    public int pullImprovable(SliceRun run, $Type$Array sent, $type$[] slots, $type$ bound) {
        return SCALAR.pullImprovable(run, sent, slots, bound);
    }

    @Override
    public void gather(SliceRun run, int from, int count, $Type$Array sent, $type$[] gathered) {
        SCALAR.gather(run, from, count, sent, gathered);
    }

    @Override
    public void foldLanes(SliceRun run, int from, int to, $type$[] messages, $type$[] slots) {
        SCALAR.foldLanes(run, from, to, messages, slots);
    }

    @Override
    public int findChanges($type$[] before, $type$[] after, int count, int[] positions) {
        int found = 0;
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += STEP) {
            $Type$Vector old = $Type$Vector.fromArray(SPECIES, before, i);
            long lanes = old.compare(VectorOperators.NE, $Type$Vector.fromArray(SPECIES, after, i))
                    .and(old.compare(VectorOperators.EQ, old))
                    .toLong();
            for (; lanes != 0; lanes &= lanes - 1) {
                positions[found++] = i + Long.numberOfTrailingZeros(lanes);
            }
        }
        for (int i = whole; i < count; i++) {
            if (before[i] != after[i] && !Double.isNaN(before[i])) {
                positions[found++] = i;
            }
        }
        return found;
    }
}
