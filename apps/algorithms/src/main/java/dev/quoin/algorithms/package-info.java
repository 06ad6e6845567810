/**
 * The built-in algorithms. Each is immutable and thread-safe, and its setters return changed copies. Their inputs, such
 * as a {@link dev.quoin.algorithms.Lattice}, document their own thread safety.
 */
@NullMarked
package dev.quoin.algorithms;

import org.jspecify.annotations.NullMarked;
