/**
 * The API. Read or build a {@link dev.quoin.core.Graph}, run an algorithm or a fold program on it, and read the result by
 * your own ids.
 *
 * <p>Users implement programs, algorithms and listeners. Only Quoin implements the other interfaces, which may gain
 * methods; they are not sealed because that would not work on the class path.
 */
@NullMarked
package dev.quoin.core;

import org.jspecify.annotations.NullMarked;
