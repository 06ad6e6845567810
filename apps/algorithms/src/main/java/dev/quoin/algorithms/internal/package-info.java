/**
 * The one way from the algorithms to Quoin's internals: the files of models, results by index, and the kernels that
 * serve a single algorithm.
 */
@NullMarked
package dev.quoin.algorithms.internal;

import org.jspecify.annotations.NullMarked;
