/** Implementations of the centrality measures. */
@NullMarked
package dev.quoin.algorithms.centrality;

import org.jspecify.annotations.NullMarked;
