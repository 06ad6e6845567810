/** The grid engine, which streams the grid within any budget. It follows "GridGraph: Large-Scale Graph Processing on a Single Machine Using 2-Level Hierarchical Partitioning" and "AsyncStripe: I/O Efficient Asynchronous Graph Computing on a Single Server". */
@NullMarked
package dev.quoin.core.grid;

import org.jspecify.annotations.NullMarked;
