/**
 * The schedules that run a fold program on the grid of edge vectors: whole, under a frontier, or streamed within a
 * budget.
 */
@NullMarked
package dev.quoin.core.engine.grid;

import org.jspecify.annotations.NullMarked;
