/** Reads and writes lattices as PNG and NumPy files. */
@NullMarked
package dev.quoin.algorithms.files;

import org.jspecify.annotations.NullMarked;
