/**
 * Quoin's API. Start at {@link dev.quoin.core.Graph}.
 *
 * <ul>
 *   <li>Whoever opens something that can be closed closes it. Closing a graph closes everything made from it.
 *   <li>Options and algorithms are immutable and thread-safe: each setter returns a changed copy.
 *   <li>A vertex has an <em>id</em>, which you choose, and an <em>index</em>, its place in the order of the ids.
 *   <li>The interfaces to implement are the programs, {@link dev.quoin.core.Algorithm}, {@link dev.quoin.core.Policy}
 *       and the visitors and listeners. Quoin alone implements the others, and may add methods to them.
 *   <li>Arguments and return values are not null unless they are marked {@code @Nullable}.
 * </ul>
 */
@NullMarked
package dev.quoin.core;

import org.jspecify.annotations.NullMarked;
