/** Graphs that are made by choosing among the arcs of CSR rows: subgraphs, and graphs whose edges have columns. */
@NullMarked
package dev.quoin.partitioner.subgraph;

import org.jspecify.annotations.NullMarked;
