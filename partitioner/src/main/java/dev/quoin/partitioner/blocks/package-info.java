/**
 * Divides a graph into blocks and lays them out for the block engine, which follows "Fast Iterative Graph Computation
 * with Block Updates" (Xie, Wang, Bindel, Demers and Gehrke, 2013).
 */
@NullMarked
package dev.quoin.partitioner.blocks;

import org.jspecify.annotations.NullMarked;
