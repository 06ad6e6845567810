package dev.quoin.vectorized;

import jdk.incubator.vector.VectorShape;

/** Asks the Vector API about the CPU. A class of its own, so that the rest loads without that module. */
final class SimdWidth {
    private SimdWidth() {}

    static int preferredBits() {
        int bits = VectorShape.preferredShape().vectorBitSize();
        return bits == 128 || bits == 256 || bits == 512 ? bits : bits > 512 ? 512 : Kernels.SCALAR;
    }
}
