/**
 * Evidence: microbenchmarks of the kernels, and runs beside other engines whose answers are checked against Quoin's.
 */
@NullMarked
package dev.quoin.bench;

import org.jspecify.annotations.NullMarked;
