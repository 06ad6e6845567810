/** The layouts that engines run on: vertex order, adjacency rows, Vector-Sparse and its edge index. An <em>arc</em> is
 * one direction of an edge. */
@NullMarked
package dev.quoin.partitioner.layout;

import org.jspecify.annotations.NullMarked;
