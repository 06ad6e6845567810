/** The one way from the algorithms to Quoin's internals: the parsers and writers of model files, and edited and kept results. */
@NullMarked
package dev.quoin.algorithms.internal;

import org.jspecify.annotations.NullMarked;
