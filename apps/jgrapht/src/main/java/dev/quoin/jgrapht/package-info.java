/**
 * Moves graphs between JGraphT and Quoin: {@link dev.quoin.jgrapht.QuoinCopy} one way, and
 * {@link dev.quoin.jgrapht.JGraphTView} the other.
 */
@NullMarked
package dev.quoin.jgrapht;

import org.jspecify.annotations.NullMarked;
