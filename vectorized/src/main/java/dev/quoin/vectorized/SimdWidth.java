package dev.quoin.vectorized;

import jdk.incubator.vector.VectorShape;

/** Finds the CPU's preferred vector width. It is a separate class so that the others load without the Vector API. */
final class SimdWidth {
    private SimdWidth() {}

    static int preferredBits() {
        return supported(VectorShape.preferredShape().vectorBitSize());
    }

    /** Returns the width of the kernels for a processor's vectors. */
    static int supported(int bits) {
        return bits == 128 || bits == 256 || bits == 512 ? bits : bits > 512 ? 512 : Kernels.SCALAR;
    }
}
