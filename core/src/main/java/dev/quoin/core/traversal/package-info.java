/**
 * Traversals in the manner of Ligra and GBBS: an algorithm works on lists of neighbours, subsets of vertices and
 * off-heap arrays, and leaves pushing, pulling and threads to this layer. Start with
 * {@link dev.quoin.core.traversal.Traversal}.
 *
 * <p>The model is that of "Ligra: A Lightweight Graph Processing Framework for Shared Memory" (Shun and Blelloch,
 * 2013).
 */
@NullMarked
package dev.quoin.core.traversal;

import org.jspecify.annotations.NullMarked;
