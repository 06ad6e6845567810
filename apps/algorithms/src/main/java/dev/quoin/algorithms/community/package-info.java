/** The steps of the Leiden method, modularity, and the vote of label propagation. */
@NullMarked
package dev.quoin.algorithms.community;

import org.jspecify.annotations.NullMarked;
