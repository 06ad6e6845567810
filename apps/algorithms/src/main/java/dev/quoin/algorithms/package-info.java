/** Ready algorithms. Each is immutable and thread-safe, and its setters return changed copies. */
@NullMarked
package dev.quoin.algorithms;

import org.jspecify.annotations.NullMarked;
