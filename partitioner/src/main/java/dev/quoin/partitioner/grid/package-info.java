/** The grid: one copy of a graph's arcs, between ranks, in blocks of 16-bit local numbers. Every graph is first sorted into one, in bounded memory; the store holds it, and all other layouts are built from it. */
@NullMarked
package dev.quoin.partitioner.grid;

import org.jspecify.annotations.NullMarked;
