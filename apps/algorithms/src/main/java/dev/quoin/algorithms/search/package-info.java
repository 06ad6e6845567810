/** The traversals that the algorithms are built on. */
@NullMarked
package dev.quoin.algorithms.search;

import org.jspecify.annotations.NullMarked;
