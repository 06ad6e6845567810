/**
 * The inner loops. Each kernel has a SIMD form and a scalar twin, whose results are bit-identical at every vector
 * width. {@link dev.quoin.vectorized.Kernels} picks between them. Only the {@code Simd} classes use the Vector API.
 */
@NullMarked
package dev.quoin.vectorized;

import org.jspecify.annotations.NullMarked;
