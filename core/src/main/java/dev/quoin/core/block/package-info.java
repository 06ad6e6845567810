/** The block engine, after "Asynchronous Large-Scale Graph Processing Made Easy" and "Fast Iterative Graph Computation with Block Updates" (GRACE). */
@NullMarked
package dev.quoin.core.block;

import org.jspecify.annotations.NullMarked;
