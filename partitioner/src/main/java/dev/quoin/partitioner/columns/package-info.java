/**
 * Named columns of edges and vertices: their types, their narrow encoding, and how they are collected from an input.
 */
@NullMarked
package dev.quoin.partitioner.columns;

import org.jspecify.annotations.NullMarked;
