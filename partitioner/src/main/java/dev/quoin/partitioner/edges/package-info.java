/** Edges as they arrive from a file or a program, before they have a layout. */
@NullMarked
package dev.quoin.partitioner.edges;

import org.jspecify.annotations.NullMarked;
