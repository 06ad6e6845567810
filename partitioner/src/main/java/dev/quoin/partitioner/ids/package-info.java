/**
 * The user's vertex ids, off-heap. While edges arrive, each id is a 32-bit <em>token</em>. Once all are known, each has
 * an <em>index</em>: its position in the order of ids.
 */
@NullMarked
package dev.quoin.partitioner.ids;

import org.jspecify.annotations.NullMarked;
