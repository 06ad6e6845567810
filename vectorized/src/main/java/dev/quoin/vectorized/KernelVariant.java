package dev.quoin.vectorized;

import java.lang.invoke.MethodHandles;

/** The vector width and the operator that one {@linkplain ClassCopies copy} of a kernel class is specialised for. */
record KernelVariant(int bits, Operator operator) {
    /**
     * Returns the variant of the class that made {@code lookup}. A class that is no copy is the scalar sum: the
     * ahead-of-time cache holds no copies, so PageRank's kernels start faster this way.
     */
    static KernelVariant of(MethodHandles.Lookup lookup) {
        return lookup.lookupClass().isHidden()
                ? ClassCopies.data(lookup, KernelVariant.class)
                : new KernelVariant(Kernels.SCALAR, Operator.SUM);
    }
}
