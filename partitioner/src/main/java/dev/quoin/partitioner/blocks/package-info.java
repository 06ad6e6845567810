/** GRACE's blocks: the ways of cutting a graph into them, and the layout that the block engine runs on. */
@NullMarked
package dev.quoin.partitioner.blocks;

import org.jspecify.annotations.NullMarked;
