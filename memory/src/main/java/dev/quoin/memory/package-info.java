/** Off-heap arrays and bitmasks with long indices. A {@link dev.quoin.memory.Region} owns them, and a {@link
 * dev.quoin.memory.Budget} counts them. Every access is checked against its bounds and its lifetime. */
@NullMarked
package dev.quoin.memory;

import org.jspecify.annotations.NullMarked;
